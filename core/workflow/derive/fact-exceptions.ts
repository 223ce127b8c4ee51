import type { Offer } from '../../model/facts/benefits.ts';
import { touches } from '../../model/facts/spans.ts';
import { firstDayOf, lastDayOf, type CalendarDate } from '../../model/values/dates.ts';
import {
  BLANK_YEAR,
  employeeLabel,
  formatMonthLines,
  sameLines,
  type Employee,
} from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Exception } from '../../model/exceptions.ts';
import { maskSsn } from '../../model/values/identifiers.ts';
import { formatMonths, inMonth, type Month } from '../../model/values/months.ts';
import { listName } from '../../model/values/names.ts';
import { countOf } from '../../model/values/text.ts';
import {
  CODES_BEHIND,
  CODES_DIFFER,
  FORM_OMITTED,
  GAP_RULES,
  NOT_ON_ROSTER,
  PLANS_OVERLAP,
  QUESTION_OPEN,
} from '../../rules/checks/fact-rules.ts';
import { findingsByMonth, type Finding, type RuleFacts } from '../../rules/checks/rule.ts';
import { isClerks } from '../../rules/determine/outcome.ts';
import { readFamily } from '../../store/queries/benefits.ts';
import { hasOffers, strangerSsns } from '../../store/queries/determinations.ts';
import { readPeople } from '../../store/queries/people.ts';
import type { Store } from '../../store/store.ts';
import { employees } from '../../store/tables/aca-file.ts';
import { offers } from '../../store/tables/benefits.ts';
import { openQuestions } from '../../store/tables/import-mappings.ts';
import { disagreements } from './derive.ts';
import { surveyOne } from './explain.ts';
import { describeOverlap, overlapsOf } from './overlaps.ts';
import { isCovered, settingOf, survey, type Setting, type Surveyed } from './survey.ts';

/** A roster and paychecks alone do not count: many clerks keep those and type their codes. */
export function keepsFacts(
  store: Store,
  { ein }: Employer,
  records: readonly Pick<Employee, 'months'>[],
): boolean {
  return (
    hasOffers(store, ein) || records.some(({ months }) => months.some(({ source }) => source === 'derived'))
  );
}

function findingsOf(person: Surveyed, checked: readonly Month[]): [RuleFacts, Finding][] {
  const { record, outcome, obstacle, target } = person;
  const stored = record?.months ?? BLANK_YEAR;
  const uncoded = checked.filter((month) => !isClerks(inMonth(stored, month)));
  if (obstacle === 'omitted' && (outcome.need === 'fullTime' || outcome.need === 'covered'))
    return [
      [FORM_OMITTED, { field: 'status', message: 'The status is Omit, but the facts call for a form.' }],
    ];
  if (obstacle === 'undated' && uncoded.length > 0)
    return [[GAP_RULES.job, { message: 'The roster has no hire date.' }]];
  if (obstacle) return [];
  const gaps = outcome.gaps.flatMap(({ kind, text, months: all }): [RuleFacts, Finding][] => {
    const months = all.filter((month) => uncoded.includes(month));
    return months.length > 0
      ? [[GAP_RULES[kind], { field: 'offer', months, message: `${text} (${formatMonths(months)}).` }]]
      : [];
  });
  const differing = findingsByMonth(
    disagreements(person).filter((month) => checked.includes(month)),
    'offer',
    (month) =>
      `The codes are ${formatMonthLines(inMonth(stored, month))}, but the facts give ${formatMonthLines(inMonth(target, month))}`,
  );
  return [...gaps, ...differing.map((finding): [RuleFacts, Finding] => [CODES_DIFFER, finding])];
}

function exceptionOf(
  employer: Employer,
  { id, level, fix }: RuleFacts,
  finding: Finding,
  employee?: Employee,
): Exception {
  const who = employee ? employeeLabel(employee) : employer.name;
  return {
    ...finding,
    ruleId: id,
    level,
    fix,
    employerId: employer.id,
    employeeId: employee?.id ?? null,
    who,
  };
}

/** Someone with no record in the ACA file is named in an exception of the employer's. */
function exceptionsOf(
  store: Store,
  employer: Employer,
  person: Surveyed,
  checked: readonly Month[],
): Exception[] {
  return findingsOf(person, checked).map(([rule, finding]) =>
    person.record
      ? exceptionOf(employer, rule, finding, store.get(employees, person.record.id))
      : exceptionOf(employer, rule, { field: 'facts', message: `${person.name}: ${finding.message}` }),
  );
}

function overlapExceptions(
  store: Store,
  employer: Employer,
  { record }: Surveyed,
  offered: readonly Offer[],
  checked: readonly Month[],
): Exception[] {
  if (!record || record.status === 'O' || offered.length < 2) return [];
  return overlapsOf(offered, employer, checked).map((overlap) =>
    exceptionOf(employer, PLANS_OVERLAP, describeOverlap(overlap), store.get(employees, record.id)),
  );
}

/** `derive` cannot tell an employee whom the roster lacks from a retiree, so it gives neither a form. */
function strangerExceptions(setting: Setting): Exception[] {
  const { store, employer, facts } = setting;
  const [first, last] = [firstDayOf(employer.taxYear, 1), lastDayOf(employer.taxYear, 12)];
  return [...readPeople(store, facts, strangerSsns(store, employer))].flatMap((person) => {
    const isOffered =
      employer.formType === 'C' &&
      person.offers.some(
        (offer) => offer.ein === employer.ein && !offer.cobra && touches(offer, first, last),
      );
    if (!isOffered && isCovered(setting, person, undefined) === false) return [];
    const own = readFamily(store, employer.ein, person.ssn).find(
      ({ member }) => member.ssn === person.ssn,
    )?.member;
    const who = (own && listName(own.name)) || `The SSN ${maskSsn(person.ssn)}`;
    const message = `${who} has ${isOffered ? 'an offer' : 'coverage'} in ${employer.taxYear}, but is neither on the roster nor in the ACA file, and so has no form.`;
    return [exceptionOf(employer, NOT_ON_ROSTER, { field: 'facts', message })];
  });
}

function questionExceptions(store: Store, employer: Employer): Exception[] {
  return store
    .all(openQuestions, { ein: employer.ein, taxYear: employer.taxYear })
    .map(({ source, text }) =>
      exceptionOf(employer, QUESTION_OPEN, { field: 'files', message: source ? `${source}: ${text}` : text }),
    );
}

function isBehind({ record, status, months }: Surveyed, checked: readonly Month[]): boolean {
  if ((record?.status ?? 'O') !== status) return true;
  return (
    !!record && checked.some((month) => !sameLines(inMonth(record.months, month), inMonth(months, month)))
  );
}

const NAMED = 3;

/** Missing facts, and codes that differ from the facts, in the months being checked. */
export function findFactExceptions(
  store: Store,
  employer: Employer,
  records: readonly Employee[],
  today: CalendarDate,
  months: readonly Month[],
): Exception[] {
  if (months.length === 0 || !keepsFacts(store, employer, records)) return [];
  const overlaps: Exception[] = [];
  const setting = settingOf(store, employer, today);
  const { people } = survey(setting, {
    records,
    visit: (person, _, facts) =>
      overlaps.push(...overlapExceptions(store, employer, person, facts.offers, months)),
  });
  const found = people
    .flatMap((person) => exceptionsOf(store, employer, person, months))
    .concat(overlaps, strangerExceptions(setting), questionExceptions(store, employer));
  const behind = people.filter((person) => isBehind(person, months));
  if (behind.length === 0) return found;
  const names = behind
    .slice(0, NAMED)
    .map(({ name }) => name)
    .filter(Boolean)
    .join('; ');
  const message = `The facts would add or change the records of ${countOf(behind.length, 'person', 'people')}${names && `, beginning with ${names}`}.`;
  return [exceptionOf(employer, CODES_BEHIND, { field: 'facts', message }), ...found];
}

export function findFactExceptionsOf(
  store: Store,
  employer: Employer,
  employee: Employee,
  today: CalendarDate,
  months: readonly Month[],
): Exception[] {
  if (!employee.ssn || !keepsFacts(store, employer, [employee])) return [];
  const surveyed = surveyOne(settingOf(store, employer, today), employee.ssn);
  if (!surveyed) return [];
  const offered = store.all(offers, { ein: employer.ein, ssn: employee.ssn });
  return [
    ...exceptionsOf(store, employer, surveyed.found, months),
    ...overlapExceptions(store, employer, surveyed.found, offered, months),
  ];
}
