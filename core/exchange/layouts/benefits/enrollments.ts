import { RELATIONSHIPS, type Relationship } from '../../../model/facts/benefits.ts';
import { EMPTY_NAME, listName } from '../../../model/values/names.ts';
import { realSsn, type Ssn } from '../../../model/values/identifiers.ts';
import { enrollments, members } from '../../../store/tables/benefits.ts';
import { findEnrollment, findMember, saveEnrolled, type MemberDetails } from '../../../workflow/benefits.ts';
import * as cell from '../../cells/cells.ts';
import { birthDateColumn, einColumn } from '../../cells/common-fields.ts';
import { nameOrWholeName } from '../../cells/whole-name.ts';
import { column, type RowOf } from '../../cells/fields.ts';
import { RowProblem, type ImportRun } from '../../import-run.ts';
import { tableLayout } from '../../layout.ts';
import { forOneRow, repeatedRow } from '../../row-checks.ts';
import { numberInPlaceOfSsn, ssnFinder } from '../roster/by-number.ts';
import { isInScope } from '../../export-scope.ts';
import {
  coverageEndColumn,
  coverageStartColumn,
  coverageTermColumns,
  PLAN_SYNONYMS,
  warnOfOverlap,
} from './columns.ts';

function aliases(relationship: Relationship, words: string): Record<string, Relationship> {
  return Object.fromEntries(words.split(', ').map((word) => [word, relationship]));
}

export const relationshipCell: cell.CellType<Relationship | null> = {
  ...cell.choice('a relationship', RELATIONSHIPS, {
    ...aliases('self', 'Employee, Subscriber, E, EE, 18'),
    ...aliases('spouse', 'Wife, Husband, S, SP, 01, 1'),
    ...aliases('partner', 'Life Partner, DP, 53'),
    ...aliases('child', 'Son, Daughter, Adopted Child, C, CH, 19'),
    ...aliases(
      'dependent',
      'Stepchild, Stepson, Stepdaughter, Foster Child, Grandchild, Ward, Ex-Spouse, Other, D, Dep, O',
    ),
  }),
  format: (relationship) => RELATIONSHIPS[relationship],
  hint: Object.values(RELATIONSHIPS).join(', '),
};

const fields = {
  ein: einColumn,
  subscriberSsn: column('Subscriber SSN', cell.ssnReference, {
    synonyms: ['Employee SSN', 'SUBID'],
    standIns: ['Employee Number'],
  }),
  employeeNumber: numberInPlaceOfSsn,
  ssn: column('SSN', cell.tin, {
    synonyms: ['Member SSN', 'Dependent SSN'],
    note: 'A dependent may have none',
  }),
  name: nameOrWholeName('', ['Member', 'Dependent']),
  birthDate: birthDateColumn,
  relationship: column('Relationship', relationshipCell, { synonyms: ['Relation', 'Relationship Code'] }),
  plan: column('Plan', cell.text, { synonyms: PLAN_SYNONYMS }),
  start: coverageStartColumn,
  end: coverageEndColumn,
  ...coverageTermColumns,
};

function personIn(row: RowOf<typeof fields>, subscriberSsn: Ssn, run: ImportRun): MemberDetails {
  // A table that names no members lists subscribers.
  const { relationship = row.name || row.ssn !== undefined ? null : 'self', birthDate = null } = row;
  const name = { ...EMPTY_NAME, ...row.name };
  run.who = listName(name);
  const ssn =
    row.ssn === subscriberSsn || (relationship === 'self' && !row.ssn) ? subscriberSsn : realSsn(row.ssn);
  const isSubscriber = ssn === subscriberSsn;
  if (relationship !== null && isSubscriber !== (relationship === 'self')) {
    throw new RowProblem(
      'SSN',
      isSubscriber
        ? 'This dependent has the subscriber’s SSN. Give their own, or leave it empty.'
        : 'The subscriber’s own row has another SSN than Subscriber SSN. Correct one, or the relationship.',
    );
  }
  const person = { ein: run.ein(row.ein), subscriberSsn, ssn, name, birthDate, sourceId: '' };
  return { ...person, relationship: isSubscriber ? 'self' : relationship };
}

export const enrollmentsLayout = tableLayout({
  name: 'enrollments',
  title: 'Enrollments',
  description:
    'One row for each person’s span of medical coverage. The columns after Coverage End are only for terms that differ from the plan’s.',
  fields,
  recognizes: (has) => has('start') && (has('plan') || has('relationship')),
  begin(run) {
    const ssnOf = ssnFinder(run, 'Subscriber SSN');
    const seen = new Set<number>();
    const rowOfSpan = new Map<number, number>();
    return {
      row(row, source) {
        const person = personIn(row, ssnOf(run.ein(row.ein), row.subscriberSsn, row.employeeNumber), run);
        const { plan, start = null, end, selfInsured, minimumEssential, minimumValue } = row;
        const patch = { plan, start, end, selfInsured, minimumEssential, minimumValue };
        const member = forOneRow(() => findMember(run.changes, person));
        if (!member && person.relationship !== 'self' && person.name.first === '')
          throw new RowProblem('First Name', 'A dependent needs a name. Fill in the first and last name.');
        const known = findEnrollment(run.changes, member, patch);
        const earlier = known && rowOfSpan.get(known.id);
        if (earlier) throw repeatedRow('person, plan and coverage start', earlier);
        const { record, outcome } = forOneRow(() => saveEnrolled(run.changes, person, patch, seen));
        rowOfSpan.set(record.id, source.number);
        if (member) warnOfOverlap(run, record, run.store.all(enrollments, { memberId: member.id }));
        return outcome;
      },
    };
  },
  *rows(store, scope) {
    for (const member of store.all(members, { ein: scope.ein })) {
      for (const span of store.all(enrollments, { memberId: member.id }))
        if (isInScope(span, scope)) yield { ...member, ...span };
    }
  },
});
