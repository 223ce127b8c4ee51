import { differ, isAnotherName, middlesAgree } from '../../model/aca-file/same-person.ts';
import type { Worker } from '../../model/facts/roster.ts';
import { append, groupFew } from '../../model/group-few.ts';
import { formatDate } from '../../model/values/dates.ts';
import { maskSsn, type Ssn } from '../../model/values/identifiers.ts';
import { listName, type PersonName } from '../../model/values/names.ts';
import { foldText, looseKey } from '../../model/values/text.ts';
import { RowProblem, type ImportRun } from '../import-run.ts';
import { numberKey } from '../layouts/aca-file/employee-index.ts';
import { asSsn, type KnownPeople } from './columns/identities.ts';
import { needed, type Questions } from './questions.ts';
import type { Line, Mention } from './rows/line.ts';
import { hasName, NO_MENTION, together } from './rows/person.ts';

/** One employee or subscriber, with every line of every file that is about them. */
export interface Person extends Mention {
  worker: Worker | undefined;
  lines: Line[];
}

function wordsOf(text: string): string[] {
  return foldText(text.replaceAll('-', ' ')).split(' ').filter(Boolean);
}

/** One for each surname, so that Garcia finds Garcia Lopez. */
function nameKeys({ first, last }: Pick<PersonName, 'first' | 'last'>): string[] {
  const [given] = wordsOf(first);
  const surnames = wordsOf(last);
  return given
    ? [...new Set([surnames.join(''), ...surnames.filter((word) => word.length > 3)])].map(
        (word) => `${given} ${word}`,
      )
    : [];
}

/** Among more people than this, a shared first name suggests nobody. */
const MOST_FOR_NEAR_NAMES = 50_000;

function nearKeys({ first, last }: PersonName): string[] {
  const [given] = wordsOf(first);
  return given ? [`first ${given}`, `initial ${given.charAt(0)} ${looseKey(last)}`] : [];
}

function lastFourOf({ ssn, lastFour }: Mention): string {
  return ssn?.slice(5) ?? lastFour;
}

/** A name that was split the wrong way round still shares its words. */
function isStranger(a: Mention, b: Mention): boolean {
  if (!isAnotherName(a.name, b.name)) return false;
  const words = new Set(wordsOf(listName(a.name)));
  return wordsOf(listName(b.name)).filter((word) => word.length > 2 && words.has(word)).length < 2;
}

function contradicts(a: Mention, b: Mention): boolean {
  return (
    differ(lastFourOf(a), lastFourOf(b)) ||
    differ(a.birthDate, b.birthDate) ||
    differ(numberKey(a.employeeNumber), numberKey(b.employeeNumber)) ||
    differ(looseKey(a.name.suffix), looseKey(b.name.suffix)) ||
    (!a.isNameSplit && !b.isNameSplit && !middlesAgree(a.name, b.name))
  );
}

/** How much two mentions have in common, for choosing among several who fit. */
function agreement(a: Mention, b: Mention, comparesSuffixes: boolean): number {
  const same = (one: string, other: string): number =>
    Number(one !== '' && looseKey(one) === looseKey(other));
  const suffixes = comparesSuffixes && looseKey(a.name.suffix) === looseKey(b.name.suffix);
  return (
    4 * same(a.birthDate ?? '', b.birthDate ?? '') +
    2 * same(a.name.last, b.name.last) +
    2 * same(a.name.first, b.name.first) +
    same(a.name.middle.charAt(0), b.name.middle.charAt(0)) +
    Number(suffixes)
  );
}

function digitsApart(a: Ssn, b: Ssn): number {
  return a.split('').filter((digit, at) => digit !== b[at]).length;
}

export function labelOf({ name, ssn, employeeNumber }: Mention): string {
  return listName(name) || (ssn ? maskSsn(ssn) : `Employee ${employeeNumber}`);
}

/** What the other tables are compared with, while their columns are being told. */
export class Acquaintances implements KnownPeople {
  hasNumbers = false;
  readonly #keys = new Set<string>();

  add({ ssn, employeeNumber, otherNumber, name, isNameSplit }: Mention): void {
    if (ssn) this.#keys.add(ssn);
    if (employeeNumber) this.#keys.add(`employeeNumber ${numberKey(employeeNumber)}`);
    if (otherNumber) this.#keys.add(`otherNumber ${numberKey(otherNumber)}`);
    if (!isNameSplit) for (const key of nameKeys(name)) this.#keys.add(key);
    this.hasNumbers ||= employeeNumber !== '';
  }

  addSsns(texts: readonly string[]): void {
    for (const text of texts) if (/^\d[\d -]{6,9}\d$/.test(text)) this.#keys.add(asSsn(text));
  }

  hasSsn(ssn: string): boolean {
    return this.#keys.has(ssn);
  }

  hasNumber(meaning: string, key: string): boolean {
    return this.#keys.has(`${meaning} ${key}`);
  }

  hasName(first: string, last: string): boolean {
    return nameKeys({ first, last }).some((key) => this.#keys.has(key));
  }
}

export function mentionOf({ ssn, employeeNumber, name, birthDate }: Worker): Mention {
  return { ...NO_MENTION, ssn, employeeNumber, name, birthDate };
}

/** Finds one employer's people by SSN, by employee number, by the last four digits with a name or birth date, or by name. */
class PeopleIndex {
  readonly all: Person[] = [];
  readonly #byKey = new Map<string, Person[]>();
  readonly #questions: Questions;
  readonly #withSuffixes: ReadonlySet<ImportRun>;
  readonly #needsNearNames: boolean;

  constructor(workers: readonly Worker[], lines: readonly Line[], questions: Questions) {
    this.#questions = questions;
    this.#needsNearNames =
      lines.some(({ mention }) => !mention.ssn && !mention.employeeNumber) &&
      workers.length + lines.length < MOST_FOR_NEAR_NAMES;
    this.#withSuffixes = new Set(lines.filter(({ mention }) => mention.name.suffix).map(({ run }) => run));
    for (const worker of workers) this.#add(mentionOf(worker), worker);
  }

  /** Throws `RowProblem` when the line's person cannot be told. */
  personOf(line: Line): Person {
    const { mention } = line;
    const found = mention.ssn ? this.#bySsn(line, mention.ssn) : this.#withoutSsn(line);
    if (!found) return this.#add(mention, undefined);
    this.#index(Object.assign(found, together(found, mention)), mention);
    return found;
  }

  #add(mention: Mention, worker: Worker | undefined): Person {
    const person = { ...mention, worker, lines: [] };
    this.all.push(person);
    this.#index(person, mention);
    return person;
  }

  #index(person: Person, mention: Mention): void {
    const { ssn, employeeNumber, otherNumber, name } = mention;
    const keys = [
      ssn,
      lastFourOf(mention),
      employeeNumber && `#${numberKey(employeeNumber)}`,
      otherNumber && `##${numberKey(otherNumber)}`,
      ...nameKeys(name),
      ...(this.#needsNearNames ? nearKeys(name) : []),
    ];
    for (const key of keys)
      if (key && this.#byKey.get(key)?.at(-1) !== person) append(this.#byKey, key, person);
  }

  #with(...keys: string[]): Person[] {
    return [...new Set(keys.flatMap((key) => this.#byKey.get(key) ?? []))];
  }

  #bySsn({ mention, run, job }: Line, ssn: Ssn): Person | undefined {
    const [known] = this.#with(ssn);
    const [earlier] = known?.lines ?? [];
    if (known && earlier && isStranger(earlier.mention, mention))
      throw new RowProblem(
        'SSN',
        `Row ${earlier.row}${earlier.run === run ? '' : ` of ${earlier.run.source}`} has the same SSN under another name. Correct one of the two.`,
      );
    if (known) return known;
    const isAlike = (other: Person): boolean =>
      other.ssn !== null &&
      other.lines.every((line) => line.run !== run) &&
      !contradicts({ ...other, ssn: null, lastFour: '' }, mention) &&
      (digitsApart(other.ssn, ssn) <= 2 ||
        !!(other.birthDate && mention.birthDate) ||
        !!(other.employeeNumber && mention.employeeNumber));
    const namesake = this.#with(...nameKeys(mention.name))
      .slice(0, 50)
      .find(isAlike);
    if (!namesake?.ssn) return undefined;
    const elsewhere = namesake.lines[0]?.run.source ?? 'the roster';
    const asked = this.#questions.ask({
      about: `The two SSNs of ${labelOf(mention)}, ${maskSsn(ssn)} in ${job ? 'payroll' : 'another report'} and ${maskSsn(namesake.ssn)}`,
      source: run.source,
      text: `${labelOf(mention)} has one SSN here and another in ${elsewhere}. Which is right?`,
      choices: {
        there: `The one in ${elsewhere}, ${maskSsn(namesake.ssn)}`,
        here: `The one in this file, ${maskSsn(ssn)}`,
        both: 'Both: they are two people',
      },
    });
    if (needed(asked) === 'here') namesake.ssn = ssn;
    return asked.reply === 'both' ? undefined : namesake;
  }

  #withoutSsn(line: Line): Person | undefined {
    const { mention } = line;
    const { employeeNumber, otherNumber, lastFour } = mention;
    const numbered = this.#with(
      employeeNumber && `#${numberKey(employeeNumber)}`,
      otherNumber && `##${numberKey(otherNumber)}`,
    );
    const fitting = numbered.filter(
      (other) => !isStranger(other, mention) && !differ(lastFourOf(other), lastFour),
    );
    if (numbered[0] && fitting.length === 0)
      throw new RowProblem(
        '',
        `This employee number belongs to ${labelOf(numbered[0])}. Correct the number or the name.`,
      );
    const sharesMore = (other: Person): boolean => {
      const score = agreement(other, mention, false);
      return differ(other.birthDate, mention.birthDate) ? score >= 4 : score >= 2;
    };
    const byDigits = (): Person[] => this.#with(lastFour).filter(sharesMore);
    const byName = (): Person[] =>
      this.#with(...nameKeys(mention.name)).filter((other) => !contradicts(other, mention));
    let found = fitting;
    for (const next of [byDigits, byName]) if (found.length === 0) found = next();
    return found.length > 1 ? this.#chooseAmong(found, line) : (found[0] ?? this.#askAboutNearNames(line));
  }

  /** Dan for Daniel, a slip in the surname, or a maiden name, where the row has nothing else to go by. */
  #askAboutNearNames(line: Line): Person | undefined {
    const { mention, run, job, coverage } = line;
    if (job || coverage?.some(({ basis }) => basis === 'cobra' || basis === 'retiree')) return undefined;
    const near = this.#with(...nearKeys(mention.name)).filter(
      (other) =>
        other.ssn &&
        !differ(lastFourOf(other), mention.lastFour) &&
        !differ(other.birthDate, mention.birthDate) &&
        other.lines.every((one) => one.run !== run),
    );
    if (near.length === 0 || near.length > 4) return undefined;
    return this.#ask(`Nobody on the payroll is called ${labelOf(mention)}. Who is it?`, near, line, {
      none: 'Someone else',
    });
  }

  #chooseAmong(people: readonly Person[], line: Line): Person | undefined {
    const { mention, run } = line;
    const scores = people.map((other) => agreement(other, mention, this.#withSuffixes.has(run)));
    const best = people.filter((_, at) => scores[at] === Math.max(...scores)).slice(0, 9);
    if (best.length === 1) return best[0];
    return this.#ask(
      `More than one employee could be ${labelOf(line.mention)}. Which one is it?`,
      best,
      line,
    );
  }

  #ask(text: string, best: readonly Person[], { mention, run }: Line, more = {}): Person | undefined {
    const keyOf = (person: Person): string => lastFourOf(person) || person.employeeNumber;
    const describe = (person: Person): string =>
      [
        labelOf(person),
        person.ssn && maskSsn(person.ssn),
        person.employeeNumber && `number ${person.employeeNumber}`,
        person.birthDate && `born ${formatDate(person.birthDate)}`,
      ]
        .filter(Boolean)
        .join(', ');
    const asked = this.#questions.ask({
      about: `Who is meant by ${describe({ ...mention, worker: undefined, lines: [] })} in ${run.source}`,
      source: run.source,
      text,
      choices: { ...Object.fromEntries(best.map((person) => [keyOf(person), describe(person)])), ...more },
    });
    const reply = needed(asked);
    return best.find((person) => keyOf(person) === reply);
  }
}

/** Gives each line to its person. Those with an SSN go first, so that the order of the files does not matter. */
export function findPeople(
  lines: readonly Line[],
  workers: readonly Worker[],
  questions: Questions,
): Person[] {
  const index = new PeopleIndex(workers, lines, questions);
  const groups = [
    ...groupFew(
      lines.filter(({ outcome }) => outcome === 'unchanged'),
      ({ mention }) => mention,
    ).values(),
  ];
  const turnOf = ([line]: Line[]): number =>
    (line?.mention.ssn ? 0 : 2) + (line?.job ? 0 : line && hasName(line.mention) ? 1 : 1.5);
  for (const alike of groups.sort((a, b) => turnOf(a) - turnOf(b))) {
    try {
      const own = alike[0] && index.personOf(alike[0]).lines;
      for (const line of alike) own?.push(line);
    } catch (error) {
      if (!(error instanceof RowProblem)) throw error;
      for (const line of alike) line.outcome = error;
    }
  }
  return index.all.filter((person) => person.lines.length > 0);
}
