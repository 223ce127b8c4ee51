import type { AcaFile, Household } from '../../core/model/aca-file/aca-file.ts';
import { formatMonthLines } from '../../core/model/aca-file/employee.ts';
import type { RunNote } from '../../core/model/run-notes.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import type { Store } from '../../core/store/store.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { openDesk, openTestStore, uploadOf } from '../support/desk.ts';
import { aHousehold, anAcaFile, named, saveAcaFile } from '../support/records.ts';

export const EIN = '620000001';
export const ROSTER_HEADINGS = 'SSN,First Name,Last Name,Hire Date,Termination Date,Expected Status';

/** A household that tests find again by its last name. */
export function person(last: string, ...[details, family]: Parameters<typeof aHousehold>) {
  return aHousehold({ name: named('Al', last), ...details }, family);
}

/** Ways to read a town back. */
export function readTown(store: Store) {
  const file = (taxYear = 2025) => readAcaFile(store, store.all(employers, { taxYear })[0]!);
  const find = (last: string, taxYear = 2025) =>
    file(taxYear).households.find(({ employee }) => employee.name.last === last)!;
  return {
    file,
    find,
    statuses: (taxYear = 2025) =>
      Object.fromEntries(
        file(taxYear).households.map(({ employee }) => [employee.name.last, employee.status]),
      ),
    lines: (last: string, taxYear = 2025) => find(last, taxYear).employee.months.map(formatMonthLines),
    /** "Milo A XXK.........", for each covered individual. */
    family: (last: string, taxYear = 2025) =>
      find(last, taxYear).covered.map(
        ({ name, status, months }) => `${name.first} ${status} ${months.map((mark) => mark ?? '.').join('')}`,
      ),
  };
}

/** A 2025 employer in a real database. */
export async function openTown(
  households: Household[] = [],
  overrides: Partial<AcaFile> = {},
  databaseFile?: string,
) {
  const desk = openDesk(databaseFile);
  const store = openTestStore(desk.databaseFile);
  const { employerId } = await saveAcaFile(store, anAcaFile(households, overrides));
  return {
    desk,
    store,
    employerId,
    ...readTown(store),
    importRows: (...lines: string[]) =>
      desk.call('import.run', { files: [uploadOf('payroll.csv', lines.join('\n'))] }),
  };
}

/** One line for each note, with the names after it. */
export function said({ result }: { result: { notes: RunNote[] } }) {
  return result.notes.map(({ text, people }) => `${text}: ${people.join('; ')}`).join('\n');
}

/** The lines of a year, from runs such as `[2, '1H 2A']`. The rest is empty. */
export function runs(...parts: [number, string][]) {
  return [...parts.flatMap(([count, text]) => Array<string>(count).fill(text)), ...Array(12).fill('')].slice(
    0,
    12,
  );
}
