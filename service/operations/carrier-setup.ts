import { z } from 'zod';
import { readPublicKey } from '../../core/exchange/outbound/pgp.ts';
import { formatSpan, type Member } from '../../core/model/facts/benefits.ts';
import { INSURANCE_LINES, NO_DETAILS, TIERS } from '../../core/model/carriers/carriers.ts';
import { keysOf } from '../../core/model/keys.ts';
import { parsePhone } from '../../core/model/values/contact.ts';
import { maskSsn, type Ein } from '../../core/model/values/identifiers.ts';
import { EMPTY_NAME, listName } from '../../core/model/values/names.ts';
import {
  BENEFIT_STATUSES,
  COBRA_EVENTS,
  EMPLOYMENT_STATUSES,
  MARITAL_STATUSES,
  parseCarrierCode,
  parseConnectionName,
  planLabel,
  PREMIUM_TIERS,
  RELATIONSHIP_CODES,
  SETTINGS,
  SEXES,
  TIER_STRUCTURES,
} from '../../core/model/carriers/outbound.ts';
import { oneOf, orBlank } from '../../core/model/values/parsed.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { plansInUse, searchMembers } from '../../core/store/queries/carrier-outbound.ts';
import { carrierFactsOf, memberEins } from '../../core/store/queries/carriers.ts';
import { change } from '../../core/store/journal/change-set.ts';
import type { Store } from '../../core/store/store.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { enrollments, members } from '../../core/store/tables/benefits.ts';
import { connections } from '../../core/store/tables/carrier-outbound.ts';
import {
  destinationOf,
  findConnection,
  removeCarriedPlan,
  removeConnection,
  saveCarriedPlan,
  saveConnection,
} from '../../core/workflow/outbound/connections.ts';
import { familyOf } from '../../core/workflow/outbound/family.ts';
import { ensureMember, isTyped, saveFacts } from '../../core/workflow/outbound/members.ts';
import { job, query, write } from '../operation.ts';
import * as given from './inputs.ts';

export const connectionName = given.parsedBy(parseConnectionName);
export const connectionScope = { connection: connectionName, ein: given.ein.optional() };
export const carrierCode = given.parsedBy(parseCarrierCode);

function coded(what: string, meanings: Record<string, string>): z.ZodType<string, string | number> {
  return given.parsedBy(orBlank(oneOf(what, meanings), ''));
}

const line = given.parsedBy(oneOf('an insurance line', INSURANCE_LINES));
const placement = z
  .object({ group: carrierCode, division: carrierCode, policy: carrierCode, category: carrierCode })
  .partial();

const details = z
  .object({
    sex: coded('a sex', SEXES),
    relationshipCode: coded('a relationship', RELATIONSHIP_CODES),
    maritalStatus: coded('a marital status', MARITAL_STATUSES),
    employmentStatus: coded('an employment status', EMPLOYMENT_STATUSES),
    cobraEvent: coded('a COBRA event', COBRA_EVENTS),
    memberId: carrierCode,
    phone: given.parsedBy(orBlank(parsePhone, '')),
    hireDate: given.date.nullable(),
    deathDate: given.date.nullable(),
    address: given.addressParts,
  })
  .partial();

const typedLine = placement.extend({
  line,
  planCode: given.text.optional(),
  start: given.date.nullish(),
  end: given.date.nullish(),
  tier: coded('a tier', TIERS).optional(),
  benefitStatus: coded('a benefit status', BENEFIT_STATUSES).optional(),
});

const person = {
  name: given.nameParts.optional(),
  ssn: given.ssn.optional(),
  birthDate: given.date.optional(),
};

function soleEin(store: Store, ein: Ein | undefined): Ein {
  const [only, another] = ein
    ? [ein]
    : new Set([...store.all(employers).map((one) => one.ein), ...memberEins(store)]);
  if (only && !another) return only;
  throw new Refusal(
    only
      ? 'Several employers are on file. Choose one with --ein.'
      : 'There is no employer yet. Set one up first.',
  );
}

function memberRow(store: Store, member: Member) {
  const { details: own = NO_DETAILS, lines = [] } = carrierFactsOf(store, member.id) ?? {};
  const others = lines.filter(({ isMedical }) => !isMedical).map((one) => ({ ...one, plan: one.planCode }));
  const medical = store.all(enrollments, { memberId: member.id }).map((span) => ({ ...span, line: 'HLT' }));
  const [subscriber] = store.all(members, {
    ein: member.ein,
    subscriberSsn: member.subscriberSsn,
    ssn: member.subscriberSsn,
  });
  return {
    id: member.id,
    name: listName(member.name) || maskSsn(member.ssn ?? member.subscriberSsn),
    subscriber:
      subscriber?.id === member.id
        ? 'Self'
        : (subscriber && listName(subscriber.name)) || maskSsn(member.subscriberSsn),
    birthDate: member.birthDate,
    sex: own.sex,
    coverage: [...medical, ...others]
      .map((one) => `${planLabel(one)}: ${formatSpan(one).toLowerCase()}`)
      .join('; '),
  };
}

export const carrierSetupOperations = {
  'carrier.connections': query(z.object({ ein: given.ein.optional() }), ({ ein }, { store }) =>
    store.all(connections, { ein }).map((connection) => {
      const { settings, plans } = destinationOf(store, connection);
      const { key, settings: typed, ...rest } = connection;
      return { ...rest, typed, settings, plans, fingerprint: key?.fingerprint ?? null };
    }),
  ),

  'carrier.plansInUse': job(z.object({ ein: given.ein }), ({ ein }, { store, today }) =>
    plansInUse(store, ein, today),
  ),

  'carrier.connect': write(
    z.object({
      ...connectionScope,
      /** Refuses a name that is taken. */
      isNew: z.boolean().optional(),
      guide: z.string().optional(),
      settings: z.partialRecord(z.enum(keysOf(SETTINGS)), given.text.optional()).optional(),
      key: given.upload.nullish(),
      ...given.changeOptions,
    }),
    async ({ connection: name, guide, settings, ...input }, { store, now }) => {
      const key = input.key && (await readPublicKey(input.key.name, input.key.content, now));
      return change(store, `Save the carrier connection ${name}`, input, (changes) => {
        const ein = soleEin(store, input.ein);
        if (input.isNew && store.count(connections, { ein, name }) > 0)
          throw new Refusal(`There is already a connection called ${name}. Choose another name.`);
        return saveConnection(changes, ein, name, { guide, settings, key }).record.name;
      });
    },
  ),

  'carrier.disconnect': write(z.object({ ...connectionScope, ...given.changeOptions }), (input, { store }) =>
    change(store, `Remove the carrier connection ${input.connection}`, input, (changes) =>
      removeConnection(changes, findConnection(store, input.connection, input.ein)),
    ),
  ),

  'carrier.savePlan': write(
    z.object({
      ...connectionScope,
      plan: placement.extend({
        plan: given.text,
        line: line.optional(),
        planCode: carrierCode.optional(),
        tiers: given.parsedBy(oneOf('a number of tiers', TIER_STRUCTURES)).optional(),
        premiums: z.partialRecord(z.enum(PREMIUM_TIERS), given.cents.nullable()).optional(),
      }),
      ...given.changeOptions,
    }),
    (input, { store }) =>
      change(store, `Save a plan of the connection ${input.connection}`, input, (changes) => {
        saveCarriedPlan(changes, findConnection(store, input.connection, input.ein), input.plan);
      }),
  ),

  'carrier.removePlan': write(
    z.object({ ...connectionScope, plan: given.text, line: line.optional(), ...given.changeOptions }),
    (input, { store }) =>
      change(store, `Take a plan off the connection ${input.connection}`, input, (changes) =>
        removeCarriedPlan(
          changes,
          findConnection(store, input.connection, input.ein),
          input.plan,
          input.line,
        ),
      ),
  ),

  'carrier.members': query(
    z.object({ ein: given.ein.optional(), search: given.text.default(''), ...given.page }),
    ({ ein, search, ...page }, { store }) => {
      const { total, found } = searchMembers(store, soleEin(store, ein), search, page);
      return { total, offset: page.offset, rows: found.map((member) => memberRow(store, member)) };
    },
  ),

  /** What is typed for a person, and what would be sent where nothing is. */
  'carrier.member': query(z.object({ memberId: given.id }), ({ memberId }, { store, today }) => {
    const member = store.get(members, memberId);
    const { details: own = NO_DETAILS, lines = [] } = carrierFactsOf(store, memberId) ?? {};
    const { relatives } = familyOf(store, member.ein, member.subscriberSsn, today);
    const sent = relatives.find((one) => one.person.memberId === memberId)?.person;
    return {
      ...memberRow(store, member),
      nameParts: member.name,
      isSubscriber: member.ssn === member.subscriberSsn,
      maskedSsn: member.ssn && maskSsn(member.ssn),
      // The carrier's ids are often SSNs.
      details: { ...own, subscriberId: '' },
      usual: { ...(sent?.details ?? own), subscriberId: '', birthDate: sent?.birthDate ?? null },
      lines: lines.filter(isTyped),
    };
  }),

  /** With `subscriberSsn` in place of `memberId`, finds the person in that family or adds them. */
  'carrier.saveMember': write(
    z.object({
      ein: given.ein.optional(),
      memberId: given.id.optional(),
      subscriberSsn: given.ssn.optional(),
      ...person,
      details: details.optional(),
      lines: z.array(typedLine).optional(),
      onlyTheseLines: z.boolean().optional(),
      ...given.changeOptions,
    }),
    ({ memberId, subscriberSsn, ssn, birthDate, ...input }, { store }) =>
      change(store, 'Save a member’s facts for carriers', input, (changes) => {
        if (memberId === undefined) {
          if (!subscriberSsn) throw new Refusal('Give the member’s number, or the subscriber’s SSN.');
          const name = { ...EMPTY_NAME, ...input.name };
          const family = { ein: soleEin(store, input.ein), subscriberSsn, relationship: null, sourceId: '' };
          const { record } = ensureMember(changes, {
            ...family,
            name,
            ssn: ssn ?? null,
            birthDate: birthDate ?? null,
          });
          saveFacts(changes, record, input);
          return record.id;
        }
        const member = store.get(members, memberId);
        if (ssn && ssn !== member.ssn && [ssn, member.ssn].includes(member.subscriberSsn))
          throw new Refusal(
            'The subscriber’s SSN names the family, so it cannot be changed or given to a dependent here.',
          );
        changes.update(members, memberId, {
          ssn,
          birthDate,
          name: input.name && { ...member.name, ...input.name },
        });
        saveFacts(changes, member, input);
        return memberId;
      }),
  ),
};
