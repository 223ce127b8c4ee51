import { maskSsn, type Ein, type Ssn } from '../../model/values/identifiers.ts';
import { Refusal } from '../../model/refusal.ts';
import { stated } from '../../model/patch.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import type { Store } from '../../store/store.ts';
import type { Row, Table, Values } from '../../store/table.ts';
import { saveRecord, type Saved } from '../../workflow/save-record.ts';
import { DateHabits } from '../cells/cell-dates.ts';
import { tin, type CellType } from '../cells/cells.ts';
import { formatCell } from '../cells/fields.ts';

interface FactField<T = unknown> {
  heading: string;
  type: CellType<T>;
  required?: boolean;
  note?: string;
  /** On screen, a heading over this field and those after it. */
  startsGroup?: string;
}

/** Whose facts they are. A kind takes only the parts that its scope has. */
export interface Owner {
  ein?: Ein | undefined;
  ssn?: Ssn | undefined;
}

export type FactValues = Record<string, unknown>;

interface FactHeading {
  /** For commands and layouts, so it never changes. */
  name: string;
  title: string;
  /** One of them, as in "Add a plan year". */
  one: string;
  description: string;
  scope: 'everyone' | 'employer' | 'person';
}

/** One sort of fact, described once for its screen, its command and its layout. */
export interface FactKind extends FactHeading {
  fields: Record<string, FactField>;
  /** The fields that tell one row from another. */
  identity: readonly string[];
  list(store: Store, owner: Owner): (FactValues & Row)[];
  /** Changes row `id`; with `null`, adds a row; with `undefined`, does whichever the identity calls for. */
  save(changes: ChangeSet, owner: Owner, values: FactValues, id?: number | null): Saved<Row>['outcome'];
  remove(changes: ChangeSet, id: number): void;
}

interface TableKind<T extends Row> extends FactHeading {
  table: Table<T>;
  fields: { [Key in keyof T]?: FactField<T[Key] | null> };
  identity: readonly (keyof T & string)[];
  /** Values for a new row's properties that have no field. */
  hidden?: Partial<T>;
  /** Throws `Refusal`. `others` are the owner's other rows. */
  check?(row: Values<T>, others: readonly T[], store: Store): void;
}

function isSameIdentity(identity: readonly string[], a: FactValues, b: FactValues): boolean {
  const plain = (value: unknown): unknown =>
    typeof value === 'string' ? value.toLowerCase() || null : value || null;
  return identity.every((key) => plain(a[key]) === plain(b[key]));
}

export function checkRequired(fields: FactKind['fields'], row: FactValues): void {
  const empty = Object.entries(fields).filter(([key, { required }]) => required && (row[key] ?? '') === '');
  if (empty.length > 0) throw new Refusal(`Fill in ${empty.map(([, { heading }]) => heading).join(', ')}.`);
}

export function tableKind<T extends Row>(definition: TableKind<T>): FactKind {
  const { table, identity, scope, one } = definition;
  const fields = definition.fields as FactKind['fields'];
  const blank = Object.fromEntries(Object.entries(fields).map(([key, { type }]) => [key, type.blank]));
  const ownerOf = ({ ein, ssn }: Owner): FactValues =>
    ({ everyone: {}, employer: { ein }, person: { ein, ssn } })[scope];
  const list = (store: Store, owner: Owner): (T & FactValues)[] =>
    store.all(table, ownerOf(owner) as Partial<Values<T>>) as (T & FactValues)[];
  return {
    ...definition,
    fields,
    list,
    save(changes, owner, values, id) {
      const rows = list(changes.store, owner);
      const known = id
        ? changes.store.get(table, id)
        : rows.find((row) => id === undefined && isSameIdentity(identity, row, values));
      const row = { ...(known ?? { ...blank, ...definition.hidden, ...ownerOf(owner) }), ...stated(values) };
      const others = rows.filter((other) => other.id !== known?.id);
      checkRequired(fields, row);
      if (others.some((other) => isSameIdentity(identity, other, row)))
        throw new Refusal(`There is already ${one} like this. Change that one instead.`);
      definition.check?.(row as Values<T>, others, changes.store);
      return saveRecord(changes, table, known, row as Values<T>).outcome;
    },
    remove: (changes, id) => changes.remove(table, id),
  };
}

/** Reads what was typed, by the same rules as a cell of an imported file. */
export function parseTyped({ fields }: FactKind, texts: Record<string, string | undefined>): FactValues {
  const problems: string[] = [];
  const values: FactValues = {};
  for (const [key, { heading, type }] of Object.entries(fields)) {
    const text = texts[key]?.trim();
    const parsed = text ? type.parse(text, new DateHabits('month-first')) : undefined;
    if (parsed && !parsed.ok) problems.push(`${heading}: ${parsed.problem}`);
    else if (text !== undefined) values[key] = parsed ? parsed.value : type.blank;
  }
  const [only, another] = problems;
  if (only) throw another ? new Refusal('Some of this cannot be read.', problems) : new Refusal(only);
  return values;
}

/** Each field as a box would hold it. An SSN is masked, so it is not sent back unless it is typed again. */
export function factTexts({ fields }: FactKind, row: FactValues): Record<string, string> {
  const text = (type: CellType<unknown>, value: unknown): string =>
    type === tin && value ? maskSsn(value as Ssn) : formatCell(type, value);
  return Object.fromEntries(Object.entries(fields).map(([key, { type }]) => [key, text(type, row[key])]));
}

/** Each field in words. */
export function showFact(kind: FactKind, row: FactValues): Record<string, string> {
  const texts = Object.entries(factTexts(kind, row));
  return Object.fromEntries(
    texts.map(([key, text]) => [key, kind.fields[key]?.type.choices?.[text] ?? text]),
  );
}
