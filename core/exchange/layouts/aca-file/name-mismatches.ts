import { employeeLabel, type Employee } from '../../../model/aca-file/employee.ts';
import { maskSsn } from '../../../model/values/identifiers.ts';
import type { ReportList } from '../../../model/imports.ts';
import { listName, nameKey, type PersonName } from '../../../model/values/names.ts';
import { looseKey } from '../../../model/values/text.ts';
import { splitListName } from '../../cells/split-name.ts';

/** Case, accents and punctuation aside. A middle name may be left out or cut to its initial. */
export function namesAgree(inFile: string, name: PersonName): boolean {
  if (looseKey(inFile) === looseKey(listName(name))) return true;
  const split = splitListName(inFile);
  if (!split.ok) return false;
  const [given, stored] = [looseKey(split.value.middle), looseKey(name.middle)];
  return (
    (['last', 'first', 'suffix'] as const).every(
      (part) => looseKey(split.value[part]) === looseKey(name[part]),
    ) &&
    (given.startsWith(stored) || stored.startsWith(given))
  );
}

/** The employees whose name in a file of covered individuals is not their name on file. */
export class NameMismatches {
  readonly #found: { employee: Employee; inFile: string; row: number }[] = [];

  compare(employee: Employee, inFile: string, row: number): void {
    if (inFile !== '' && !namesAgree(inFile, employee.name)) this.#found.push({ employee, inFile, row });
  }

  list(sort: 'name' | 'ssn' = 'name'): ReportList {
    const keyOf = ({ ssn, name }: Employee): string => (sort === 'ssn' ? (ssn ?? '') : nameKey(name));
    return {
      title: 'Names that differ. Each employee keeps the name on file',
      followsSort: true,
      headings: ['Name on file', 'Name in the file', 'SSN', 'Row'],
      rows: this.#found
        .toSorted((a, b) => keyOf(a.employee).localeCompare(keyOf(b.employee), 'en'))
        .map(({ employee, inFile, row }) => [
          employeeLabel(employee),
          inFile,
          employee.ssn ? maskSsn(employee.ssn) : '',
          String(row),
        ]),
    };
  }
}
