import { addressLines, isBlankAddress, isForeign, type Address } from '../../model/values/address.ts';
import { calendarDate, formatDate, type CalendarDate } from '../../model/values/dates.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { requestDueDate, type CopyRequest } from '../../model/outputs/furnishing.ts';
import { taxYear } from '../../model/tax-years.ts';
import { countOf } from '../../model/values/text.ts';
import { copiesOf } from '../../store/queries/furnishing.ts';
import { rowsOf, scopeOf, type YearOfEmployer } from '../../store/queries/furnishing-scope.ts';
import type { Store } from '../../store/store.ts';
import { copyRequests, notices } from '../../store/tables/furnishing.ts';

/** The Paperwork Burden Reduction Act opened furnishing on request to every form from this tax year. */
const FIRST_YEAR_FOR_ALL = 2024;

const OWN_RULES = 'has its own health coverage reporting, and may still require delivery. Check its rules';
const STATE_RULES: Record<string, string> = {
  CA: 'California still requires delivery. Furnish these forms without waiting to be asked',
  DC: `The District of Columbia ${OWN_RULES}`,
  MA: `Massachusetts ${OWN_RULES}`,
  NJ: `New Jersey ${OWN_RULES}`,
  RI: `Rhode Island ${OWN_RULES}`,
};

function stateOf(address: Address): string {
  return isForeign(address) ? '' : address.state.toUpperCase();
}

/** Whether a website notice cannot stand in for delivery to this address. */
export function needsDelivery(address: Address): boolean {
  return stateOf(address) === 'CA';
}

/** One warning for each such state among the addresses of people who have not been furnished. */
export function stateWarnings(addresses: readonly Address[]): string[] {
  const byState = Map.groupBy(addresses, stateOf);
  return Object.entries(STATE_RULES).flatMap(([state, rule]) => {
    const count = byState.get(state)?.length;
    return count ? [`${countOf(count, 'person', 'people')} in ${state} not yet furnished. ${rule}.`] : [];
  });
}

export interface TrackedRequest extends CopyRequest {
  dueOn: CalendarDate;
  /** The day of the first copy since the request that did not come back. */
  answeredOn: CalendarDate | null;
}

/** Open requests first, each group by due date. */
export function trackRequests(store: Store, year: YearOfEmployer): TrackedRequest[] {
  const scope = scopeOf(store, year);
  return rowsOf(store, copyRequests, year)
    .map((request) => {
      const answer = copiesOf(store, scope, request).find(
        ({ furnishedOn, returnedOn }) => furnishedOn >= request.receivedOn && returnedOn === null,
      );
      return { ...request, dueOn: requestDueDate(request), answeredOn: answer?.furnishedOn ?? null };
    })
    .toSorted((a, b) => Number(a.answeredOn !== null) - Number(b.answeredOn !== null));
}

export interface WebsiteNotice {
  email: string;
  postedOn: CalendarDate | null;
  /** `null` until the email address, postal address and phone number are all known. */
  text: string | null;
  postBy: CalendarDate;
  keepThrough: CalendarDate;
  problems: string[];
}

function noticeText({ name, address, contact, formType, taxYear: year }: Employer, email: string): string {
  const subject = formType === 'C' ? 'the health coverage that you were offered' : 'your health coverage';
  return [
    'IMPORTANT HEALTH COVERAGE TAX DOCUMENTS',
    '',
    `You may ask ${name} for a copy of your ${year} Form 1095-${formType}, the tax form that reports ${subject}.`,
    '',
    `By email: ${email}`,
    `By mail: ${[name, ...addressLines(address)].join(', ')}`,
    '',
    `We will send it by January 31, ${year + 1}, or within 30 days of your request if that is later. Please do not put your Social Security number in an email.`,
    '',
    `If you have questions, call ${contact.phone}.`,
  ].join('\n');
}

export function websiteNotice(store: Store, employer: Employer): WebsiteNotice {
  const { email = '', postedOn = null } = rowsOf(store, notices, employer)[0] ?? {};
  const postBy = taxYear(employer.taxYear).furnishBy;
  const problems = [];
  if (email === '') problems.push('The notice needs an email address for requests.');
  if (isBlankAddress(employer.address)) problems.push('The notice needs the employer’s postal address.');
  if (employer.contact.phone === '') problems.push('The notice needs the employer’s contact phone number.');
  const text = problems.length === 0 ? noticeText(employer, email) : null;
  if (postedOn !== null && postedOn > postBy)
    problems.push(
      `The notice went up after ${formatDate(postBy)}, too late to stand in for delivery. Furnish every form.`,
    );
  if (employer.taxYear < FIRST_YEAR_FOR_ALL && employer.formType === 'C')
    problems.push(
      `Before tax year ${FIRST_YEAR_FOR_ALL}, a notice cannot replace delivery to full-time employees.`,
    );
  return { email, postedOn, text, postBy, keepThrough: calendarDate(employer.taxYear + 1, 10, 15), problems };
}
