import { EMPTY_ADDRESS, type Address } from '../../model/values/address.ts';
import { ACTIONS, NO_DETAILS, TIERS, type StatedLine } from '../../model/carriers/carriers.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import { EMPTY_NAME } from '../../model/values/names.ts';
import type { Identity } from '../../model/aca-file/same-person.ts';
import { MAX_TEXT_LENGTH, tidyText } from '../../model/values/text.ts';
import { readDate, readSsn, tidyAddress, type ReadRecord } from '../carriers/batch.ts';
import type { Segment } from './tokenizer.ts';

/** Several guides print the letters O and I for the digits. */
const MISPRINTS: Readonly<Record<string, string>> = { OF: '0F', IL: '1L' };

const DATED_ACTIONS: readonly string[] = [ACTIONS.end, ACTIONS.delete, ACTIONS.reinstate];

/** Which loop the next segment belongs to. `other` holds what is about someone or something else. */
type Place = 'member' | 'former' | 'mailing' | 'line' | 'other' | 'report';

export function textAt(segment: Segment, position: number): string {
  const text = segment[position];
  return text ? tidyText(text).slice(0, MAX_TEXT_LENGTH) : '';
}

/** Reads loop 2000 of an 834, from one INS to the next. */
export class MemberLoop {
  readonly #read: ReadRecord;
  readonly #shared = { group: '', division: '', category: '', benefitStatus: '' };
  #place: Place = 'member';
  #home: Address = { ...EMPTY_ADDRESS };
  #mailing: Address | null = null;
  #hasName = false;

  constructor(ins: Segment, number: number) {
    const details = {
      ...NO_DETAILS,
      relationshipCode: textAt(ins, 2),
      cobraEvent: textAt(ins, 7),
      employmentStatus: textAt(ins, 8),
      birthOrder: ins.length > 12 ? (ins.slice(12).findLast((text) => /^\d{1,2}$/.test(text)) ?? '') : '',
    };
    const who = textAt(ins, 1).toUpperCase();
    // prettier-ignore
    const record = {
      isSubscriber: who === 'Y', action: textAt(ins, 3), ssn: null, name: EMPTY_NAME, birthDate: null, subscriberSsn: null,
      details, former: null, eligibleFrom: null, eligibleTo: null, changedOn: null, lines: [],
    };
    this.#read = { number, record, problems: [], warnings: [] };
    this.#shared.benefitStatus = textAt(ins, 5);
    if (who !== 'Y' && who !== 'N')
      this.#read.problems.push({
        place: 'INS01',
        message: 'This must be Y for a subscriber or N for a dependent.',
      });
    // Senders miscount the empty elements before INS11, so the death date is found by its qualifier.
    const death = ins.indexOf('D8');
    if (death > 0) details.deathDate = this.#date(ins, death + 1, 'INS12');
  }

  /** DTP*303 beside the member. It dates a fragment that has no header. */
  asOf: CalendarDate | null = null;

  take(segment: Segment): void {
    const id = segment[0];
    if (id === 'HD') return this.#startLine(segment);
    if (this.#place === 'report') return;
    switch (id) {
      case 'REF':
        return this.#reference(segment);
      case 'DTP':
        return this.#dated(segment);
      case 'NM1':
        return this.#name(segment);
      case 'N3':
      case 'N4':
        return this.#address(segment);
      case 'DMG':
        return this.#demographics(segment);
      case 'PER':
        if (this.#place === 'member')
          this.#read.record.details.phone = segment.find((text) => /^\d{10}$/.test(text)) ?? '';
        return;
      case 'D8':
        this.#read.record.details.deathDate = this.#date(segment, 1, 'INS12');
        return;
      case 'LS':
        this.#place = 'report';
        return;
      case 'COB':
      case 'LX':
      case 'DSB':
        this.#place = 'other';
    }
  }

  finish(): ReadRecord {
    const { record, problems } = this.#read;
    record.details.address = tidyAddress(this.#mailing?.line1 ? this.#mailing : this.#home);
    // Some sources put the day's date on every record. Kept, it would make each week's records all new.
    if (DATED_ACTIONS.includes(record.action)) record.changedOn = this.asOf;
    for (const line of record.lines)
      if (line.start === null && line.end === null && record.action !== ACTIONS.audit)
        line.changedOn ??= this.asOf;
    if (record.name.last === '' && record.name.first === '')
      problems.push({
        place: 'NM1',
        message: 'The record has no member name. Ask the sender to correct it.',
      });
    return this.#read;
  }

  #date(segment: Segment, position: number, place: string): CalendarDate | null {
    return readDate(segment[position]?.trim() ?? '', place, this.#read);
  }

  #reference(segment: Segment): void {
    const given = textAt(segment, 1);
    const [qualifier, value] = [MISPRINTS[given] ?? given, textAt(segment, 2)];
    const { details, lines } = this.#read.record;
    const line = this.#place === 'line' ? lines.at(-1) : undefined;
    if (line) {
      if (qualifier === '1L') line.policy = value;
      else if (qualifier === '17') line.category = value;
    } else if (this.#place !== 'member') return;
    else if (qualifier === '0F') details.subscriberId = value.replace(/^(\d{3})-(\d\d)-(\d{4})$/, '$1$2$3');
    else if (qualifier === '1L') this.#shared.group = value === 'BLANK_VALU' ? '' : value;
    else if (qualifier === 'DX') this.#shared.division = value;
    else if (qualifier === '17') this.#shared.category = value;
    else if (qualifier === '23') details.memberId = value;
  }

  #dated(segment: Segment): void {
    const { record } = this.#read;
    const qualifier = textAt(segment, 1);
    // A range, RD8, is CCYYMMDD-CCYYMMDD.
    const [first = '', last = first] = textAt(segment, 3).split(segment[2] === 'RD8' ? '-' : '\n');
    const date = (text = first): CalendarDate | null => readDate(text, `DTP*${qualifier}`, this.#read);
    const line = this.#place === 'line' ? record.lines.at(-1) : undefined;
    if (line) {
      if (qualifier === '348') line.start = date();
      if (qualifier === '349' || (qualifier === '348' && last !== first)) line.end = date(last);
      if (qualifier === '303') line.changedOn = date();
    } else if (this.#place !== 'member') return;
    else if (qualifier === '356') record.eligibleFrom = date();
    else if (qualifier === '357' || qualifier === '349') record.eligibleTo = date();
    else if (qualifier === '303') this.asOf = date();
    else if (qualifier === '336') record.details.hireDate = date();
  }

  #name(segment: Segment): void {
    const { record } = this.#read;
    const role = textAt(segment, 1);
    const isMember = !this.#hasName && (role === 'IL' || role === '74' || role === '1L');
    if (!isMember && role !== '70') {
      this.#place = role === '31' ? 'mailing' : 'other';
      return;
    }
    const qualifier = segment.indexOf('34', 5);
    const who: Identity = isMember
      ? record
      : (record.former = { ssn: null, name: EMPTY_NAME, birthDate: null });
    const suffix = qualifier === 7 ? '' : textAt(segment, 7);
    who.name = {
      first: textAt(segment, 4),
      middle: qualifier === 5 ? '' : textAt(segment, 5),
      last: textAt(segment, 3),
      suffix,
    };
    if (qualifier > 0 && qualifier < 10)
      who.ssn = readSsn(textAt(segment, qualifier + 1), 'NM109', this.#read);
    this.#hasName ||= isMember;
    this.#place = isMember ? 'member' : 'former';
  }

  #address(segment: Segment): void {
    if (this.#place !== 'member' && this.#place !== 'mailing') return;
    const address = this.#place === 'member' ? this.#home : (this.#mailing ??= { ...EMPTY_ADDRESS });
    if (segment[0] === 'N3') [address.line1, address.line2] = [textAt(segment, 1), textAt(segment, 2)];
    else {
      [address.city, address.state] = [textAt(segment, 1), textAt(segment, 2)];
      [address.zip, address.country] = [textAt(segment, 3), textAt(segment, 4)];
    }
  }

  #demographics(segment: Segment): void {
    const { record } = this.#read;
    if (this.#place === 'former' && record.former) record.former.birthDate = this.#date(segment, 2, 'DMG02');
    if (this.#place !== 'member') return;
    record.birthDate = this.#date(segment, 2, 'DMG02');
    record.details.sex = textAt(segment, 3);
    record.details.maritalStatus = textAt(segment, 4);
  }

  #startLine(segment: Segment): void {
    const { group, division, category, benefitStatus } = this.#shared;
    // prettier-ignore
    const line: StatedLine = {
      action: textAt(segment, 1), line: textAt(segment, 3).toUpperCase(), planCode: planCodeAt(segment, 4), tier: textAt(segment, 5).toUpperCase(),
      group, division, policy: '', category, benefitStatus, start: null, end: null, changedOn: null,
    };
    if (!Object.hasOwn(TIERS, line.tier) && segment.length > 6) realign(line, segment);
    this.#read.record.lines.push(line);
    this.#place = 'line';
  }
}

/** Spaces are kept, because some carriers read the code by position. */
function planCodeAt(segment: Segment, position: number): string {
  const text = segment[position];
  return text
    ? text
        .replace(/\p{Cc}/gu, ' ')
        .trimEnd()
        .slice(0, MAX_TEXT_LENGTH)
    : '';
}

/** A doubled separator pushes the plan and the tier to the right. */
function realign(line: StatedLine, segment: Segment): void {
  const later = segment
    .slice(5)
    .map(tidyText)
    .filter((text) => text !== '');
  const tier = later.find((text) => Object.hasOwn(TIERS, text));
  if (line.planCode === '' && line.tier.length > 3) [line.planCode, line.tier] = [line.tier, ''];
  if (tier) line.tier = tier;
}
