import {
  CODES,
  findCarried,
  MEDICAL,
  parseCarrierCode,
  planLabel,
  type Code,
} from '../../model/carriers/connections.ts';
import {
  isBlankAddress,
  isForeign,
  parseUsState,
  parseUsZip,
  type Address,
} from '../../model/values/address.ts';
import { isFlat, type CodeRule, type Guide } from '../../model/carriers/carrier-guide.ts';
import { TIERS } from '../../model/carriers/carriers.ts';
import { addDays, ageOn, formatDate, type CalendarDate } from '../../model/values/dates.ts';
import { isFiller, maskSsn, type Ssn } from '../../model/values/identifiers.ts';
import { listName } from '../../model/values/names.ts';
import type { Gap, ListedPerson } from '../../model/carriers/outbound.ts';
import { codeProblem, type Destination } from '../../workflow/outbound/connections.ts';
import { carriedSpans } from '../../workflow/outbound/coverage.ts';
import { DAYS_BACK, type NewsLine } from '../../workflow/outbound/differences.ts';
import { isEnding, type Entry, type FileScope } from '../../workflow/outbound/entries.ts';
import type { Family } from '../../workflow/outbound/family.ts';
import { addressFor, DISABILITY_LINES, employmentFor, relationshipFor, tierFor } from './member-loop.ts';
import { plainText, spellAddress, spellName, spellPhone } from './spelling.ts';

/** Each is a sentence, or false where there is nothing to say. */
type Findings = (string | false | null | undefined)[];

export function nameOf({ name, ssn }: Pick<ListedPerson, 'name' | 'ssn'>): string {
  return listName(name) || (ssn ? maskSsn(ssn) : 'A person with no name');
}

export function fileGap(message: string, blocks = true): Gap {
  return { blocks, memberId: null, who: '', message };
}

export function gapsOf(person: ListedPerson, blocks: boolean, findings: Findings): Gap[] {
  return [...new Set(findings)].flatMap((message) =>
    message ? { blocks, memberId: person.memberId, who: nameOf(person), message } : [],
  );
}

function addressProblem(address: Address, guide: Guide): string | false {
  if (isBlankAddress(address)) return 'The address is missing.';
  const { line1, city, state, country } = spellAddress(address, guide);
  if (line1 === '' || city.length < 2) return 'The address needs a street and a city.';
  if (!isForeign(address))
    return (
      !(parseUsState(address.state).ok && parseUsZip(address.zip).ok) &&
      'The address needs a valid state and ZIP code.'
    );
  if (guide.needs.includes('usAddress'))
    return 'This file takes only US addresses. Enter one, such as the employer’s.';
  if (country === '') return 'The country is not known. Write its name in full.';
  return country === 'CA' && state.length !== 2 && 'A Canadian address needs the province’s two letters.';
}

function personProblems(entry: Entry, scope: FileScope): Findings {
  const { guide, day } = scope;
  const { person, subscriber, lines } = entry;
  const { ssn, birthDate, details, isSubscriber } = person;
  const needs = (what: Guide['needs'][number]): boolean => guide.needs.includes(what);
  const name = spellName(person.name, guide);
  const address = addressFor(entry, guide);
  const employment = isSubscriber ? employmentFor(person, scope) : null;
  const isNewborn = birthDate !== null && ageOn(birthDate, day) < 1;
  const hasDisability = lines.some((line) => DISABILITY_LINES.includes(line.line) && !isEnding(line));
  return [
    (name.first === '' || plainText(person.name.last, false) === '') && 'The first or last name is missing.',
    ssn !== null && isFiller(ssn) && 'The SSN is a filler. Enter the real one.',
    ssn === null &&
      (needs('everySsn') || (needs('ssnAfterFirstYear') && !isNewborn)) &&
      'The SSN is missing.',
    birthDate === null && 'The birth date is missing.',
    !guide.sexes.includes(details.sex) &&
      `The sex is missing. This carrier takes ${guide.sexes.join(' or ')}.`,
    relationshipFor(person, guide) === '' &&
      (details.relationshipCode === ''
        ? 'The relationship is missing.'
        : 'This carrier has no code for the relationship. Choose another.'),
    (isSubscriber || address !== subscriber.details.address) && addressProblem(address, guide),
    isSubscriber && needs('hireDate') && !details.hireDate && 'The hire date is missing.',
    isSubscriber &&
      needs('phone') &&
      spellPhone(details.phone) === '' &&
      'A phone number of ten digits is missing.',
    employment === '' &&
      needs('employmentStatus') &&
      `The employment status is missing. This carrier takes ${guide.employmentStatuses.join(', ')}.`,
    employment === 'RT' &&
      needs('retirementDate') &&
      !person.leftOn &&
      'The retirement date is missing. Enter it as the termination date on the roster.',
    !isFlat(guide) &&
      lines.some((line) => line.benefitStatus === 'C') &&
      !/^\d{1,2}$/.test(details.cobraEvent) &&
      'The event that led to COBRA is missing.',
    isSubscriber &&
      hasDisability &&
      guide.sends.includes('income') &&
      !person.pay &&
      'Disability coverage needs the pay rate. Enter it on the roster.',
  ];
}

function codeProblems(line: NewsLine, guide: Guide): string[] {
  return (Object.entries(guide.codes) as [Code, CodeRule][]).flatMap(([code, rule]) => {
    const label = `${CODES[code]} of ${planLabel(line)}`;
    const room = code === 'planCode' ? 50 : 30;
    if (!parseCarrierCode(line[code]).ok || line[code].length > room)
      return `${label} is too long, or holds a character that the file cannot.`;
    return codeProblem(label, line[code], rule) ?? [];
  });
}

const DEPENDENTS_ALONE = ['SPO', 'SPC', 'CHD', 'DEP'];

function lineProblems(line: NewsLine, { person }: Entry, guide: Guide): Findings {
  const tier = TIERS[line.tier] ?? line.tier;
  if (!line.isCovered && !guide.takesDependentsAlone)
    return [
      `Dependents have ${planLabel(line)} from ${formatDate(line.start)} without the subscriber, and this file cannot say so. Check the dates.`,
    ];
  return [
    !guide.lines.includes(line.line) &&
      `This carrier does not take the insurance line of ${planLabel(line)}.`,
    !guide.benefitStatuses.includes(line.benefitStatus) &&
      `This carrier has no code for the benefit status of ${planLabel(line)}. Type one of ${guide.benefitStatuses.join(', ')}.`,
    person.isSubscriber &&
      tierFor(line, guide) === '' &&
      `This carrier has no tier “${tier}”. Change the tiers of ${planLabel(line)}, or type this person’s tier.`,
    person.isSubscriber &&
      !isFlat(guide) &&
      line.isCovered === DEPENDENTS_ALONE.includes(line.tier) &&
      `The typed tier “${tier}” does not fit who is covered. Correct one or the other.`,
  ];
}

function cautions(entry: Entry, { guide, day }: FileScope, today: CalendarDate): Findings {
  const { person, before, lines, altered } = entry;
  const isCut = (text: string, room: number): boolean => plainText(text, guide.punctuation).length > room;
  const { name, details } = person;
  const { limits } = guide;
  const spelled = spellName(name, guide);
  const lastName = guide.suffixInLastName ? `${name.last} ${name.suffix}` : name.last;
  const { line1, line2, city } = addressFor(entry, guide);
  const isFresh = !before || altered.length > 0;
  return [
    isFresh &&
      (isCut(name.first, limits.first) || isCut(lastName, limits.last)) &&
      `The name is cut to ${spelled.last}, ${spelled.first}.`,
    isFresh &&
      person.isSubscriber &&
      (isCut(line1, limits.street) || isCut(line2, limits.street) || isCut(city, limits.city)) &&
      `The address is cut to ${limits.street} characters a line, and the city to ${limits.city}.`,
    isFresh &&
      person.isSubscriber &&
      details.phone !== '' &&
      spellPhone(details.phone) === '' &&
      'The phone number does not have ten digits, so it is left out.',
    // Sanford's guide requires these in one place and not in another.
    guide.needs.includes('adultSsns') &&
      !person.ssn &&
      person.birthDate &&
      ageOn(person.birthDate, day) >= 18 &&
      'The SSN is missing. This carrier asks for one for each adult.',
    guide.format === 'tufts' &&
      altered.includes('birth date') &&
      'Tufts wants a corrected birth date on paper first.',
    ...lines.flatMap((line) => [
      line.news === 'void' &&
        `${planLabel(line)} from ${formatDate(line.start)} was sent but is no longer on file, so it is canceled as never in effect.${guide.voids === 'unstated' ? ' The guide has no code for that, so tell the carrier too.' : ''}`,
      line.news === 'ended' &&
        line.end !== null &&
        line.end < addDays(day, -DAYS_BACK) &&
        `The end on ${formatDate(line.end)} is over ${DAYS_BACK} days back. The carrier may use a later date.`,
      guide.hasPositionalPlanCode &&
        line.end !== null &&
        line.end > addDays(today, 30) &&
        `The end on ${formatDate(line.end)} is over 30 days ahead, which this carrier does not take. Send the file later.`,
      guide.format === 'tufts' &&
        line.news !== 'void' &&
        line.end?.endsWith('-01') &&
        'Tufts reads an end on the 1st as the day before, so the 2nd is sent.',
    ]),
  ];
}

function looksLike(a: Address, b: Address): boolean {
  const key = ({ line1, zip }: Address): string => `${/\d+/.exec(line1)?.[0]} ${zip.slice(0, 5)}`;
  return key(a) === key(b);
}

/** Gathers what is missing or doubtful as the families go by. */
export class GapFinder {
  readonly #ofPeople: Gap[] = [];
  readonly #ofCodes = new Map<string, Gap[]>();
  readonly #holders = new Map<Ssn, number>();
  readonly #destination: Destination;
  readonly #scope: FileScope;
  readonly #today: CalendarDate;
  isBlocked = false;

  constructor(destination: Destination, scope: FileScope, today: CalendarDate) {
    this.#destination = destination;
    this.#scope = scope;
    this.#today = today;
  }

  /** A code that several people lack is said once, since the plan is the place to enter it. */
  get gaps(): Gap[] {
    const codes = [...this.#ofCodes].flatMap(([message, gaps]) =>
      gaps.length > 3 ? fileGap(`${message} Enter it on the plan; ${gaps.length} people need it.`) : gaps,
    );
    return [...codes, ...this.#ofPeople];
  }

  check(family: Family, entries: readonly Entry[]): void {
    const found = [
      ...this.#familyGaps(family, entries),
      ...entries.flatMap((entry) => this.#entryGaps(entry)),
    ];
    const distinct = new Map(found.map((gap) => [`${gap.memberId} ${gap.message}`, gap]));
    this.#ofPeople.push(...distinct.values());
    this.isBlocked ||= found.some(({ blocks }) => blocks);
  }

  #entryGaps(entry: Entry): Gap[] {
    const { person, lines } = entry;
    const { guide } = this.#scope;
    for (const gap of gapsOf(
      person,
      true,
      lines.flatMap((line) => codeProblems(line, guide)),
    )) {
      if (!this.#ofCodes.get(gap.message)?.push(gap)) this.#ofCodes.set(gap.message, [gap]);
      this.isBlocked = true;
    }
    const isChecked = person.ssn !== null && guide.needs.includes('uniqueSsns');
    const holder = isChecked && person.ssn ? this.#holders.get(person.ssn) : undefined;
    if (isChecked && person.ssn) this.#holders.set(person.ssn, person.memberId);
    return [
      ...gapsOf(person, true, [
        ...personProblems(entry, this.#scope),
        ...lines.flatMap((line) => lineProblems(line, entry, guide)),
        holder !== undefined &&
          holder !== person.memberId &&
          'Someone else in the file has this SSN, which this carrier refuses.',
      ]),
      ...gapsOf(person, false, cautions(entry, this.#scope, this.#today)),
    ];
  }

  #familyGaps({ ssn, relatives, offersTaken, rosterAddress }: Family, entries: readonly Entry[]): Gap[] {
    const { plans } = this.#destination;
    const { day } = this.#scope;
    const isCurrent = (end: CalendarDate | null): boolean => end === null || end >= day;
    const gaps = relatives.flatMap((relative) =>
      gapsOf(
        relative.person,
        true,
        carriedSpans(relative, plans).map(
          ({ start, end, carried }) =>
            start === null && isCurrent(end) && `The start of ${planLabel(carried)} is missing.`,
        ),
      ),
    );
    const taken = offersTaken.find(
      ({ plan, coverageEnd }) => isCurrent(coverageEnd) && findCarried(plans, MEDICAL, plan),
    );
    if (taken && !relatives.some(({ person, spans }) => person.isSubscriber && spans.length > 0)) {
      const message = `An offer of ${taken.plan} was taken, but there is no enrollment, so this person is not in the file.`;
      gaps.push({ blocks: false, memberId: null, who: maskSsn(ssn), message });
    }
    const head = entries[0]?.subscriber;
    if (!head) return gaps;
    const message = `The subscriber, ${maskSsn(ssn)}, is not among the members. Add that person.`;
    const hasMoved = rosterAddress && !looksLike(rosterAddress, head.details.address);
    return [
      ...gaps,
      ...gapsOf(head, true, [!head.isSubscriber && message]),
      ...gapsOf(head, false, [
        hasMoved && 'The roster has another address. To send that one, empty the member’s own.',
      ]),
    ];
  }
}
