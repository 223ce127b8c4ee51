import type { FormType } from '../../core/model/aca-file/codes.ts';
import type { Irs1094, Irs1095 } from '../../core/returns/irs-return.ts';
import { element1094, type SubmissionHeading } from './form-1094.ts';
import { element1095, type RecordHeading } from './form-1095.ts';
import { COMMON_NAMESPACE, DECLARATION, serialize, serializeAll, startTag, yearNamespace } from './xml.ts';

// A data file is written in pieces, with each form on a line of its own. All of it is ASCII.

/** The text before and after what an element holds. */
export interface Wrapper {
  start: string;
  end: string;
}

/** Unlike the manifest's, its namespace follows the tax year and not the season. */
export function fileWrapper(formType: FormType, taxYear: number): Wrapper {
  const name = `msg:Form109495${formType}TransmittalUpstream`;
  const attributes = {
    xmlns: yearNamespace(taxYear),
    'xmlns:irs': COMMON_NAMESPACE,
    'xmlns:msg': `urn:us:gov:treasury:irs:msg:form1094-1095${formType}transmitterupstreammessage`,
  };
  return { start: `${DECLARATION}\n${startTag({ name, attributes })}\n`, end: `</${name}>\n` };
}

export function submissionWrapper(transmittal: Irs1094, heading: SubmissionHeading): Wrapper {
  const element = element1094(transmittal, heading);
  return { start: `${startTag(element)}${serializeAll(element.content)}\n`, end: `</${element.name}>\n` };
}

export function recordLine(form: Irs1095, heading: RecordHeading): string {
  return `${serialize(element1095(form, heading))}\n`;
}

export function dataFileName(formType: FormType, tcc: string, at: Date): string {
  return `1094${formType}_Request_${tcc}_${at.toISOString().replace(/[-:.]/g, '')}.xml`;
}

export function manifestName(dataFile: string): string {
  return `Manifest_${dataFile}`;
}
