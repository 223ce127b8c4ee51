import { isSamePlan, type Enrollment, type Plan } from '../../../../model/facts/benefits.ts';
import { touches } from '../../../../model/facts/spans.ts';
import { realSsn, type Ein, type Ssn } from '../../../../model/values/identifiers.ts';
import { jobOn } from '../../../../model/facts/job-history.ts';
import { EMPTY_NAME, listName } from '../../../../model/values/names.ts';
import { findWorker } from '../../../../store/queries/roster.ts';
import type { Store } from '../../../../store/store.ts';
import { enrollments, jobChanges, members, participants, plans } from '../../../../store/tables/benefits.ts';
import { findMember, saveEnrolled, saveMember } from '../../../../workflow/benefits.ts';
import * as cell from '../../../cells/cells.ts';
import { column, requiredColumn, type RowOf } from '../../../cells/fields.ts';
import { RowProblem, type ImportRun } from '../../../import-run.ts';
import { tableLayout } from '../../../layout.ts';
import { isInScope } from '../../../export-scope.ts';
import { forOneRow } from '../../../row-checks.ts';
import { bare, coded } from '../vendor-cells.ts';
import { sentTo } from '../vendor-export.ts';

const dependentType = coded(
  'a dependent type',
  { S: 'spouse', O: 'dependent' },
  { spouse: 'Spouse', dependent: 'Other' },
);

const fields = {
  ein: column('EmployerFEIN', bare(cell.ein), { synonyms: ['FEIN', 'EIN'] }),
  employeeFirst: column('EmployeeFirstName', cell.text),
  employeeLast: column('EmployeeLastName', cell.text),
  subscriberSsn: requiredColumn('EmployeeSSN', bare(cell.ssnReference)),
  employeeNumber: column('EmployeeID', cell.employeeNumber, { note: 'Export takes it from the roster' }),
  title: column('JobTitle', cell.text, { note: 'Export takes it from the job history' }),
  first: requiredColumn('DependentFirstName', cell.text),
  middle: column('DependentMiddleName', cell.text),
  last: requiredColumn('DependentLastName', cell.text),
  suffix: column('DependentSuffix', cell.text),
  relationship: column('DependentType', dependentType),
  ssn: column('DependentSSN', bare(cell.tin), { note: 'This or the birth date is needed' }),
  birthDate: column('DependentDOB', cell.birthDate),
  start: requiredColumn('BenefitsEffectiveDate', cell.date),
};
type DependentRow = RowOf<typeof fields>;

/** Keeps the name of an employee who is not on the roster, with no claim that they are covered. */
function keepEmployeeName(run: ImportRun, ein: Ein, row: DependentRow): void {
  const { subscriberSsn, employeeFirst: first = '', employeeLast: last = '' } = row;
  if (findWorker(run.store, ein, subscriberSsn) || first + last === '') return;
  const name = { ...EMPTY_NAME, first, last };
  const own = {
    ein,
    subscriberSsn,
    ssn: subscriberSsn,
    name,
    birthDate: null,
    relationship: 'self' as const,
    sourceId: '',
  };
  saveMember(run.changes, findMember(run.changes, own), own, true);
}

function employeeColumns(store: Store, ein: Ein, ssn: Ssn): Partial<DependentRow> {
  const worker = findWorker(store, ein, ssn);
  const person =
    worker ??
    store.all(participants, { ein, ssn })[0] ??
    store.all(members, { ein, subscriberSsn: ssn, ssn })[0];
  return {
    employeeFirst: person?.name.first,
    employeeLast: person?.name.last,
    employeeNumber: worker?.employeeNumber,
    title: jobOn(store.all(jobChanges, { ein, ssn }), null).title ?? '',
  };
}

function isInsured(span: Enrollment, planYears: readonly Plan[]): boolean {
  if (span.selfInsured !== null) return !span.selfInsured;
  const years = planYears.filter(
    (plan) => isSamePlan(plan.name, span.plan) && touches(span, plan.start, plan.end),
  );
  return years.length > 0 && years.every(({ selfInsured }) => selfInsured === false);
}

const layout = tableLayout({
  name: 'setseg-dependents',
  title: 'SET SEG dependents',
  description:
    'SET SEG’s dependent file for self-funded plans: one row for each dependent and effective date.',
  fields,
  begin(run) {
    const seen = new Set<number>();
    run.note(
      'This layout has no end dates, so each dependent stays covered until the enrollments layout gives one. Nor does it say whether the employee is covered.',
    );
    return {
      row(row) {
        const {
          subscriberSsn,
          first,
          middle = '',
          last,
          suffix = '',
          birthDate = null,
          relationship = null,
        } = row;
        const [ein, ssn, name] = [run.ein(row.ein), realSsn(row.ssn), { first, middle, last, suffix }];
        run.who = listName(name);
        if (ssn === subscriberSsn)
          throw new RowProblem(
            'DependentSSN',
            'This is the employee’s SSN. Give the dependent’s own, or a birth date.',
          );
        if (ssn === null && birthDate === null)
          throw new RowProblem(
            'DependentDOB',
            'A dependent needs an SSN or a birth date. Fill in one of them.',
          );
        const person = { ein, subscriberSsn, ssn, name, birthDate, relationship, sourceId: '' };
        const { outcome } = forOneRow(() =>
          saveEnrolled(run.changes, person, { start: row.start, selfInsured: true }, seen),
        );
        keepEmployeeName(run, ein, row);
        return outcome;
      },
    };
  },
  *rows(store, scope, warn) {
    const planYears = Map.groupBy(store.all(plans), ({ ein }) => ein);
    for (const member of store.all(members, { ein: scope.ein })) {
      const { ein, subscriberSsn, ssn, name, birthDate } = member;
      if (ssn === subscriberSsn) continue;
      const relationship: DependentRow['relationship'] =
        member.relationship && (member.relationship === 'spouse' ? 'spouse' : 'dependent');
      for (const span of store.all(enrollments, { memberId: member.id })) {
        if (!isInScope(span, scope) || isInsured(span, planYears.get(ein) ?? [])) continue;
        if (span.end) warn('This layout has no end dates, so coverage that has ended looks open in it.');
        if (span.start === null || (ssn === null && birthDate === null))
          warn('Dependents with no coverage start, or with neither an SSN nor a birth date, were left out.');
        else
          yield {
            ...employeeColumns(store, ein, subscriberSsn),
            ...member,
            ...name,
            relationship,
            start: span.start,
          };
      }
    }
  },
});

export const setSegDependentsLayout = sentTo(layout, {
  vendor: 'SET SEG',
  required: ['EmployeeFirstName', 'EmployeeLastName', 'JobTitle'],
});
