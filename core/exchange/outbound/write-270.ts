import { parseCarrierCode } from '../../model/carriers/connections.ts';
import { SEXES } from '../../model/carriers/member-codes.ts';
import type { Member } from '../../model/facts/benefits.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { Gap, ListedPerson } from '../../model/carriers/outbound.ts';
import type { Store } from '../../store/store.ts';
import { settingProblems, type Destination } from '../../workflow/outbound/connections.ts';
import { familyOf } from '../../workflow/outbound/family.ts';
import { fileGap, gapsOf } from './gaps.ts';
import { dateAndTime, Interchange, type Elements, type Stamp } from './interchange.ts';
import { compactDate, fitted } from './spelling.ts';
import type { Written } from './write-834.ts';

const MOST_IN_A_SET = 99;

interface Inquiry {
  day: CalendarDate;
  /** `subscriber` is there for a dependent whom the carrier can find only through the family. */
  people: { person: ListedPerson; subscriber: ListedPerson | undefined }[];
  gaps: Gap[];
}

function carrierId({ details, isSubscriber }: ListedPerson): string {
  const id = parseCarrierCode(details.memberId || (isSubscriber ? details.subscriberId : ''));
  return id.ok ? id.value : '';
}

/** A carrier can find a person by any two of these. */
function isFindable(person: ListedPerson): boolean {
  return (
    [carrierId(person), fitted(person.name.last, 60), person.birthDate, person.ssn].filter(Boolean).length >=
    2
  );
}

export function inquiryFor(
  store: Store,
  destination: Destination,
  members: readonly Member[],
  { day, today }: { day: CalendarDate; today: CalendarDate },
): Inquiry {
  const gaps = settingProblems(destination, false).map((problem) => fileGap(problem));
  if (day > today)
    gaps.push(fileGap('An inquiry cannot ask about a day that has not come. Choose an earlier one.'));
  const people = members.flatMap(({ id, ein, subscriberSsn }) => {
    const family = familyOf(store, ein, subscriberSsn, day).relatives.map((relative) => relative.person);
    const person = family.find(({ memberId }) => memberId === id);
    if (!person) return [];
    const standsAlone = person.isSubscriber || carrierId(person) !== '';
    const subscriber = standsAlone ? undefined : family.find(({ isSubscriber }) => isSubscriber);
    gaps.push(
      ...gapsOf(person, true, [
        !isFindable(person) && 'The carrier needs two of: member ID, name, birth date and SSN.',
        !standsAlone && !subscriber && 'The subscriber is not among the members. Add that person.',
      ]),
    );
    return { person, subscriber };
  });
  return { day, people, gaps };
}

function describe(role: string, person: ListedPerson): Elements[] {
  const { name, ssn, birthDate, details } = person;
  const id = carrierId(person);
  const sex = details.sex !== 'U' && details.sex in SEXES ? details.sex : '';
  return [
    [
      'NM1',
      role,
      1,
      fitted(name.last, 60),
      fitted(name.first, 35),
      fitted(name.middle, 25),
      '',
      fitted(name.suffix, 10),
      ...(id ? ['MI', id] : []),
    ],
    ...(ssn ? [['REF', 'SY', ssn]] : []),
    ...(birthDate ? [['DMG', 'D8', compactDate(birthDate), sex]] : []),
  ];
}

/** Each person's trace number is the file's control number and their member number, which the answer repeats. */
export function write270(
  { connection: { ein }, guide, settings }: Destination,
  { day, people }: Inquiry,
  stamp: Stamp,
): Written {
  const envelope = { ...guide.envelope, hasTestMark: true };
  const file = new Interchange(
    { type: '270', group: 'HS', version: '005010X279A1', envelope, settings },
    stamp,
  );
  const { date, time } = dateAndTime(stamp.now);
  for (let from = 0; from < people.length; from += MOST_IN_A_SET) {
    let level = 2;
    for (const { person, subscriber } of people.slice(from, from + MOST_IN_A_SET)) {
      const opening: Elements[] = subscriber
        ? [['HL', ++level, 2, 22, 1], ...describe('IL', subscriber), ['HL', ++level, level - 1, 23, 0]]
        : [['HL', ++level, 2, 22, 0]];
      file.add(person.memberId, [
        ...opening,
        ['TRN', 1, `${stamp.control}-${person.memberId}`, `1${ein}`],
        ...describe(subscriber ? '03' : 'IL', person),
        ['DTP', '291', 'D8', compactDate(day)],
        ['EQ', 30],
      ]);
    }
    file.closeSet([
      ['BHT', '0022', 13, `${stamp.control}-${file.positions.length + 1}`, date, time.slice(0, 4)],
      ['HL', 1, '', 20, 1],
      [
        'NM1',
        'PR',
        2,
        fitted(settings.payerName, 60),
        '',
        '',
        '',
        '',
        guide.header.payerQualifier === 'FI' ? 'FI' : 'PI',
        settings.payerId,
      ],
      ['HL', 2, 1, 21, 1],
      ['NM1', 'P5', 2, fitted(settings.sponsorName, 60), '', '', '', '', 'FI', ein],
    ]);
  }
  return { bytes: file.bytes(), positions: file.positions };
}
