import type { SourceRow } from '../../tables/sheet.ts';
import type { FoundTable } from '../records/tables.ts';
import { has, having, isFilled, says, type Column } from './column.ts';
import { traitByWordsOrCode } from './traits.ts';

export const NAME_PARTS = ['fullName', 'first', 'middle', 'last', 'suffix'] as const;

/** Of two columns for one thing, the one whose heading is lower here is the subscriber's. */
const [EMPLOYEE, UNSAID, MEMBER, DEPENDENT] = [0, 1, 2, 3];

function levelOf(column: Column): number {
  if (says(column, 'dependent')) return DEPENDENT;
  if (says(column, 'employee|subscriber|contract|primary')) return EMPLOYEE;
  return says(column, 'member|covered') ? MEMBER : UNSAID;
}

/** "Spouse SSN" and "Child 2 DOB" are about further people on the same row. */
function relativeIn(column: Column): string | undefined {
  if (says(column, 'spouse !dependent|employee|subscriber')) return 'spouse';
  const place = [...column.terms].find((term) => /^\d\d?$/.test(term));
  const isLastFour = says(column, 'ssn last');
  return place && says(column, 'dependent|covered') && !isLastFour ? `dependent ${place}` : undefined;
}

function dependentsRows({ sample }: FoundTable, columns: readonly Column[]): SourceRow[] | undefined {
  const [relation] = having(columns, 'relationship').filter(({ whose }) => whose === '');
  const [name] = having(columns, 'first', 'fullName').filter(
    (column) => levelOf(column) === DEPENDENT && column.whose === '',
  );
  const isDependent = (text = ''): boolean => (traitByWordsOrCode('relationship', text) ?? 'self') !== 'self';
  if (relation) return sample.filter(({ cells }) => isDependent(cells[relation.at]));
  return name && sample.filter(({ cells }) => cells[name.at]);
}

/** The groups of rows in which different people share a value of the column. */
export function sharedValues(
  { sample }: FoundTable,
  columns: readonly Column[],
  { at }: Column,
): SourceRow[][] {
  const names = having(columns, 'first', 'fullName').filter(({ whose }) => whose === '');
  const nameIn = ({ cells }: SourceRow): string => names.map((name) => cells[name.at]).join();
  const groups = Map.groupBy(
    sample.filter(({ cells }) => cells[at]),
    ({ cells }) => cells[at],
  );
  return [...groups.values()].filter((rows) => new Set(rows.map(nameIn)).size > 1);
}

/** Whether a column's values are shared as a family shares its subscriber's SSN. */
function isSharedInFamilies(table: FoundTable, columns: readonly Column[], column: Column): boolean {
  const [shared, dependents] = [sharedValues(table, columns, column), dependentsRows(table, columns)];
  if (!dependents)
    return shared.length >= Math.max(2, Math.min(column.values.counts.size, table.sample.length) * 0.1);
  const inShared = new Set(shared.flat());
  return dependents.filter((row) => inShared.has(row)).length > dependents.length / 2;
}

/** Whether any row may be about someone other than an employee or subscriber. */
export function listsFamilies(table: FoundTable, columns: readonly Column[]): boolean {
  const named = having(columns, 'ssn').filter(({ whose }) => whose === '');
  if (
    has(columns, 'relationship') ||
    namesDependents(columns) ||
    (has(named, 'ssn') && columns.some(({ whose, meaning }) => whose === 'subscriber' && meaning === 'ssn'))
  )
    return true;
  const names = having(columns, 'fullName', 'last').filter(({ whose }) => whose === '');
  if (names.length > 0 && names.every((column) => levelOf(column) === EMPLOYEE)) return false;
  const ties = [
    ...having(columns, 'employeeNumber', 'otherNumber', 'contract'),
    ...columns.filter(({ whose }) => whose === 'subscriber'),
  ];
  return ties.some(
    (tie) => tie.values.filled < table.recordCount * 0.9 || sharedValues(table, columns, tie).length > 0,
  );
}

export function namesDependents(columns: readonly Column[]): boolean {
  return having(columns, ...NAME_PARTS).some(
    (column) => column.whose === '' && levelOf(column) === DEPENDENT,
  );
}

/** A table of dependents alone has no row for the subscriber, so a column that does not say "dependent" is theirs. */
function listsOnlyDependents(table: FoundTable, columns: readonly Column[]): boolean {
  return dependentsRows(table, columns)?.length === table.sample.length;
}

/** Says of each SSN, name and birth date whether it is the subscriber's, the row's own person's, or a relative's. */
export function tellWhose(table: FoundTable, columns: readonly Column[]): void {
  const personal = [
    'ssn',
    'birthDate',
    'relationship',
    'coverageStart',
    'coverageEnd',
    ...NAME_PARTS,
  ] as const;
  for (const column of having(columns, ...personal)) column.whose = relativeIn(column) ?? '';
  const own = (...meanings: Column['meaning'][]): Column[] =>
    having(columns, ...meanings).filter(({ whose }) => whose === '');
  const giveToSubscriber = (group: readonly Column[]): void => {
    const lowest = Math.min(...group.map(levelOf));
    for (const column of group) if (levelOf(column) === lowest) column.whose = 'subscriber';
  };
  const isPair = (group: readonly Column[]): boolean => new Set(group.map(levelOf)).size > 1;
  const namesTwo = isPair(own('fullName', 'last')) || isPair(own('fullName', 'first'));
  const isOfDependents = listsOnlyDependents(table, columns);
  const [ssns, births] = [
    own('ssn').toSorted((a, b) => a.values.counts.size - b.values.counts.size),
    own('birthDate'),
  ];

  const [ssn, second] = isPair(ssns) ? ssns : ssns.filter(isFilled);
  // Whatever the headings say, a family shares the subscriber's SSN and no other.
  const [shared, alsoShared] = second ? ssns.filter((one) => isSharedInFamilies(table, columns, one)) : [];
  if (shared && !alsoShared && levelOf(shared) < DEPENDENT) shared.whose = 'subscriber';
  else if (isPair(ssns)) giveToSubscriber(ssns);
  else if (ssn) {
    const isOnlyTie =
      isOfDependents &&
      levelOf(ssn) < DEPENDENT &&
      (namesTwo || !has(columns, 'employeeNumber', 'otherNumber', 'contract'));
    if (second || levelOf(ssn) === EMPLOYEE || isOnlyTie || isSharedInFamilies(table, columns, ssn))
      ssn.whose = 'subscriber';
  }
  if (namesTwo) giveToSubscriber(own(...NAME_PARTS));
  if (isPair(births) || (namesTwo && births.every((column) => levelOf(column) === EMPLOYEE)))
    giveToSubscriber(births);
}
