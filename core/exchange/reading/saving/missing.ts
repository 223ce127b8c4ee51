import { touches } from '../../../model/facts/spans.ts';
import { findWorker } from '../../../store/queries/roster.ts';
import { members } from '../../../store/tables/benefits.ts';
import { isFamilyTier } from '../columns/topics.ts';
import type { Person } from '../people.ts';
import { isOffPayroll, type Family } from './enrollments.ts';
import type { SavedPerson } from './save-person.ts';
import { askOf, type PeopleQuestion, type Saving } from './saving.ts';
import { isFromFormerJob } from './spans.ts';

const NO_RELATIVES: PeopleQuestion = {
  about: 'Family coverage in YEAR with no dependents listed',
  text: '[has|have] family coverage, and no file lists the family. The forms of a self-insured plan must name everyone covered, so add the insurer’s list of dependents.',
  choices: { none: 'Nobody else was covered' },
};
const SEEMS_EMPLOYED: PeopleQuestion = {
  about: 'Covered like an employee in YEAR, and not on the payroll',
  text: '[is|are] covered like an employee, yet not on the payroll for YEAR. If they worked for you in YEAR, run the payroll’s list again with former employees included. If they are another employer’s, undo this. Did they work here?',
  choices: { no: 'No, they did not work here in YEAR' },
};

function lacksRelatives(
  { store, ein, firstDay, lastDay }: Saving,
  { ssn }: Person,
  { own, dependents }: Family,
): boolean {
  const hasFamily = own.rows.some(
    ({ tier, election, spans }) =>
      election === 'enrolled' && isFamilyTier(tier) && spans.some((span) => touches(span, firstDay, lastDay)),
  );
  return (
    hasFamily &&
    dependents.length === 0 &&
    ssn !== null &&
    store.count(members, { ein, subscriberSsn: ssn }) === 1
  );
}

/** A list of current staff lacks those who left, and the insurer's shows them as active or as ending in the year. */
function seemsEmployed(
  { store, otherEins, firstDay, lastDay }: Saving,
  { ssn }: Person,
  { own }: Family,
): boolean {
  const spans = own.spans.filter((span) => touches(span, firstDay, lastDay) && !isFromFormerJob(span));
  const worksElsewhere = ssn && otherEins.some((other) => findWorker(store, other, ssn));
  return spans.some(
    ({ basis, end }) => worksElsewhere || basis === 'active' || (end !== null && end < lastDay),
  );
}

/** Asks where what was stored suggests that a report is incomplete. */
export function askWhatIsMissing(saving: Saving, person: Person, { family, periods }: SavedPerson): void {
  if (!family) return;
  const line = person.lines.find(({ coverage }) => coverage);
  if (saving.plan.selfInsured && lacksRelatives(saving, person, family))
    askOf(saving, NO_RELATIVES, person, line);
  if (
    saving.hasRoster &&
    periods.length === 0 &&
    !person.lines.some(({ job, wages }) => job ?? wages) &&
    isOffPayroll(saving, family, periods) &&
    seemsEmployed(saving, person, family)
  )
    askOf(saving, SEEMS_EMPLOYED, person, line);
}
