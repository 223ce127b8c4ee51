import type { ImportReport } from '../../core/model/imports.ts';
import { parseUsState, parseUsZip } from '../../core/model/values/address.ts';
import { parsePhone } from '../../core/model/values/contact.ts';
import { parseEin } from '../../core/model/values/identifiers.ts';
import { keysOf } from '../../core/model/keys.ts';
import { optional } from '../../core/model/values/parsed.ts';
import { parseRequiredText, parseText } from '../../core/model/values/text.ts';
import { checkEntries, useEntry, type Entry } from '../fields/useEntry.ts';
import type { Uploads } from './chosen-files.ts';

/** Each answer's heading in the employers layout. */
const HEADINGS = {
  ein: 'EIN',
  name: 'Name',
  address1: 'Address 1',
  address2: 'Address 2',
  city: 'City',
  state: 'State',
  zip: 'ZIP',
  contactFirstName: 'Contact First Name',
  contactLastName: 'Contact Last Name',
  contactPhone: 'Contact Phone',
};
type Field = keyof typeof HEADINGS;
export type TypedEmployer = Partial<Record<Field, string>>;

const FILE_NAME = 'the new employer';

export interface EmployerEntry {
  entries: Record<Field, Entry<string | null>>;
  /** What has been typed and can be used. */
  typed: TypedEmployer;
  /** Whether all of it can. If not, each problem is shown in place. */
  check: () => boolean;
  clear: () => void;
}

/** The boxes for an employer that is not on file. When a file names it, all may be left empty. */
export function useEmployerEntry(isInFile: boolean): EmployerEntry {
  const text = optional(parseText);
  const details = {
    ein: useEntry<string | null>(isInFile ? optional(parseEin) : parseEin),
    address1: useEntry(text),
    address2: useEntry(text),
    city: useEntry(text),
    state: useEntry(optional(parseUsState)),
    zip: useEntry(optional(parseUsZip)),
    contactFirstName: useEntry(text),
    contactLastName: useEntry(text),
    contactPhone: useEntry(optional(parsePhone)),
  };
  // An employer cannot be added without a name, and what is typed is stored before the file is read.
  const isLeftToFile = isInFile && Object.values(details).every(({ input }) => input.value === '');
  const entries = { ...details, name: useEntry<string | null>(isLeftToFile ? text : parseRequiredText) };
  const typed: TypedEmployer = {};
  for (const field of keysOf(entries)) {
    const { parsed } = entries[field];
    if (parsed.ok && parsed.value) typed[field] = parsed.value;
  }
  return {
    entries,
    typed,
    check: () => checkEntries<Record<Field, string | null>>(entries) !== null,
    clear: () => Object.values(entries).forEach((entry) => entry.clear()),
  };
}

/** An import takes only files. As one of them, the employer is added, and undone, in the same step as its people. */
export function employerFile(employer: TypedEmployer, taxYear: number): Uploads[number] {
  const fields = keysOf(HEADINGS).filter((field) => employer[field]);
  const rows = [
    ['Tax Year', ...fields.map((field) => HEADINGS[field])],
    [String(taxYear), ...fields.map((field) => employer[field] ?? '')],
  ];
  const csv = rows.map((cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()).join('\n');
  return { name: FILE_NAME, content: new Blob([csv]), layout: 'employers' };
}

/** The clerk chose no such file, so it is shown only if something in it was refused. */
export function withoutNewEmployer<Report extends ImportReport>(reports: readonly Report[]): Report[] {
  return reports.filter(({ source, tally }) => source !== FILE_NAME || tally.bad > 0);
}
