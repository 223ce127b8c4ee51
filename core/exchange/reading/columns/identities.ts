import type { TableKind } from '../../../model/reading.ts';
import { numberKey } from '../../layouts/aca-file/employee-index.ts';
import type { FoundTable } from '../records/tables.ts';
import { distinctValues, has, having, isFilled, looksLike, says, shareOf, type Column } from './column.ts';
import { isTerm } from './terms.ts';
import { traitByWordsOrCode } from './traits.ts';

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

const NAME_PARTS = ['fullName', 'first', 'middle', 'last', 'suffix'] as const;

function asSsn(text: string): string {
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
    const isKnown =
      (shareOf(column, (text) => known.hasSsn(asSsn(text)) || others.has(asSsn(text))) ?? 0) >= 0.5;
    // Some programs head the SSN "EIN", but no office has a different employer on every row.
    const isPersonal =
      column.meaning === 'ein'
        ? column.values.counts.size > 20 && isUniquish(column, table)
        : column.meaning === 'id' && !says(column, 'number|code');
    if (isKnown || (isPersonal && !has(columns, 'ssn'))) column.meaning = 'ssn';
  }
}

function numberPeople(table: FoundTable, columns: readonly Column[]): void {
  const candidates = having(columns, 'employeeNumber', 'contract', 'id')
    .filter(
      (column) =>
        column.meaning === 'employeeNumber' ||
        ((says(column, 'number|code|member') || column.at === 0) && isUniquish(column, table)),
    )
    .filter(isFilled)
    .sort((a, b) => a.rank - b.rank);
  for (const [at, column] of candidates.entries())
    column.meaning = (['employeeNumber', 'otherNumber'] as const)[at] ?? 'ignore';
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

/** 0 for the employee, 1 for nobody in particular, 2 for a member, 3 for a dependent. */
function levelOf(column: Column): number {
  if (says(column, 'dependent')) return 3;
  return says(column, 'member|covered !subscriber|employee')
    ? 2
    : says(column, 'employee|subscriber|contract')
      ? 0
      : 1;
}

/** "Spouse SSN" and "Child 2 DOB" are about further people on the same row. */
function relativeIn(column: Column): string | undefined {
  if (says(column, 'spouse !dependent|employee|subscriber')) return 'spouse';
  const place = [...column.terms].find((term) => /^\d\d?$/.test(term));
  return place && says(column, 'dependent|covered') && !column.when ? `dependent ${place}` : undefined;
}

/** Whether dependents' rows carry their subscriber's SSN, and not their own. */
function repeatsOnDependents({ sample }: FoundTable, columns: readonly Column[], { at }: Column): boolean {
  const [relation] = having(columns, 'relationship');
  const [name] = having(columns, 'first', 'fullName').filter(({ whose }) => whose === '');
  const families = Map.groupBy(
    sample.filter(({ cells }) => cells[at]),
    ({ cells }) => cells[at],
  );
  const mixed = [...families.values()].filter(
    (rows) => new Set(rows.map(({ cells }) => cells[name?.at ?? -1])).size > 1,
  );
  if (!relation) return mixed.length >= Math.max(2, families.size * 0.1);
  const isDependent = ({ cells }: (typeof sample)[number]): boolean =>
    (traitByWordsOrCode('relationship', cells[relation.at] ?? '') ?? 'self') !== 'self';
  return mixed.length > 0 && mixed.flat().filter(isDependent).length > sample.filter(isDependent).length / 2;
}

function tellWhose(table: FoundTable, columns: readonly Column[]): void {
  for (const column of having(
    columns,
    'ssn',
    'birthDate',
    'relationship',
    'coverageStart',
    'coverageEnd',
    ...NAME_PARTS,
  ))
    column.whose = relativeIn(column) ?? '';
  const own = (...meanings: Column['meaning'][]): Column[] =>
    having(columns, ...meanings).filter(({ whose }) => whose === '');
  const groups = [own('ssn'), own(...NAME_PARTS), own('birthDate')];
  const [ssns = [], names = []] = groups;
  const namesTwo =
    new Set(names.map(levelOf)).size > 1 &&
    names.filter(({ meaning }) => meaning === 'fullName' || meaning === 'last').length > 1;
  const hasOtherTie = has(columns, 'employeeNumber', 'otherNumber', 'contract');
  for (const group of groups) {
    const top = Math.max(...group.map(levelOf));
    const isPair = group === names ? namesTwo : new Set(group.map(levelOf)).size > 1;
    for (const column of group) {
      const level = levelOf(column);
      const isBesideDependents =
        level < 2 &&
        names.some((name) => levelOf(name) === 3) &&
        (namesTwo || (group === ssns && !hasOtherTie));
      const isSubscribers = isPair
        ? group === names
          ? level === Math.min(...names.map(levelOf))
          : level < top
        : (level === 0 && (group === ssns || namesTwo)) || isBesideDependents;
      if (isSubscribers) column.whose = 'subscriber';
    }
  }
  const [first, second] = own('ssn')
    .filter(isFilled)
    .sort((a, b) => a.values.counts.size - b.values.counts.size);
  if (
    first &&
    (second || repeatsOnDependents(table, columns, first)) &&
    !ssns.some(({ whose }) => whose === 'subscriber')
  )
    first.whose = 'subscriber';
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
  if (!has(columns, 'fullName')) {
    claim('last', around('first', 1, -1, 2), isName);
    claim('first', around('last', -1, 1), (column) => isName(column) && ![...column.terms].some(isTerm));
  }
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
  if (kinds.includes('enrollments') || kinds.includes('codes')) tellWhose(table, columns);
  else
    for (const column of having(columns, 'ssn', 'birthDate', ...NAME_PARTS))
      if (says(column, 'spouse|dependent')) column.meaning = 'ignore';
  // A person's place in the family, such as 01, ties nobody together.
  for (const column of having(columns, 'contract'))
    if ((shareOf(column, (text) => text.length <= 2) ?? 1) > 0.5) column.meaning = 'ignore';
}
