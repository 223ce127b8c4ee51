import {
  CODES,
  parseCarrierCode,
  parseConnectionName,
  PREMIUM_TIERS,
  SETTINGS,
  TIER_STRUCTURES,
  type CarriedPlan,
  type Settings,
} from '../../model/carriers/connections.ts';
import {
  BENEFIT_STATUSES,
  COBRA_EVENTS,
  EMPLOYMENT_STATUSES,
  MARITAL_STATUSES,
  RELATIONSHIP_CODES,
  SEXES,
} from '../../model/carriers/member-codes.ts';
import { keysOf } from '../../model/keys.ts';
import { EMPTY_NAME, listName } from '../../model/values/names.ts';
import { GUIDES, guideNamed } from '../../model/carriers/carrier-guides.ts';
import { INSURANCE_LINES, TIERS, type CarrierDetails } from '../../model/carriers/carriers.ts';
import { parsePhone } from '../../model/values/contact.ts';
import { realSsn } from '../../model/values/identifiers.ts';
import { carrierFactsOf } from '../../store/queries/carriers.ts';
import { members } from '../../store/tables/benefits.ts';
import { carriedPlans, connections } from '../../store/tables/carrier-outbound.ts';
import { requireLine, saveCarriedPlan, saveConnection } from '../../workflow/outbound/connections.ts';
import { checkTypedLine, ensureMember, isTyped, saveFacts } from '../../workflow/outbound/members.ts';
import * as cell from '../cells/cells.ts';
import { addressColumns, birthDateColumn, einColumn, nameColumns } from '../cells/common-fields.ts';
import { column, columnGroup, requiredColumn, type Field } from '../cells/fields.ts';
import { changedIf, RowProblem, strongest } from '../import-run.ts';
import { tableLayout, type TableLayout } from '../layout.ts';
import { coverageEndColumn, coverageStartColumn } from '../layouts/benefits/columns.ts';
import { forOneRow } from '../row-checks.ts';

const code: cell.CellType<string> = {
  ...cell.identifier,
  parse(text, dates) {
    const read = cell.identifier.parse(text, dates);
    return read.ok ? parseCarrierCode(read.value) : read;
  },
};

/** One of `meanings`, or empty text. */
function coded(
  what: string,
  meanings: Readonly<Record<string, string>>,
  aliases = {},
): cell.CellType<string> {
  const type = cell.choice(what, meanings, aliases) as cell.CellType<string>;
  return { ...type, blank: '' };
}

function columnsFor<Key extends string, T>(
  keys: readonly Key[],
  make: (key: Key) => Field<T>,
): Record<Key, Field<T>> {
  return Object.fromEntries(keys.map((key) => [key, make(key)])) as Record<Key, Field<T>>;
}

const line = column('Insurance Line', coded('an insurance line', INSURANCE_LINES, { Medical: 'HLT' }));
const placement = columnsFor(['group', 'division', 'policy', 'category'], (key) => column(CODES[key], code));

const connectionsLayout = tableLayout({
  name: 'carrier-connections',
  title: 'Carrier connections',
  description:
    'One row for each plan that goes to a carrier, with the connection’s IDs, the plan’s codes and its premiums.',
  fields: {
    ein: einColumn,
    name: requiredColumn('Connection', cell.cellType(parseConnectionName, 'Letters, digits and dashes')),
    guide: column(
      'Guide',
      coded('a guide', Object.fromEntries(GUIDES.map(({ name, title }) => [name, title]))),
    ),
    settings: columnGroup<Settings>(
      columnsFor(keysOf(SETTINGS), (key) =>
        column(SETTINGS[key], cell.identifier, { note: 'Empty for the usual value' }),
      ),
    ),
    plan: column('Plan', cell.text, { note: 'As the enrollments name it' }),
    line,
    planCode: column(CODES.planCode, code),
    ...placement,
    tiers: column('Tiers', cell.choice('a number of tiers', TIER_STRUCTURES)),
    premiums: columnGroup<Required<CarriedPlan['premiums']>>(
      columnsFor(PREMIUM_TIERS, (tier) =>
        column(`Premium ${tier}`, cell.amount, { note: `${TIERS[tier]}, each month` }),
      ),
    ),
  },
  begin: (run) => ({
    row({ ein: given, name, guide, settings, plan = '', line: stated, tiers, ...codes }) {
      const ein = run.ein(given);
      return forOneRow(() => {
        const guideName = guide || run.store.all(connections, { ein, name })[0]?.guide;
        if (stated && guideName) requireLine(guideNamed(guideName), stated);
        const { record, outcome } = saveConnection(run.changes, ein, name, { guide, settings });
        if (plan === '' && !stated) return outcome;
        const patch = { ...codes, plan, line: stated || undefined, tiers: tiers ?? undefined };
        return strongest([outcome, saveCarriedPlan(run.changes, record, patch).outcome]);
      });
    },
  }),
  *rows(store, { ein }) {
    for (const connection of store.all(connections, { ein })) {
      const plans = store.all(carriedPlans, { connectionId: connection.id });
      yield* plans.length === 0 ? [connection] : plans.map((plan) => ({ ...connection, ...plan }));
    }
  },
});

type Details = Pick<
  CarrierDetails,
  | 'relationshipCode'
  | 'maritalStatus'
  | 'phone'
  | 'memberId'
  | 'employmentStatus'
  | 'cobraEvent'
  | 'hireDate'
  | 'deathDate'
>;

const RELATIONSHIP_ALIASES = {
  Employee: '18',
  Subscriber: '18',
  Wife: '01',
  Husband: '01',
  1: '01',
  Son: '19',
  Daughter: '19',
};

const membersLayout = tableLayout({
  name: 'carrier-members',
  title: 'Members’ facts for carriers',
  description:
    'One row for each plan member, or for each of their lines of coverage. A medical line gives only codes: its dates come from the enrollments.',
  fields: {
    ein: einColumn,
    subscriberSsn: requiredColumn('Subscriber SSN', cell.ssnReference),
    ssn: column('SSN', cell.tin, { synonyms: ['Member SSN'], note: 'A dependent may have none' }),
    name: nameColumns('', ['Member']),
    birthDate: birthDateColumn,
    sex: column('Sex', coded('a sex', SEXES), { synonyms: ['Gender'] }),
    details: columnGroup<Details>({
      relationshipCode: column(
        'Relationship',
        coded('a relationship', RELATIONSHIP_CODES, RELATIONSHIP_ALIASES),
      ),
      maritalStatus: column('Marital Status', coded('a marital status', MARITAL_STATUSES)),
      phone: column('Phone', { ...cell.text, parse: (text) => parsePhone(cell.asWhole(text)) }),
      memberId: column('Member ID', code),
      employmentStatus: column('Employment Status', coded('an employment status', EMPLOYMENT_STATUSES)),
      cobraEvent: column('COBRA Event', coded('a COBRA event', COBRA_EVENTS)),
      hireDate: column('Hire Date', cell.date, { note: 'For a subscriber who is not on the roster' }),
      deathDate: column('Death Date', cell.date),
    }),
    address: addressColumns('', ['Member', 'Home']),
    line,
    planCode: column('Plan', cell.text, { note: 'The name of a plan that is not medical' }),
    start: coverageStartColumn,
    end: coverageEndColumn,
    tier: column('Tier', coded('a tier', TIERS), { note: 'Empty to work it out from who is covered' }),
    benefitStatus: column('Benefit Status', coded('a benefit status', BENEFIT_STATUSES)),
    ...placement,
  },
  // A table of medical dates that happens to have a Sex column is the enrollments layout.
  recognizes: (has) => has('line') || (has('sex') && !has('start')),
  begin: (run) => ({
    row({
      ein,
      subscriberSsn,
      ssn: given,
      name: parts,
      birthDate = null,
      sex,
      details,
      address,
      line: stated,
      ...terms
    }) {
      const name = { ...EMPTY_NAME, ...parts };
      run.who = listName(name);
      const isSelf = given === subscriberSsn || (!given && details?.relationshipCode === '18');
      if (details?.relationshipCode && isSelf !== (details.relationshipCode === '18'))
        throw new RowProblem(
          'Relationship',
          'Self is for the subscriber, and for nobody else. Check the SSNs.',
        );
      if (!stated && Object.values(terms).some(Boolean))
        throw new RowProblem(
          'Insurance Line',
          'A plan, dates or codes need their line, such as HLT, DEN or VIS.',
        );
      const lines = stated ? [{ ...terms, line: stated }] : [];
      const person = {
        ein: run.ein(ein),
        subscriberSsn,
        ssn: isSelf ? subscriberSsn : realSsn(given),
        name,
        birthDate,
      };
      return forOneRow(() => {
        lines.forEach(checkTypedLine);
        const { record, outcome } = ensureMember(run.changes, {
          ...person,
          relationship: null,
          sourceId: '',
        });
        return strongest([
          outcome,
          changedIf(saveFacts(run.changes, record, { details: { ...details, sex, address }, lines })),
        ]);
      });
    },
  }),
  *rows(store, { ein }) {
    for (const member of store.all(members, { ein })) {
      const { details, lines = [] } = carrierFactsOf(store, member.id) ?? {};
      const person = { ...member, details, sex: details?.sex, address: details?.address };
      const typed = lines.filter(isTyped);
      yield* typed.length === 0 ? [person] : typed.map((one) => ({ ...person, ...one }));
    }
  },
});

export const OUTBOUND_LAYOUTS: readonly TableLayout[] = [connectionsLayout, membersLayout];
