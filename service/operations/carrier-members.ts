import { z } from 'zod';
import { NO_DETAILS, TIERS } from '../../core/model/carriers/carriers.ts';
import { planLabel } from '../../core/model/carriers/connections.ts';
import {
  BENEFIT_STATUSES,
  COBRA_EVENTS,
  EMPLOYMENT_STATUSES,
  MARITAL_STATUSES,
  RELATIONSHIP_CODES,
  SEXES,
} from '../../core/model/carriers/member-codes.ts';
import type { Member } from '../../core/model/facts/benefits.ts';
import { formatSpan } from '../../core/model/facts/spans.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { parsePhone } from '../../core/model/values/contact.ts';
import { maskSsn } from '../../core/model/values/identifiers.ts';
import { EMPTY_NAME, listName } from '../../core/model/values/names.ts';
import { oneOf, orBlank } from '../../core/model/values/parsed.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { searchMembers } from '../../core/store/queries/carrier-outbound.ts';
import { carrierFactsOf } from '../../core/store/queries/carriers.ts';
import type { Store } from '../../core/store/store.ts';
import { enrollments, members } from '../../core/store/tables/benefits.ts';
import { familyOf } from '../../core/workflow/outbound/family.ts';
import { ensureMember, isTyped, saveFacts } from '../../core/workflow/outbound/members.ts';
import { query, write } from '../operation.ts';
import { carrierCode, insuranceLine, placement, soleEin } from './carrier-inputs.ts';
import * as given from './inputs.ts';

function coded(what: string, meanings: Record<string, string>): z.ZodType<string, string | number> {
  return given.parsedBy(orBlank(oneOf(what, meanings), ''));
}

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
  line: insuranceLine,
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

export const carrierMemberOperations = {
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
