import { newEmployer, type Employer } from '../../model/aca-file/employer.ts';
import { isSamePlan } from '../../model/facts/benefits.ts';
import type { Answers, PlanAnswers } from '../../model/facts/plan-answers.ts';
import { touches } from '../../model/facts/spans.ts';
import { patched, stated } from '../../model/patch.ts';
import { addDays, firstDayOf, lastDayOf, type CalendarDate } from '../../model/values/dates.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { enrollmentsWithoutPlan, plansEnrolledIn } from '../../store/queries/benefits.ts';
import type { Store } from '../../store/store.ts';
import { employers } from '../../store/tables/aca-file.ts';
import { enrollments, plans } from '../../store/tables/benefits.ts';
import { categories, employerRules, planRules } from '../../store/tables/determinations.ts';
import { savePlan } from '../../workflow/benefits.ts';
import { saveRecord } from '../../workflow/save-record.ts';
import { categoryKind, employerRuleKind, planRuleKind } from '../facts/employer-kinds.ts';
import type { PlanKnown } from '../reading/saving/saving.ts';

const UNNAMED_PLAN = 'Health plan';
const EVERYONE = 'All employees';
const SPOUSE_CODES = { yes: 'Y', no: 'N', conditional: 'C' } as const;

export function ruleOf({
  waitingDays,
  coverageBegins,
  coverageEnds,
}: Partial<PlanAnswers>): NonNullable<PlanKnown['rule']> {
  return {
    waitingDays: waitingDays ?? null,
    entry: coverageBegins === 'first of month' ? 'first' : 'next',
    exit: coverageEnds === 'end of month' ? 'month' : 'day',
  };
}

function usualCategory(store: Store, ein: Ein) {
  return store.all(categories, { ein }).find(({ isDefault }) => isDefault);
}

/** The answers that the records already give for a year. */
export function answersOnFile(store: Store, ein: Ein, taxYear: number): Answers {
  const [employer] = store.all(employers, { ein, taxYear });
  const category = usualCategory(store, ein);
  const [firstDay, lastDay] = [firstDayOf(taxYear, 1), lastDayOf(taxYear, 12)];
  const years = store
    .all(plans, { ein })
    .filter((plan) => isSamePlan(plan.name, category?.plan ?? '') && touches(plan, firstDay, lastDay));
  const plan = years.at(-1);
  const rule = store
    .all(planRules, { ein, plan: category?.plan ?? '' })
    .findLast(({ start }) => start <= lastDay);
  const costs = years.flatMap(({ start, selfOnlyCost: monthly }) =>
    monthly === null ? [] : [{ from: start > firstDay ? start : firstDay, monthly }],
  );
  return stated({
    employer: employer && {
      ein,
      name: employer.name,
      address1: employer.address.line1,
      address2: employer.address.line2,
      city: employer.address.city,
      state: employer.address.state,
      zip: employer.address.zip,
      contactFirstName: employer.contact.first,
      contactLastName: employer.contact.last,
      contactPhone: employer.contact.phone,
    },
    largeEmployer: employer && employer.formType === 'C',
    school: store.all(employerRules, { ein })[0]?.educational ?? undefined,
    selfInsured: plan?.selfInsured ?? undefined,
    offeredTo: category?.offeredTo ?? undefined,
    spouse: plan?.spouse ? ({ Y: 'yes', N: 'no', C: 'conditional' } as const)[plan.spouse] : undefined,
    children: plan?.dependents ?? undefined,
    minimumValue: plan?.minimumValue ?? undefined,
    waitingDays: rule?.waitingDays ?? undefined,
    coverageBegins: rule?.entry
      ? ({ first: 'first of month', next: 'next day' } as const)[rule.entry]
      : undefined,
    coverageEnds: rule?.exit
      ? ({ month: 'end of month', day: 'last day worked' } as const)[rule.exit]
      : undefined,
    planYearStartMonth: employer?.planStartMonth || undefined,
    selfOnlyCost:
      costs.length > 0 ? costs.filter(({ monthly }, at) => monthly !== costs[at - 1]?.monthly) : undefined,
  });
}

/** A new year starts from the name, address and contact of the latest one on file. */
export function setUpEmployer(changes: ChangeSet, ein: Ein, taxYear: number, answers: Answers): Employer {
  const all = changes.store.all(employers, { ein });
  const known = all.find((one) => one.taxYear === taxYear);
  const given = answers.employer ?? {};
  const blank = newEmployer(taxYear, ein, 'C');
  const { name, address, contact } = known ?? all.toSorted((a, b) => a.taxYear - b.taxYear).at(-1) ?? blank;
  const before = known ?? blank;
  const formType = answers.largeEmployer === undefined ? before.formType : answers.largeEmployer ? 'C' : 'B';
  return saveRecord(changes, employers, known, {
    ...before,
    name: given.name ?? name,
    address: patched(address, {
      line1: given.address1,
      line2: given.address2,
      city: given.city,
      state: given.state?.toUpperCase(),
      zip: given.zip,
    }),
    contact: patched(contact, {
      first: given.contactFirstName,
      last: given.contactLastName,
      phone: given.contactPhone,
    }),
    formType,
    originCode: before.originCode ?? (formType === 'B' ? 'B' : null),
    planStartMonth: answers.planYearStartMonth ?? before.planStartMonth,
  }).record;
}

/** The plan years that touch the tax year. A change of cost inside one parts it in two. */
function planYears(taxYear: number, { planYearStartMonth: month, selfOnlyCost }: PlanAnswers) {
  const [firstDay, lastDay] = [firstDayOf(taxYear, 1), lastDayOf(taxYear, 12)];
  const costs = selfOnlyCost.toSorted((a, b) => a.from.localeCompare(b.from));
  const renewals = [month === 1 ? taxYear : taxYear - 1, taxYear].map((year) => firstDayOf(year, month));
  const changes = costs.map(({ from }) => from).filter((day) => day > firstDay && day <= lastDay);
  const starts = [...new Set([...renewals, ...changes])].sort((a, b) => a.localeCompare(b));
  return starts.map((start, at) => ({
    start,
    end: addDays(starts[at + 1] ?? firstDayOf(taxYear + 1, month), -1),
    selfOnlyCost:
      costs.findLast(({ from }) => from <= (start > firstDay ? start : firstDay))?.monthly ?? null,
  }));
}

/** A rule is added only where it differs from the one in force. */
function saveRule(
  changes: ChangeSet,
  ein: Ein,
  plan: string,
  start: CalendarDate,
  answers: PlanAnswers,
): void {
  const rule = ruleOf(answers);
  const all = changes.store.all(planRules, { ein }).filter((one) => isSamePlan(one.plan, plan));
  const inForce = all.findLast((one) => one.start <= start);
  if (inForce?.waitingDays === rule.waitingDays && inForce.entry === rule.entry && inForce.exit === rule.exit)
    return;
  planRuleKind.save(changes, { ein }, { ...inForce, id: undefined, plan, start, ...rule });
}

/** Stores the answers for each plan that the files name. Line 15 is the cheapest plan's cost, whichever was chosen. */
export function setUpPlans(changes: ChangeSet, { ein, taxYear }: Employer, answers: PlanAnswers): string[] {
  const { store } = changes;
  const [firstDay, lastDay] = [firstDayOf(taxYear, 1), lastDayOf(taxYear, 12)];
  const category = usualCategory(store, ein);
  const enrolledIn = plansEnrolledIn(store, ein, firstDay, lastDay);
  const usual = category?.plan || (enrolledIn[0] ?? UNNAMED_PLAN);
  const names = [usual, ...enrolledIn].filter(
    (name, at, all) => all.findIndex((other) => isSamePlan(other, name)) === at,
  );
  for (const id of enrollmentsWithoutPlan(store, ein)) changes.update(enrollments, id, { plan: usual });

  const years = planYears(taxYear, answers);
  const { selfInsured, minimumValue, children: dependents } = answers;
  const terms = {
    selfInsured,
    minimumEssential: true,
    minimumValue,
    spouse: SPOUSE_CODES[answers.spouse],
    dependents,
  };
  for (const name of names) {
    const stored = store.all(plans, { ein }).filter((plan) => isSamePlan(plan.name, name));
    // A part of a plan year that began last year, and is on file, keeps its start.
    const own = years.map((year) => ({
      ...year,
      start: stored.findLast(({ start }) => start > year.start && start < firstDay)?.start ?? year.start,
    }));
    for (const old of stored.filter(
      (plan) => touches(plan, firstDay, lastDay) && !own.some(({ start }) => start === plan.start),
    )) {
      const end = addDays(own[0]?.start ?? firstDay, -1);
      if (old.start <= end) changes.update(plans, old.id, { end });
      else changes.remove(plans, old.id);
    }
    for (const year of own) savePlan(changes, { ein, name, ...year, ...terms });
    saveRule(changes, ein, name, years[0]?.start ?? firstDay, answers);
  }
  categoryKind.save(
    changes,
    { ein },
    { name: category?.name ?? EVERYONE, plan: usual, offeredTo: answers.offeredTo, isDefault: true },
  );
  employerRuleKind.save(changes, { ein }, { educational: answers.school });
  return names;
}
