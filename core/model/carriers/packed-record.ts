import type { CalendarDate } from '../values/dates.ts';
import type { MemberRecord, StatedLine } from './carriers.ts';
import type { Ssn } from '../values/identifiers.ts';
import type { Identity } from '../aca-file/same-person.ts';

// A member record as one line of text: small, and equal records are equal text. Databases hold these, so a
// new value goes at the end of its part. No value has a tab or a form feed, as the readers tidy all text.

const PART = '\f';
const TAB = 9;

function packIdentity({ ssn, name, birthDate }: Identity): string {
  return [ssn, name.first, name.middle, name.last, name.suffix, birthDate].join('\t');
}

function packLine(line: StatedLine): string {
  // prettier-ignore
  return [
    line.action, line.line, line.planCode, line.tier, line.group, line.division, line.policy, line.category,
    line.benefitStatus, line.start, line.end, line.changedOn,
  ].join('\t');
}

export function packRecord(record: MemberRecord): string {
  const { details, former } = record;
  const { address } = details;
  // prettier-ignore
  const facts = [
    record.action, record.subscriberSsn, record.eligibleFrom, record.eligibleTo, record.changedOn,
    details.relationshipCode, details.sex, details.maritalStatus, details.subscriberId, details.memberId,
    details.cobraEvent, details.employmentStatus, details.birthOrder, details.hireDate, details.deathDate,
    address.line1, address.line2, address.city, address.state, address.zip, address.country, details.phone,
  ].join('\t');
  const people = [packIdentity(record), former ? packIdentity(former) : ''];
  return [record.isSubscriber ? 'Y' : 'N', ...people, facts, ...record.lines.map(packLine)].join(PART);
}

class Values {
  readonly #part: string;
  #at = 0;

  constructor(part = '') {
    this.#part = part;
  }

  text(): string {
    const [part, from] = [this.#part, this.#at];
    let to = from;
    while (to < part.length && part.charCodeAt(to) !== TAB) to++;
    this.#at = to + 1;
    return to === from ? '' : part.slice(from, to);
  }

  date(): CalendarDate | null {
    return (this.text() || null) as CalendarDate | null;
  }

  ssn(): Ssn | null {
    return (this.text() || null) as Ssn | null;
  }
}

function unpackIdentity(part: string | undefined): Identity {
  const next = new Values(part);
  return {
    ssn: next.ssn(),
    name: { first: next.text(), middle: next.text(), last: next.text(), suffix: next.text() },
    birthDate: next.date(),
  };
}

function unpackLine(part: string): StatedLine {
  const next = new Values(part);
  // prettier-ignore
  return {
    action: next.text(), line: next.text(), planCode: next.text(), tier: next.text(), group: next.text(),
    division: next.text(), policy: next.text(), category: next.text(), benefitStatus: next.text(),
    start: next.date(), end: next.date(), changedOn: next.date(),
  };
}

export function isPackedSubscriber(packed: string): boolean {
  return packed.startsWith('Y');
}

export function unpackRecord(packed: string): MemberRecord {
  const parts = packed.split(PART);
  const { ssn, name, birthDate } = unpackIdentity(parts[1]);
  const next = new Values(parts[3]);
  // prettier-ignore
  return {
    isSubscriber: parts[0] === 'Y', ssn, name, birthDate, former: parts[2] ? unpackIdentity(parts[2]) : null,
    action: next.text(), subscriberSsn: next.ssn(), eligibleFrom: next.date(), eligibleTo: next.date(),
    changedOn: next.date(),
    details: {
      relationshipCode: next.text(), sex: next.text(), maritalStatus: next.text(), subscriberId: next.text(),
      memberId: next.text(), cobraEvent: next.text(), employmentStatus: next.text(), birthOrder: next.text(),
      hireDate: next.date(), deathDate: next.date(),
      address: {
        line1: next.text(), line2: next.text(), city: next.text(), state: next.text(), zip: next.text(),
        country: next.text(),
      },
      phone: next.text(),
    },
    lines: parts.slice(4).map(unpackLine),
  };
}
