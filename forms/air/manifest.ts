import { randomUUID } from 'node:crypto';
import type { Transmission } from '../../core/model/outputs/filing.ts';
import { Speller } from '../../core/model/values/speller.ts';
import type { Transmitter } from '../../core/model/aca-file/transmitter.ts';
import { spellFiler } from '../../core/returns/irs-return.ts';
import { businessName, mailingAddress, personName } from './parts.ts';
import {
  buildDocument,
  COMMON_NAMESPACE,
  group,
  indicator,
  leaf,
  present,
  yearNamespace,
  type Part,
} from './xml.ts';

type Described =
  'taxYear' | 'formType' | 'kind' | 'isTest' | 'originalReceipt' | 'fileName' | 'byteSize' | 'checksum';

export interface ManifestFacts extends Pick<Transmission, Described> {
  transmitter: Transmitter;
  /** The year of the upload. */
  season: number;
  at: Date;
  formCount: number;
  submissionCount: number;
}

/** The manifest takes the season's schema, whatever year the forms are for. */
export function manifestYear(season: number): number {
  return season - 1;
}

function requestDetail(facts: ManifestFacts): Part {
  const { softwareId, softwareIdB } = facts.transmitter;
  const sender = spellFiler(new Speller(), facts.transmitter);
  const contact = [personName('ContactNameGrp', sender.contact), leaf('ContactPhoneNum', sender.phone)];
  return group('ACATransmitterManifestReqDtl', [
    leaf('PaymentYr', facts.taxYear),
    indicator('PriorYearDataInd', facts.taxYear < manifestYear(facts.season)),
    leaf('irs:EIN', sender.ein),
    leaf('TransmissionTypeCd', facts.kind),
    leaf('TestFileCd', facts.isTest ? 'T' : 'P'),
    leaf('OriginalReceiptId', facts.originalReceipt),
    indicator('TransmitterForeignEntityInd', sender.address?.country !== undefined),
    businessName('TransmitterNameGrp', sender.name),
    group('CompanyInformationGrp', [
      leaf('CompanyNm', sender.name[0]),
      mailingAddress(sender.address),
      ...contact,
    ]),
    // In-house: the transmitter holds the Software ID, and answers for the software.
    group('VendorInformationGrp', [leaf('VendorCd', 'I'), ...contact]),
    leaf('TotalPayeeRecordCnt', facts.formCount),
    leaf('TotalPayerRecordCnt', facts.submissionCount),
    leaf('SoftwareId', (facts.formType === 'B' && softwareIdB) || softwareId),
    leaf('FormTypeCd', `1094/1095${facts.formType}`),
    leaf('irs:BinaryFormatCd', 'application/xml'),
    leaf('irs:ChecksumAugmentationNum', facts.checksum),
    leaf('AttachmentByteSizeNum', facts.byteSize),
    leaf('DocumentSystemFileNm', facts.fileName),
  ]);
}

/** Each manifest has a transmission ID of its own, so it is good for one upload. */
export async function buildManifest(facts: ManifestFacts): Promise<string> {
  const header = group('hdr:ACABusinessHeader', [
    leaf('UniqueTransmissionId', `${randomUUID()}:SYS12:${facts.transmitter.tcc}::T`),
    leaf('irs:Timestamp', facts.at.toISOString().replace(/\.\d+/, '')),
  ]);
  const root = {
    name: 'msg:ACAUIBusinessHeader',
    attributes: {
      xmlns: yearNamespace(manifestYear(facts.season)),
      'xmlns:irs': COMMON_NAMESPACE,
      'xmlns:hdr': 'urn:us:gov:treasury:irs:msg:acabusinessheader',
      'xmlns:msg': 'urn:us:gov:treasury:irs:msg:acauibusinessheader',
    },
    content: present([header, requestDetail(facts)]),
  };
  return `${await buildDocument(root, true)}\n`;
}
