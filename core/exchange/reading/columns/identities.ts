import type { TableKind } from '../../../model/reading.ts';
import { numberKey } from '../../layouts/aca-file/employee-index.ts';
import type { FoundTable } from '../records/tables.ts';
import { distinctValues, has, having, isFilled, looksLike, says, shareOf, type Column } from './column.ts';
import { isTerm } from './terms.ts';
import { NAME_PARTS, namesDependents, sharedValues, tellWhose } from './whose.ts';

/** The people who are already known, from the records or from the other files. */
export interface KnownPeople {
  hasSsn(ssn: string): boolean;
  hasNumber(meaning: 'employeeNumber' | 'otherNumber', key: string): boolean;
  hasNumbers: boolean;
  hasName(first: string, last: string): boolean;
}

export const NOBODY: KnownPeople = {
  hasSsn: () => false,
  hasNumber: () => false,
  hasNumbers: false,
  hasName: () => false,
};

const LARGEST_USUAL_FAMILY = 5;

export function asSsn(text: string): string {
  return text.replace(/\D/g, '').padStart(9, '0');
}

function isUniquish({ values }: Column, table: FoundTable): boolean {
  return values.counts.size >= Math.min(table.recordCount, 400) * 0.5;
}

function findSsns(table: FoundTable, columns: readonly Column[], known: KnownPeople): void {
  for (const column of having(columns, 'id', 'contract', 'employeeNumber', 'ein').filter((one) =>
    looksLike(one, 'nineDigits'),
  )) {
    const others = new Set(having(columns, 'ssn').flatMap(distinctValues).map(asSsn));
    // Nine digits do not agree by chance.
    const isKnown =
      (shareOf(column, (text) => known.hasSsn(asSsn(text)) || others.has(asSsn(text))) ?? 0) >= 0.2;
    // Some programs head the SSN "EIN", but no office has a different employer on every row.
    const isPersonal =
      column.meaning === 'ein'
        ? column.values.counts.size > 20 && isUniquish(column, table)
        : column.meaning === 'id' && !says(column, 'number|code');
    if (isKnown || (isPersonal && having(columns, 'ssn').length < (column.terms.size === 0 ? 2 : 1)))
      column.meaning = 'ssn';
  }
}

function numberPeople(table: FoundTable, columns: readonly Column[]): void {
  const candidates = having(columns, 'employeeNumber', 'contract', 'id')
    .filter(
      (column) =>
        column.meaning === 'employeeNumber' ||
        ((says(column, 'number|code|member !full|time') || column.at === 0) && isUniquish(column, table)),
    )
    .filter(isFilled)
    .sort((a, b) => a.rank - b.rank);
  // "Locker #" may find a person in another file, but is not kept as the employee number.
  const isPlain = (column: Column): boolean =>
    column.meaning !== 'id' || column.at === 0 || (says(column, 'number|code') && column.terms.size === 1);
  const [own] = candidates.filter(isPlain);
  const [other] = candidates.filter((column) => column !== own);
  for (const column of candidates)
    column.meaning = column === own ? 'employeeNumber' : column === other ? 'otherNumber' : 'ignore';
}

/** A column of numbers that match the roster's is the employee number, whatever it is called. */
function matchNumbers(columns: readonly Column[], known: KnownPeople): void {
  const candidates = having(columns, 'employeeNumber', 'contract', 'id', 'unknown').filter(
    (column) => !says(column, 'place|group|plan|check|sequence'),
  );
  const [best] = candidates
    .flatMap((column) =>
      (['employeeNumber', 'otherNumber'] as const).map((meaning) => {
        const values = distinctValues(column);
        const found = values.filter((text) => known.hasNumber(meaning, numberKey(text))).length;
        const isTelling = column.meaning === 'employeeNumber' || values.length >= 5;
        return { column, meaning, share: isTelling ? found / Math.max(1, values.length) : 0 };
      }),
    )
    .sort((a, b) => b.share - a.share || a.column.rank - b.column.rank);
  const isMatch = best !== undefined && best.share >= (best.column.meaning === 'employeeNumber' ? 0.3 : 0.7);
  const hasOtherKey = has(columns, 'ssn', 'fullName', 'last');
  // An insurer's own "Employee ID" still ties a family together.
  if (isMatch || (known.hasNumbers && hasOtherKey))
    for (const column of having(columns, 'employeeNumber')) column.meaning = 'contract';
  if (isMatch) best.column.meaning = best.meaning;
}

/** Without headings, a name's parts and an address's are known by their neighbours. */
function guessNeighbours(columns: readonly Column[]): void {
  const isBare = (column: Column | undefined): column is Column =>
    (column?.meaning === 'unknown' || column?.meaning === 'id') &&
    !says(column, 'place|group|plan|type|status|job|code|number');
  const claim = (
    meaning: Column['meaning'],
    found: (Column | undefined)[],
    test: (column: Column) => boolean,
  ): void => {
    const column = found.filter(isBare).find(test);
    if (column && !has(columns, meaning)) column.meaning = meaning;
  };
  const around = (meaning: Column['meaning'], ...steps: number[]): (Column | undefined)[] =>
    having(columns, meaning).flatMap(({ at }) => steps.map((step) => columns[at + step]));
  const isName = (column: Column): boolean =>
    looksLike(column, 'words') && (shareOf(column, (text) => text.length > 2) ?? 0) > 0.8;
  if (!has(columns, 'first', 'last'))
    claim(
      'fullName',
      [...columns],
      (column) =>
        looksLike(column, 'wholeName') && (says(column, 'employee|member|subscriber') || column.at === 0),
    );
  // Whatever its heading seemed to say, the only column of names is the name.
  if (!has(columns, 'fullName', 'first', 'last')) {
    const named = having(columns, 'ignore', 'unknown').find(
      (column) =>
        !says(column, 'aside|employer') &&
        (looksLike(column, 'listName') ||
          (looksLike(column, 'wholeName') && looksLike(column, 'spokenName', 0.2))),
    );
    if (named) named.meaning = 'fullName';
  }
  // Beside whole names, given names under a heading that does not say whose are what people go by.
  if (has(columns, 'fullName') && !has(columns, 'last'))
    for (const column of having(columns, 'first'))
      if (!says(column, 'first|dependent|spouse')) column.meaning = 'ignore';
  if (!has(columns, 'fullName')) {
    claim('last', around('first', 1, -1, 2), isName);
    claim('first', around('last', -1, 1), (column) => isName(column) && ![...column.terms].some(isTerm));
  }
  claim('street', around('houseNumber', 1), (column) => says(column, 'address'));
  for (const column of having(columns, 'houseNumber'))
    if (!around('street', -1).includes(column)) column.meaning = 'id';
  for (const column of around('city', 1))
    if (column?.meaning === 'unknown' && !has(columns, 'state') && looksLike(column, 'state'))
      column.meaning = 'state';
  // A unit is an apartment only beside the street.
  for (const column of having(columns, 'street2'))
    if (!says(column, 'address') && !around('street', -1, 1).includes(column)) column.meaning = 'unknown';
  claim('state', [...columns], (column) => looksLike(column, 'state') && !says(column, 'work|tax'));
  claim('city', around('state', -1), (column) => has(columns, 'street') && looksLike(column, 'words'));
  claim('zip', around('state', 1), (column) => looksLike(column, 'zip', 0.6));
}

/** Says which columns tell who a row is about. */
export function settleIdentities(
  table: FoundTable,
  columns: readonly Column[],
  kinds: readonly TableKind[],
  known: KnownPeople,
): void {
  findSsns(table, columns, known);
  guessNeighbours(columns);
  const isPayroll = kinds[0] === 'people';
  if (isPayroll && !(known.hasNumbers && !has(columns, 'ssn'))) numberPeople(table, columns);
  else matchNumbers(columns, known);
  // An insurer's own number for the family, whatever it is called.
  if (kinds[0] === 'enrollments' && !has(columns, 'contract', 'employeeNumber', 'otherNumber')) {
    const number = having(columns, 'id', 'unknown').find(
      (column) => says(column, 'number !group|plan|sequence') && looksLike(column, 'id'),
    );
    // Where nothing says who is a dependent, a shared number may be the invoice's.
    if (
      number &&
      (has(columns, 'relationship') ||
        namesDependents(columns) ||
        sharedValues(table, columns, number).length === 0)
    )
      number.meaning = 'contract';
  }
  if (kinds.includes('enrollments') || kinds.includes('codes')) tellWhose(table, columns);
  else
    for (const column of having(columns, 'ssn', 'birthDate', ...NAME_PARTS))
      if (says(column, 'spouse|dependent')) column.meaning = 'ignore';
  // Neither a person's place in the family, such as 01, nor the group's policy number ties a family together.
  const [name] = having(columns, 'ssn', 'fullName', 'last').sort(
    (a, b) => b.values.counts.size - a.values.counts.size,
  );
  for (const column of having(columns, 'contract')) {
    const isShared = column.values.counts.size * LARGEST_USUAL_FAMILY < (name?.values.counts.size ?? 0);
    if (isShared || (shareOf(column, (text) => text.length <= 2) ?? 1) > 0.5) column.meaning = 'ignore';
  }
}
