import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { zipSync } from 'fflate';
import Papa from 'papaparse';
import { PDFDocument } from 'pdf-lib';
import { FLAT_LAYOUTS } from '../../core/exchange/carriers/gather.ts';
import { fieldsOf, type FlatLayout } from '../../core/exchange/flat/field-table.ts';
import { interchange, IRIS, loop, MILO, NORA, OWEN, type Who } from '../carriers/support.ts';
import { workbookOf } from '../exchange/support.ts';
import { errorFile } from '../filing/office.ts';
import { fromCarrier } from '../outbound/support.ts';
import { FIXTURES } from '../reading/support.ts';
import { scratchFolder } from '../support/scratch.ts';
import { FILING_DAY, openWholeTown, TOWN, townTables } from '../support/whole-town.ts';
import type { Trial } from './trial-process.ts';

const RECEIPT = '1094C-27-00000001';
const VENDOR_LAYOUTS = ['setseg-employees', 'setseg-dependents', 'adp-hr', 'adp-non-employee'];

const ANSWERS = {
  999: 'AK1*BE*1*005010X220A1~AK2*834*0001~IK3*NM1*9**8~IK4*3*1035*7*HALE~IK5*R*5~AK9*R*1*1*0',
  864: 'BMG*00**03~MIT*1*Report~MSG*One record was not loaded',
  820: 'BPR*C*300.00*C*CHK************20260311~TRN*1*77~ENT*1*2J*34*410120001~NM1*IL*1*HALE*IRIS~RMR*IK*1**300.00~DTM*582****RD8*20260301-20260331',
  271: 'BHT*0022*11*1*20260311~HL*1**20*1~HL*2*1*21*1~HL*3*2*22*0~NM1*IL*1*HALE*IRIS****MI*410120001~DMG*D8*19840412~DTP*346*D8*20260101~EB*1**30',
};

const USE_THE_RECORDS: Trial['afterwards'] = [
  ['coverage.fill', TOWN],
  ['derive.run', TOWN],
  ['report.view', { request: { name: 'exceptions', ...TOWN } }],
  ['history.undo', {}],
];

function flatFile(layout: FlatLayout) {
  function record(who: Who, x12Relationship: string) {
    const values: Record<string, string> = {
      ...who,
      subscriberSsn: IRIS.ssn,
      subscriberFirst: IRIS.first,
      subscriberLast: IRIS.last,
      birthDate: who.born,
      start: '20260101',
      sex: 'F',
      group: '12345',
      line1: '4 QUARRY RD',
      city: 'ASHFORD',
      state: 'TN',
      zip: '37015',
    };
    let text = '';
    for (const { from, length, key = '', codes, blank, required } of fieldsOf(layout, who === IRIS)) {
      const code = codes?.find(([, x12]) => key !== 'relationship' || x12 === x12Relationship)?.[0];
      const value = code ?? values[key] ?? blank ?? (required && length === 8 ? '20260101' : '');
      text = text.padEnd(from - 1) + value.slice(0, length);
    }
    return `${text.padEnd(layout.width)}\r\n`;
  }
  return [IRIS, OWEN, MILO].map((who) => record(who, who.relation)).join('');
}

/** The least that passes for the IRS's package. */
export function schemaFiles(documentation = '', prologue = '') {
  const schema = (attributes: string, body: string) =>
    Buffer.from(
      `<?xml version="1.0"?>\n${prologue}<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xsd:schema>`,
    );
  const air = 'urn:us:gov:treasury:irs:ext:aca:air:ty26';
  return {
    'MSG/IRS-Form1094-1095CTransmitterUpstreamMessage.xsd': schema(
      `xmlns:air="${air}" targetNamespace="urn:message"`,
      `<xsd:import namespace="${air}" schemaLocation="../EXT/types.xsd"/>\n<xsd:element name="Form" type="air:Code"/>`,
    ),
    'EXT/types.xsd': schema(
      `targetNamespace="${air}"`,
      `<xsd:simpleType name="Code"><xsd:annotation><xsd:documentation>${documentation}</xsd:documentation></xsd:annotation>
<xsd:restriction base="xsd:string"><xsd:maxLength value="2"/><xsd:pattern value="1[A-U]{1}"/></xsd:restriction></xsd:simpleType>`,
    ),
  };
}

/** A town that has filed, and a valid file of every kind that it could be given. */
export async function soundFiles() {
  const desk = await openWholeTown();
  const filed = await desk.call(
    'efile.write',
    { ...TOWN, folder: scratchFolder(), acceptErrors: true },
    FILING_DAY,
  );
  const { fileName } = filed.written[0]!;
  await desk.call('filing.receipt', { transmission: fileName, receipt: RECEIPT }, FILING_DAY);
  const exported = async (layout: string) =>
    (await desk.call('export.layout', { layout, ...TOWN, account: 'ORG0000000000001' })).bytes;

  const trial = (
    operation: Trial['operation'],
    name: string,
    content: string | Uint8Array,
    more = {},
  ): Trial => ({
    databaseFile: desk.databaseFile,
    ...FILING_DAY,
    operation,
    input: {},
    file: { name, bytes: Buffer.from(content) },
    afterwards: [],
    ...more,
  });
  function importing(name: string, content: string | Uint8Array, layout?: string): Trial {
    const input = { ...TOWN, asOf: '2026-01-05' };
    const made = trial('import.run', name, content, { input, afterwards: USE_THE_RECORDS });
    return { ...made, file: { ...made.file, layout } };
  }

  const tables = townTables().map(({ layout, text }) => importing(`${layout}.csv`, text, layout));
  for (const layout of ['forms', 'covered'])
    tables.push(importing(`whole-${layout}.csv`, await exported(layout)));
  const vendors = [];
  for (const layout of VENDOR_LAYOUTS) vendors.push(importing(`${layout}.csv`, await exported(layout)));
  const rows = Papa.parse<string[]>(townTables().find(({ layout }) => layout === 'forms')!.text).data;
  const typed = {
    Forms: rows.map((row) => row.map((cell) => (/^[1-9][\d.]+$/.test(cell) ? Number(cell) : cell))),
  };
  const members = [
    loop(IRIS, '20260101', { plan: 'GOLD', tier: 'FAM', member: 'DTP*336*D8*20110401' }),
    loop(MILO, '20260101-20260831'),
    loop(OWEN, '-20260630', { action: '024' }),
    loop(NORA, '20261216', { status: 'C', line: 'DEN' }),
  ];
  const errors = errorFile(
    { id: `${RECEIPT}|1`, status: 'Accepted with Errors' },
    { id: `${RECEIPT}|1|1`, code: '1095C-010-01', xpath: 'Form1095CUpstreamDetail/EmployeeInfoGrp/SSN' },
    { id: `${RECEIPT}|1|2`, code: 'Shared-008', xpath: 'CoveredIndividualGrp[2]/CoveredIndividualName' },
  );
  const kinds = {
    'text tables': tables,
    workbooks: [
      importing('forms.xlsx', await workbookOf(typed)),
      importing('forms.xls', await workbookOf(typed, 'biff8')),
    ],
    reports: [
      'city/files/Employee Listing 2026.xlsx',
      'factory/files/Employee Census.csv',
      'county/files/6055 Report.csv',
      'school/files/ELIG_2026.txt',
    ].map((path) => importing(basename(path), readFileSync(join(FIXTURES, 'offices', path)))),
    'vendor layouts': vendors,
    X12: ['4', '2'].map((action) => importing(`834-${action}.edi`, interchange(members, { action }))),
    'X12 answers': Object.entries(ANSWERS).map(([type, body]) =>
      trial('carrier.read', `${type}.edi`, fromCarrier(type, body)),
    ),
    'flat files': FLAT_LAYOUTS.map((layout) => importing(`${layout.name}.txt`, flatFile(layout))),
    'AIR files': [
      importing('air.xml', readFileSync(filed.files.find(({ name }) => name === fileName)!.path)),
    ],
    'IRS error files': [
      trial('filing.ack', 'errors.xml', errors, {
        afterwards: [
          ['filing.errors', { transmission: RECEIPT }],
          ['report.view', { request: { name: 'exceptions', ...TOWN } }],
        ],
      }),
    ],
    'schema packages': [trial('schema.add', 'schema.zip', zipSync(schemaFiles(), { mtime: '2026-01-01' }))],
  };
  desk.close();

  /** Saved without object streams, which leaves its structure open to damage. */
  async function blank(folder: string) {
    const document = await PDFDocument.load(readFileSync(join(folder, 'f1095b-2024.pdf')), {
      updateMetadata: false,
    });
    const bytes = await document.save({ useObjectStreams: false, updateFieldAppearances: false });
    return trial('print.addBlanks', 'blank.pdf', bytes);
  }
  return { kinds, trial, importing, blank };
}
