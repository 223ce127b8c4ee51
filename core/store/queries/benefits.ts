import type { EnrolledMember } from '../../model/facts/benefits.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import type { PersonFacts } from '../../model/facts/person-facts.ts';
import { LISTED } from '../batches.ts';
import type { Store } from '../store.ts';
import { enrollments, jobChanges, members, offers, participants, wages } from '../tables/benefits.ts';

/** The subscriber comes first, when on file as a member. */
export function readFamily(store: Store, ein: Ein, subscriberSsn: Ssn): EnrolledMember[] {
  return store
    .all(members, { ein, subscriberSsn })
    .map((member) => ({ member, spans: store.all(enrollments, { memberId: member.id }) }));
}

/** The families of a batch of subscribers, each in the order in which its members were added. */
export function readFamilies(store: Store, ein: Ein, ssns: readonly Ssn[]): Map<Ssn, EnrolledMember[]> {
  const found = store.select(
    members,
    `WHERE ein = ? AND subscriber_ssn IN ${LISTED}`,
    ein,
    JSON.stringify(ssns),
  );
  const spans = Map.groupBy(
    store.select(enrollments, `WHERE member_id IN ${LISTED}`, JSON.stringify(found.map(({ id }) => id))),
    ({ memberId }) => memberId,
  );
  const enrolled = found.map((member) => ({ member, spans: spans.get(member.id) ?? [] }));
  return Map.groupBy(enrolled, ({ member }) => member.subscriberSsn);
}

/** The subscribers in whose family someone has coverage dates that start by `last`, or have no start. */
export function subscribersBy(store: Store, ein: Ein, last: CalendarDate): Ssn[] {
  return store
    .sql(
      `SELECT subscriber_ssn FROM member JOIN enrollment ON member_id = member.id
       WHERE ein = ? AND (start_date IS NULL OR start_date <= ?)
       UNION SELECT ssn FROM offer WHERE ein = ? AND coverage_start <= ?`,
    )
    .pluck()
    .all(ein, last, ein, last) as Ssn[];
}

export function readPersonFacts(store: Store, ein: Ein, ssn: Ssn): PersonFacts {
  return {
    history: store.all(jobChanges, { ein, ssn }),
    offers: store.all(offers, { ein, ssn }),
    wages: store.all(wages, { ein, ssn }),
    family: readFamily(store, ein, ssn),
    participant: store.all(participants, { ein, ssn })[0],
  };
}

export function einsWithFacts(store: Store, ssn: Ssn): Ein[] {
  return store
    .sql(
      `SELECT ein FROM job_change WHERE ssn = ? UNION SELECT ein FROM offer WHERE ssn = ?
       UNION SELECT ein FROM wages WHERE ssn = ? UNION SELECT ein FROM member WHERE subscriber_ssn = ?`,
    )
    .pluck()
    .all(ssn, ssn, ssn, ssn) as Ein[];
}

const OF_EMPLOYER = 'FROM member CROSS JOIN enrollment ON member_id = member.id WHERE ein = ?';

/** The names of the plans that cover anyone between two days, the most chosen first. */
export function plansEnrolledIn(store: Store, ein: Ein, first: CalendarDate, last: CalendarDate): string[] {
  return store
    .sql(
      `SELECT plan ${OF_EMPLOYER} AND plan <> '' AND start_date <= ? AND (end_date IS NULL OR end_date >= ?)
       GROUP BY plan ORDER BY count(*) DESC, plan`,
    )
    .pluck()
    .all(ein, last, first) as string[];
}

export function enrollmentsWithoutPlan(store: Store, ein: Ein): number[] {
  return store.sql(`SELECT enrollment.id ${OF_EMPLOYER} AND plan = ''`).pluck().all(ein) as number[];
}
