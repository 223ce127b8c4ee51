import { isEmployedDuring } from '../../../model/facts/roster.ts';
import { touches } from '../../../model/facts/spans.ts';
import { countOf, formatCount } from '../../../model/values/text.ts';
import { labelOf, type Person } from '../people.ts';
import { isOffPayroll } from './enrollments.ts';
import type { SavedPerson } from './save-person.ts';
import type { Saving } from './saving.ts';

/** What the files came to, for the clerk to set beside what she knows. */
export class Overview {
  /** The names of covered subscribers who did not work for the employer in the year. */
  readonly offPayroll: string[] = [];
  readonly #counts = {
    employees: 0,
    hired: 0,
    left: 0,
    subscribers: 0,
    dependents: 0,
    waived: 0,
    withHours: 0,
    withWages: 0,
  };

  add(saving: Saving, person: Person, { periods, family }: SavedPerson): void {
    const [counts, { firstDay, lastDay }, { lines }] = [this.#counts, saving, person];
    const isInYear = (day: string | null): boolean => day !== null && day >= firstDay && day <= lastDay;
    if (lines.some(({ job }) => job) && isEmployedDuring(periods, firstDay, lastDay)) {
      counts.employees++;
      counts.hired += Number(periods.some(({ hireDate }) => isInYear(hireDate)));
      counts.left += Number(periods.some(({ terminationDate }) => isInYear(terminationDate)));
    }
    counts.withHours += Number(lines.some(({ hours }) => hours));
    counts.withWages += Number(lines.some(({ wages }) => wages));
    if (!family) return;
    const [own = false, ...others] = [family.own, ...family.dependents].map(({ spans }) =>
      spans.some((span) => touches(span, firstDay, lastDay)),
    );
    counts.subscribers += Number(own);
    counts.dependents += others.filter(Boolean).length;
    counts.waived += Number(!own && family.own.rows.some(({ election }) => election === 'waived'));
    if (saving.hasRoster && isOffPayroll(saving, family, periods)) this.offPayroll.push(labelOf(person));
  }

  /** Such as "140 employees, 12 hired and 9 left in 2026." */
  sentences(taxYear: number): string[] {
    const { employees, hired, left, subscribers, dependents, waived, withHours, withWages } = this.#counts;
    const off = this.offPayroll.length;
    const people = (count: number): string => countOf(count, 'person', 'people');
    return [
      employees > 0 &&
        `${countOf(employees, 'employee')}, ${formatCount(hired)} hired and ${formatCount(left)} left in ${taxYear}.`,
      subscribers + dependents + waived > 0 &&
        `${countOf(subscribers, 'subscriber')} and ${countOf(dependents, 'dependent')} had medical coverage in ${taxYear}${waived > 0 ? `; ${formatCount(waived)} waived it` : ''}.`,
      off > 0 && `${countOf(off, 'covered subscriber is', 'covered subscribers are')} not on the payroll.`,
      withHours > 0 && `Hours for ${people(withHours)}.`,
      withWages > 0 && `W-2 wages for ${people(withWages)}.`,
    ].filter((sentence) => sentence !== false);
  }
}
