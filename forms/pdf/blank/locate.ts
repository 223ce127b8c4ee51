import { MONTHS, shortMonthName } from '../../../core/model/values/months.ts';
import type { FormName } from '../../../core/model/outputs/printing.ts';
import { footOf } from './blank-page.ts';
import type { Locator } from './locator.ts';

/** Places the boxes of one page, and gives how many people or members the page lists. */
type LocatePage = (locator: Locator) => number;

const ROW_HEIGHT = 36;

/** Four numbered captions: the street at `streetLine`, and the rest from `cityLine` on. */
function address(owner: string, streetLine: number, cityLine = streetLine + 1): Record<string, string> {
  return {
    [`${owner}.street`]: `${streetLine} Street address`,
    [`${owner}.city`]: `${cityLine} City or town`,
    [`${owner}.state`]: `${cityLine + 1} State or province`,
    [`${owner}.zip`]: `${cityLine + 2} Country and ZIP`,
  };
}

function coveredRows(locator: Locator, firstLine: number, rowCount: number): number {
  for (let row = 0; row < rowCount; row++) {
    const fields = locator.numberedRow(firstLine + row, ROW_HEIGHT, { text: 5, check: 13 });
    if (!fields) continue;
    if (row === 0) {
      locator.expectHeadings(fields.text.slice(3), ['SSN', 'DOB'], 60);
      locator.expectMonthHeadings(fields.check, 45);
    }
    locator.takeName(`row${row}.name`, fields.text, ROW_HEIGHT - 3);
    locator.take(`row${row}.ssn`, 'centered', fields.text[3]);
    locator.take(`row${row}.birthDate`, 'centered', fields.text[4]);
    for (const [month, field] of fields.check.entries())
      locator.take(`row${row}.month.${month}`, 'check', field);
  }
  return rowCount;
}

function voidAndCorrected(locator: Locator): void {
  locator.take(null, 'check', locator.labelled('VOID'));
  locator.take('corrected', 'check', locator.labelled('CORRECTED'));
}

const GRID_LINES = {
  offer: '14 Offer of',
  amount: '15 Employee',
  safeHarbor: '16 Section 4980H',
  zip: '17 ZIP',
};

/** Lines 14 to 17 are the rows of thirteen fields; each is known by the caption in the margin beside it. */
function monthGrid(locator: Locator): void {
  const { page } = locator;
  const rows = page.fields
    .map((field) => ({ first: field, fields: page.rowOf(field) }))
    .filter(({ first, fields }) => fields.length === 13 && fields[0] === first)
    .toSorted((a, b) => a.first.y - b.first.y)
    .map(({ first, fields }, at, all) => {
      const above = all[at - 1]?.first;
      return {
        fields,
        caption: page.textIn(0, above ? footOf(above) : first.y - 20, first.x, footOf(first)),
      };
    });
  if (rows[0]) locator.expectMonthHeadings(rows[0].fields, 45);
  for (const [key, start] of Object.entries(GRID_LINES)) {
    const row = rows.find(({ caption }) => caption.startsWith(start));
    if (!row) locator.missing.push(`“${start}”`);
    for (const [month, field] of row?.fields.entries() ?? [])
      locator.take(`${key}.${month}`, 'centered', field);
  }
}

function front1095C(locator: Locator): number {
  voidAndCorrected(locator);
  locator.nameUnder('1 Name of employee');
  locator.cells({
    ssn: '2 Social security number',
    ...address('home', 3),
    'filer.name': '7 Name of employer',
    'filer.ein': '8 Employer identification',
    'filer.phone': '10 Contact telephone',
    ...address('filer', 9, 11),
  });
  locator.take('age', 'centered', locator.after('Age on January 1', 'text'));
  locator.take('planStartMonth', 'centered', locator.after('Plan Start Month', 'text'));
  monthGrid(locator);
  return 0;
}

function partThree1095C(locator: Locator): number {
  locator.take('selfInsured', 'check', locator.after('self-insured coverage', 'check'));
  return coveredRows(locator, 18, 13);
}

function front1095B(locator: Locator): number {
  voidAndCorrected(locator);
  locator.nameUnder('1 Name of responsible individual');
  locator.take('originCode', 'centered', locator.after('Origin of the', 'text'));
  locator.take(null, 'text', locator.under('9 Reserved'));
  locator.cells({
    ssn: '2 Social security number',
    birthDate: '3 Date of birth',
    ...address('home', 4),
    'sponsor.name': '10 Employer name',
    'sponsor.ein': '11 Employer identification',
    ...address('sponsor', 12),
    'issuer.name': '16 Name',
    'issuer.ein': '17 Employer identification',
    'issuer.phone': '18 Contact telephone',
    ...address('issuer', 19),
  });
  return coveredRows(locator, 23, 6);
}

function continuation1095B(locator: Locator): number {
  locator.nameUnder('Name of responsible individual');
  locator.cells({ ssn: 'Social security number', birthDate: 'Date of birth' });
  return coveredRows(locator, 29, 12);
}

function entity(owner: string, line: number): Record<string, string> {
  return {
    [`${owner}.name`]: `${line} Name of`,
    [`${owner}.ein`]: `${line + 1} Employer identification`,
    ...address(owner, line + 2),
    [`${owner}.contact`]: `${line + 6} Name of person`,
    [`${owner}.phone`]: `${line + 7} Contact telephone`,
  };
}

/** The signer's title is left for the signer. */
function signerTitle(locator: Locator): void {
  const { page } = locator;
  const title = page.fields.find((field) =>
    page.textIn(field.x - 2, footOf(field), field.x + 20, footOf(field) + 12).startsWith('Title'),
  );
  locator.take(null, 'text', title);
}

function first1094C(locator: Locator): number {
  locator.cells({ ...entity('filer', 1), ...entity('government', 9) });
  locator.take('formCount', 'centered', locator.after('submitted with this transmittal', 'text'));
  locator.take('memberFormCount', 'centered', locator.after('on behalf of ALE Member', 'text'));
  locator.take('authoritative', 'check', locator.after('authoritative transmittal', 'check'));
  locator.take('group.yes', 'check', locator.labelled('Yes'));
  locator.take('group.no', 'check', locator.labelled('No'));
  locator.take('qualifyingOffer', 'check', locator.labelled('A. Qualifying Offer'));
  locator.take('ninetyEightPercent', 'check', locator.labelled('D. 98%'));
  locator.take('corrected', 'check', locator.labelled('CORRECTED'));
  for (const unused of ['B.', 'C. ']) locator.take(null, 'check', locator.labelled(unused));
  locator.take(null, 'check', locator.after('17 Reserved', 'check'));
  signerTitle(locator);
  return 0;
}

function monthly1094C(locator: Locator): number {
  for (const [row, label] of ['All 12', ...MONTHS.map(shortMonthName)].entries()) {
    const fields = locator.numberedRow(23 + row, ROW_HEIGHT, { text: 3, check: 3 });
    const [fullTime, total, reserved] = fields?.text ?? [];
    if (!fields || !fullTime) continue;
    if (!locator.page.textIn(0, footOf(fullTime) - ROW_HEIGHT, fullTime.x, footOf(fullTime)).includes(label))
      locator.missing.push(`The row for ${label}`);
    if (row === 0) {
      locator.expectHeadings(fields.check, ['Yes', 'No', 'Group'], 50);
      locator.expectHeadings(fields.text, ['Full-Time', 'Total'], 60);
    }
    for (const [at, key] of ['yes', 'no', 'group'].entries())
      locator.take(`${key}.${row}`, 'check', fields.check[at]);
    locator.take(`fullTime.${row}`, 'centered', fullTime);
    locator.take(`total.${row}`, 'centered', total);
    locator.take(null, 'text', reserved);
  }
  return 0;
}

function members1094C(locator: Locator): number {
  const rowCount = 30;
  for (let row = 0; row < rowCount; row++) {
    const [name, ein] = locator.numberedRow(36 + row, 24, { text: 2, check: 0 }, 340)?.text ?? [];
    locator.take(`row${row}.name`, 'text', name, 22);
    locator.take(`row${row}.ein`, 'centered', ein);
  }
  return rowCount;
}

function only1094B(locator: Locator): number {
  locator.cells({
    'filer.name': '1 Filer',
    'filer.ein': '2 Employer identification',
    'filer.contact': '3 Name of person',
    'filer.phone': '4 Contact telephone',
    ...address('filer', 5),
  });
  locator.take('formCount', 'centered', locator.after('submitted with this transmittal', 'text'));
  signerTitle(locator);
  return 0;
}

/** For each form, its pages that have fields, in order. */
export const PAGE_LOCATORS: Record<FormName, readonly LocatePage[]> = {
  '1095-C': [front1095C, partThree1095C],
  '1095-B': [front1095B, continuation1095B],
  '1094-C': [first1094C, monthly1094C, members1094C],
  '1094-B': [only1094B],
};
