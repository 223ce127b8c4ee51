import type { IrsError } from '../model/outputs/filing.ts';
import { RULES } from './checks/find-exceptions.ts';
import { TEST_TIN_RULES } from './checks/test-tins.ts';

export interface Explanation {
  words: string;
  fix: string;
  /** The field of the person or employer to open. */
  field?: string;
  isSsnMismatch?: boolean;
}

const ASK = 'Compare them with the Social Security card. Ask the employee, and log the request.';
const LEGAL_NAME = 'Use the legal name and EIN on the IRS’s EIN letter (CP 575 or 147C), not a trade name.';
const APPLICATION = 'Check it against your ACA Application for TCC in IRS e-Services.';

function each(codes: string, explanation: Explanation): [string, Explanation][] {
  return codes.split(' ').map((code) => [code, explanation]);
}

/** The rules that only the IRS can decide, from its own databases. */
export const IRS_ONLY: ReadonlyMap<string, Explanation> = new Map([
  ...each('1095C-010 1095B-010 AIRTN500', {
    words: 'The name and SSN do not match the IRS’s records.',
    fix: ASK,
    field: 'ssn',
    isSsnMismatch: true,
  }),
  ...each('Shared-008', {
    words: 'This covered person’s name and SSN do not match the IRS’s records.',
    fix: ASK,
    field: 'ssn',
    isSsnMismatch: true,
  }),
  ...each('1094C-004 1094B-007', {
    words: 'The employer’s name and EIN do not match the IRS’s records.',
    fix: LEGAL_NAME,
    field: 'name',
  }),
  ...each('1094C-013', {
    words: 'The government entity’s name and EIN do not match the IRS’s records.',
    fix: LEGAL_NAME,
    field: 'governmentName',
  }),
  ...each('1094C-079', {
    words: 'A group member’s name and EIN do not match the IRS’s records.',
    fix: LEGAL_NAME,
    field: 'groupMembers',
  }),
  ...each('1095B-052', {
    words: 'The issuer’s name and EIN do not match the IRS’s records.',
    fix: LEGAL_NAME,
    field: 'providerId',
  }),
  ...each('Threshold-001', {
    words: 'So many forms had errors that the IRS rejected them all.',
    fix: 'Fix the other errors listed, then write the replacement.',
  }),
  ...each('MANIFEST-008', {
    words: 'A production file was uploaded to the test site.',
    fix: 'Upload a newly written file to the production site.',
  }),
  ...each('MANIFEST-009', {
    words: 'A test file was uploaded to the production site.',
    fix: 'Upload a newly written test to the test site (AATS).',
  }),
  ...each('MANIFEST-010', {
    words: 'The TCC is not cleared for this site. It stays in test until the communication test is passed.',
    fix: APPLICATION,
  }),
  ...each('MANIFEST-015', { words: 'The IRS does not know this Software ID.', fix: APPLICATION }),
  ...each('MANIFEST-016', {
    words: 'The Software ID is not in production status. That takes 48 hours after the tests are passed.',
    fix: APPLICATION,
  }),
  ...each('MANIFEST-017', { words: 'The TCC is not authorized for this type of form.', fix: APPLICATION }),
  ...each('MANIFEST-019', {
    words: 'The IRS has had this same data file before.',
    fix: 'Look up the earlier upload before sending anything more.',
  }),
  ...each('MANIFEST-027', {
    words: 'The IRS is not taking this tax year now.',
    fix: 'Each tax year opens in the January after it. Check the season.',
  }),
  ...each('HEADER-001', { words: 'The IRS does not know this TCC.', fix: APPLICATION }),
  ...each('HEADER-002', { words: 'The TCC is not active.', fix: APPLICATION }),
  ...each('HEADER-004', {
    words: 'The person who uploaded the file may not use this TCC.',
    fix: APPLICATION,
  }),
  ...each('HEADER-005 HEADER-006', {
    words: 'The IRS’s system could not authorize the upload.',
    fix: 'Call the IRS’s help desk, 866-937-4130.',
  }),
]);

const OTHERS: ReadonlyMap<string, Explanation> = new Map([
  ...each('MANIFEST-018 MANIFEST-025', {
    words: 'The data file was changed after it was written, or went with another file’s manifest.',
    fix: 'Write the replacement, and upload both files without editing them.',
  }),
  ...each('MANIFEST-012 MANIFEST-013 MANIFEST-014', {
    words: 'A count or contact in the manifest was not as the IRS expected.',
    fix: 'This is for information. A manifest cannot be corrected.',
  }),
  ...each('MANIFEST-001 MANIFEST-002', {
    words: 'The file was written for another filing season.',
    fix: 'Write it again in the year in which you upload it.',
  }),
  ...each('HEADER-003', {
    words: 'This manifest had been uploaded before.',
    fix: 'Look up the earlier upload before sending anything more.',
  }),
  ...each('AIRSH AIRSH100 AIRSH200', {
    words: 'The file does not fit the IRS’s schema.',
    fix: 'Add the IRS’s schema package for this year, which shows the cause, then write the replacement.',
  }),
  ...each(TEST_TIN_RULES.map(ruleStem).join(' '), {
    words: 'An SSN or EIN is not one of the IRS’s test TINs.',
    fix: 'Enter the test scenario exactly as the IRS gives it.',
  }),
]);

/** A rule's id without the version that the IRS adds whenever it rewords the rule. */
export function ruleStem(code: string): string {
  return code.replace(/^([^-]+-\d{3})-\d+$/, '$1').replace(/^shared/i, 'Shared');
}

/** In our words where we know the rule, and otherwise in the IRS's. */
export function explainIrsError({ code, text, recordId }: IrsError): Explanation {
  // The IRS's own example gives errors in a 1095-C under 1094C codes.
  const stem = ruleStem(recordId === null ? code : code.replace(/^1094/, '1095'));
  const known = IRS_ONLY.get(stem) ?? OTHERS.get(stem);
  if (known) return known;
  const rule = RULES.find(({ irsRules }) => irsRules?.some((id) => ruleStem(id) === stem));
  if (rule) return { words: `${rule.title}.`, fix: rule.fix };
  return { words: text || `The IRS reported ${code}.`, fix: 'Check the record against the IRS’s wording.' };
}

const REJECTING =
  /^(AIRSH|HEADER|Threshold|Shared-009|MANIFEST-(?!01[234])|1094B-0(0[127]|1[4-9]|22)|1094C-0(0[124]|13|69|7[012]|8[2-9]|9\d)|1095B-0(0[134]|6[234]|7[79]|9[234])|1095C-0(0[134]|5[567]|6[34]|7[01]))/;

/** Whether the IRS rejects for this error, by its rules for tax year 2024. */
export function isRejecting(code: string): boolean {
  return REJECTING.test(ruleStem(code));
}
