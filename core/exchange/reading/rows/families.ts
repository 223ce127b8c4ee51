import { isWaiting } from '../../../model/reading.ts';
import { RowLeft, RowProblem } from '../../import-run.ts';
import { numberKey } from '../../layouts/aca-file/employee-index.ts';
import { shareOf } from '../columns/column.ts';
import type { Traits } from '../columns/traits.ts';
import { listsFamilies, namesDependents } from '../columns/whose.ts';
import { NOT_MEDICAL, type Coverage } from './coverage.ts';
import type { CoverageRow, Line, Mention } from './line.ts';
import { hasName, isAnyone, together, type PersonReader } from './person.ts';
import type { RecordReader } from './record.ts';

/** A subscriber's own row. `mention` is missing when that row could not be read. */
export interface Head {
  /** Why it could not. */
  problem?: RowProblem;
  mention: Mention | undefined;
  isMedical: boolean;
}

export interface Member {
  /** The subscriber, as far as it is known yet. */
  subscriber: Mention;
  member: Mention;
  relationship: Traits['relationship'];
  /** What ties the row to its family, the surest first. */
  keys: string[];
}

const PERSON_SUFFIX = /[-* ]?\d\d$|[-* ]\w$/;

const isContract = (key: string): boolean => key.startsWith('contract ');

/** Ties the rows of a table of coverage into families: by the subscriber's SSN, a number, or by coming next. */
export class Families {
  readonly #record: RecordReader;
  readonly #people: PersonReader;
  readonly #heads = new Map<string, Head>();
  readonly #contracts: Map<string, Head>;
  readonly #relatives: string[];
  /** Whether a contract number ends with the person's place in the family, as 4471-02 does. */
  readonly #numbersPeople: boolean;
  readonly #listsFamilies: boolean;
  readonly #namesDependents: boolean;
  /** Dependents whose subscriber's row may be further down. */
  readonly #waiting: { line: Line; keys: string[]; above: Head | undefined }[] = [];
  #above: Head | undefined;
  #previous: Member | undefined;
  #tied = 0;

  /** `contracts` is shared with the other tables, since a sheet of dependents may give no more than that number. */
  constructor(record: RecordReader, people: PersonReader, contracts: Map<string, Head>) {
    this.#contracts = contracts;
    this.#record = record;
    this.#people = people;
    const { table, columns } = record.understood;
    this.#listsFamilies = listsFamilies(table, columns);
    this.#numbersPeople = record
      .columns('contract')
      .some((column) => (shareOf(column, (text) => /0\d$|[-* ]\w\w?$/.test(text)) ?? 0) > 0.9);
    this.#namesDependents = namesDependents(columns);
    this.#relatives = [...new Set(record.understood.columns.map(({ whose }) => whose))].filter(
      (whose) => whose !== '' && whose !== 'subscriber',
    );
  }

  /** Who the present row is about. A row that names nobody goes on from the one above. */
  identify(): Member {
    const [record, people, previous] = [this.#record, this.#people, this.#previous];
    const said = record.trait('relationship');
    if (people.key() === '' && previous && (!said || said === previous.relationship))
      return this.#note(previous);
    this.#previous = undefined;
    const above = this.#above;
    if (!said || said === 'self') this.#above = { mention: undefined, isMedical: true };
    const member = people.mention('', !!said && said !== 'self');
    const subscriber = together(people.mention('subscriber'), people.numbers());
    const keys = this.#keysOf(subscriber);
    const relationship = this.#relationshipOf(member, subscriber, keys);
    if (relationship !== 'self') this.#above = above;
    if (relationship === 'self' && member.ssn && subscriber.ssn && member.ssn !== subscriber.ssn)
      throw new RowProblem(
        '',
        'The subscriber’s own row has two different SSNs. Correct one, or the relationship.',
      );
    const found = {
      subscriber: relationship === 'self' ? together(member, subscriber) : subscriber,
      member,
      relationship,
      keys,
    };
    return (this.#previous = this.#note(found));
  }

  /** The coverage of the row's own person, and of any relatives in further columns. */
  coverageOf({ member, relationship }: Member, read: (whose?: string) => Coverage): CoverageRow[] {
    const head = this.#above;
    if (relationship === 'self' && head) head.isMedical = false;
    const own = read();
    if (relationship === 'self' && head) head.isMedical = true;
    else if (own.plan === '' && own.isUndated && head?.isMedical === false && !this.#record.trait('benefit'))
      throw new RowLeft(NOT_MEDICAL);
    if (relationship !== 'self' && !hasName(member) && !member.ssn)
      throw new RowProblem('', 'A dependent needs a name. Fill it in.');
    const relatives = this.#relatives.flatMap((whose): CoverageRow[] => {
      const relative = this.#people.mention(whose, true);
      return hasName(relative)
        ? [{ ...read(whose), member: relative, relationship: whose === 'spouse' ? 'spouse' : 'dependent' }]
        : [];
    });
    return [{ ...own, member, relationship, mayBeSubscriber: !this.#namesDependents }, ...relatives];
  }

  /** Gives a dependent's line its subscriber, now or at the end of the table. */
  tie(line: Line, { relationship, keys }: Member): void {
    if (relationship === 'self' || line.mention.ssn) return;
    const head = this.#headFor(keys);
    if (head && keys[0] !== undefined && this.#heads.has(keys[0])) this.#tied++;
    if (head) this.#join(line, head);
    else this.#waiting.push({ line, keys, above: this.#above });
  }

  /** The dependents of a subscriber whose row is bad wait on the same thing. */
  fail(problem: RowProblem): void {
    if (this.#above && !this.#above.mention) this.#above.problem ??= problem;
  }

  /** For when every table has been read. */
  end(): void {
    // Where the numbers tie most families, one that ties none is a subscriber who is missing.
    const areNumbersShared = this.#tied > this.#waiting.length;
    for (const { line, keys, above } of this.#waiting) {
      const head =
        this.#headFor(keys) ??
        (this.#heads.size === 0 && !isAnyone(line.mention)
          ? keys.map((key) => this.#contracts.get(key)).find(Boolean)
          : undefined) ??
        (isAnyone(line.mention) || (areNumbersShared && keys.length > 0) ? undefined : above);
      if (head) this.#join(line, head);
      else if (!isAnyone(line.mention))
        line.outcome = new RowProblem(
          '',
          'Nothing says whose dependent this is. Put the row under its subscriber’s, or give the subscriber’s SSN.',
        );
    }
  }

  #join(line: Line, { mention, problem }: Head): void {
    if (mention) line.mention = mention;
    else if (problem && isWaiting(problem)) line.outcome = problem;
    else
      line.outcome = new RowProblem(
        '',
        'The row of this person’s subscriber cannot be read. Correct that one.',
      );
  }

  #headFor(keys: readonly string[]): Head | undefined {
    return keys.map((key) => this.#heads.get(key)).find(Boolean);
  }

  #note(found: Member): Member {
    if (found.relationship !== 'self') return found;
    this.#above = { mention: found.subscriber, isMedical: true };
    for (const key of found.keys) this.#heads.set(key, this.#above);
    for (const key of found.keys.filter(isContract)) this.#contracts.set(key, this.#above);
    return found;
  }

  #keysOf({ ssn, lastFour, employeeNumber, otherNumber, name }: Mention): string[] {
    const texts = this.#record
      .columns('contract')
      .map((column) => this.#record.raw(column))
      .filter(Boolean);
    const contracts = texts.map((text) => `contract ${numberKey(text)}`);
    const stems = (this.#numbersPeople ? texts : []).map((text) => `stem ${text.replace(PERSON_SUFFIX, '')}`);
    const number = employeeNumber || otherNumber;
    return [
      ssn,
      number && `number ${numberKey(number)}`,
      ...contracts,
      lastFour && `${lastFour} ${name.last}`,
      ...stems,
    ].filter((key): key is string => !!key);
  }

  #relationshipOf(member: Mention, subscriber: Mention, keys: readonly string[]): Traits['relationship'] {
    const record = this.#record;
    const said = record.trait('relationship');
    if (said) return said;
    if (!this.#listsFamilies) return 'self';
    const [own, theirs] = [member, subscriber].map(({ ssn, lastFour }) => ssn?.slice(5) ?? lastFour);
    if (member.ssn && subscriber.ssn) return member.ssn === subscriber.ssn ? 'self' : 'dependent';
    if (own && theirs && own !== theirs) return 'dependent';
    const asked = record.askedTrait('relationship', true);
    if (asked) return asked;
    if (!hasName(member) && (!own || this.#namesDependents)) return 'self';
    // Whether this is the employee's own name shows once the roster has been read.
    if (isAnyone(subscriber)) return own && own === theirs ? 'self' : undefined;
    const [contract] = keys;
    const head = contract === undefined ? undefined : this.#heads.get(contract)?.mention;
    if (head)
      return head.name.first === member.name.first && head.birthDate === member.birthDate
        ? 'self'
        : 'dependent';
    const leavesCellEmpty = record.understood.columns.some(
      ({ meaning, whose }) =>
        whose === 'subscriber' || meaning === 'contract' || meaning === 'employeeNumber',
    );
    return leavesCellEmpty && keys.length === 0 && this.#heads.size > 0 ? 'dependent' : 'self';
  }
}
