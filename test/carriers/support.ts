import { readFileSync } from 'node:fs';
import type { TestContext } from 'vitest';
import { listName } from '../../core/model/values/names.ts';
import { enrollments, members } from '../../core/store/tables/benefits.ts';
import type { InputOf } from '../../service/operations/index.ts';
import { openDesk, openTestStore, uploadOf } from '../support/desk.ts';
import { sharedPath } from '../support/shared.ts';

export const NOW = new Date(2026, 11, 18, 12);
export const EMPLOYER_CSV = 'Tax Year,EIN,Name,Form Type\n2026,62-0000001,Town of Ashford,C\n';

export interface Heading {
  date?: string;
  /** BGN08. */
  action?: string;
  sender?: string;
  receiver?: string;
  ein?: string;
  policy?: string;
}

/** A sound interchange around member loops, which are written with `~` between segments. */
export function interchange(loops: string[], heading: Heading = {}) {
  const {
    date = '20260105',
    action = '4',
    sender = 'ASHFORD',
    receiver = 'ACME',
    ein = '620000001',
    policy,
  } = heading;
  const set = [
    'ST*834*0001*005010X220A1',
    `BGN*00*1*${date}*1200****${action}`,
    ...(policy ? [`REF*38*${policy}`] : []),
    `N1*P5*TOWN OF ASHFORD*FI*${ein}`,
    `N1*IN*${receiver} HEALTH*94*${receiver}`,
    ...loops.flatMap((loop) => loop.split(/~\s*/).filter(Boolean)),
  ];
  return [
    `ISA*00*          *00*          *ZZ*${sender.padEnd(15)}*ZZ*${receiver.padEnd(15)}*${date.slice(2)}*1200*^*00501*000000001*0*P*:`,
    `GS*BE*${sender}*${receiver}*${date}*1200*1*X*005010X220A1`,
    ...set,
    `SE*${set.length + 1}*0001`,
    'GE*1*1',
    'IEA*1*000000001',
    '',
  ].join('~\n');
}

export interface Who {
  first: string;
  last: string;
  born: string;
  ssn: string;
  /** INS02. */
  relation: string;
  /** REF*0F. */
  family: string;
}

export const IRIS: Who = {
  first: 'Iris',
  last: 'Hale',
  born: '19840412',
  ssn: '410120001',
  relation: '18',
  family: 'E100',
};
export const OWEN: Who = { ...IRIS, first: 'Owen', born: '19820203', ssn: '410120002', relation: '01' };
export const MILO: Who = { ...IRIS, first: 'Milo', born: '20150930', ssn: '410120003', relation: '19' };
export const NORA: Who = {
  first: 'Nora',
  last: 'Pike',
  born: '19700101',
  ssn: '410120004',
  relation: '18',
  family: 'E200',
};

export interface Said {
  action?: string;
  status?: string;
  line?: string;
  plan?: string;
  tier?: string;
  group?: string;
  /** What follows INS05. */
  ins?: string;
  /** Segments beside the member, after the name, and under the HD. */
  member?: string;
  named?: string;
  after?: string;
}

/** One member loop. `dates` is "start", "start-end" or "-end"; with `null` there is no HD. */
export function loop(who: Who, dates: string | null, said: Said = {}) {
  const { action = '030', status = 'A', line = 'HLT', plan = '', tier = '', group = 'G1', ins = '' } = said;
  const [start, end] = dates?.split('-') ?? [];
  return [
    `INS*${who.relation === '18' ? 'Y' : 'N'}*${who.relation}*${action}*XN*${status}${ins}`,
    `REF*0F*${who.family}`,
    `REF*1L*${group}`,
    said.member,
    `NM1*IL*1*${who.last}*${who.first}${who.ssn && `****34*${who.ssn}`}`,
    'N3*4 Quarry Rd~N4*Ashford*TN*370151234',
    `DMG*D8*${who.born}*F`,
    said.named,
    dates !== null && `HD*${action}**${line}*${plan}*${tier}`,
    start && `DTP*348*D8*${start}`,
    end && `DTP*349*D8*${end}`,
    said.after,
  ]
    .filter(Boolean)
    .join('~');
}

type Options = Omit<InputOf<'import.run'>, 'files'>;

export async function openCarriers(employers: string | null = EMPLOYER_CSV) {
  const desk = openDesk();
  const store = openTestStore(desk.databaseFile);
  let serial = 0;

  async function importing(contents: string | string[], options: Options = {}) {
    const files = [contents].flat().map((content) => uploadOf(`file-${++serial}.txt`, content));
    const { reports, summary } = await desk.call('import.run', { ...options, files }, { now: NOW });
    const said = reports
      .flatMap(({ problems, warnings, notes }) => [
        ...[...problems, ...warnings].map(({ who, message }) => `${who}: ${message}`),
        ...notes,
      ])
      .join('\n');
    return { ...reports[0]!, reports, summary, said };
  }
  if (employers) await importing(employers);

  const people = () => store.all(members);
  /** Such as "Iris 2026-01-01..2026-04-30 GOLD", sorted. An unknown start is "?". */
  const spans = () =>
    people()
      .flatMap(({ id, name }) =>
        store
          .all(enrollments, { memberId: id })
          .map(({ start, end, plan }) => `${name.first} ${start ?? '?'}..${end ?? ''} ${plan}`.trim()),
      )
      .sort();
  /** Such as "Hale, Milo 410120003 2015-09-30 child of 410120001". */
  const identities = () =>
    people().map(
      (one) =>
        `${listName(one.name)} ${one.ssn} ${one.birthDate} ${one.relationship} of ${one.subscriberSsn}`,
    );

  return { desk, store, importing, spans, identities };
}

export function sample(context: Pick<TestContext, 'skip'>, path: string) {
  return readFileSync(sharedPath(context, 'x12', path), 'utf8');
}
