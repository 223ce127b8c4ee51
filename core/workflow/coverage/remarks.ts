import { formatMonths, type Month } from '../../model/values/months.ts';

/** Why something was left out. */
const SKIPS = {
  notLoaded: 'On the roster this year, but not in the ACA file. Load them from the roster, then fill again.',
  stranger:
    'Not in the ACA file, not employed this year, and no file shows COBRA or retiree coverage. If they were covered, add them, or have unknown subscribers added as non-employees.',
  nameless: 'No file gives the subscriber’s name. Add them to the ACA file or the roster, then fill again.',
  omitted: 'The status is Omit. Change it if they belong on a form.',
  twice: 'The subscriber’s SSN is in the ACA file more than once. Merge the records or omit one.',
  unclear:
    'This may be someone who is already listed under the employee, or a twin. Give them the same SSN in both places, or add the twin, then fill again.',
  markedK:
    'The dates cover months that are marked K, known not to be covered. K was kept; overwrite it if the dates are right.',
  insured: 'The plan is not self-insured, so its insurer reports this coverage and Form 1095-C does not.',
  notEssential: 'The plan is not minimum essential coverage, which is all that the forms report.',
  unborn: 'The coverage starts before the month of birth. Those months were left alone.',
  noStart: 'The coverage has no start date. Import it again with one.',
} as const;

/** What was done, or left as it was, and needs a look. */
const CHECKS = {
  ended:
    'Still marked as covered after the coverage ended. Clear those months, or have months after the end marked K.',
  unticked:
    'Nothing says whether the plan is self-insured, so that box is still off and the months will not print. Import the plans layout, or have unknown plans treated as self-insured.',
  needsCodes:
    'Added as a non-employee. Enter line 14, which is 1G for someone not employed at any time in the year.',
  needsAddress: 'Added with no address, as no file gives one. Enter it.',
  afterLeaving:
    'Coverage with no end date runs past the last day employed, and no file shows COBRA or retiree coverage. If it stopped, import its end date and have months after the end marked K.',
  noFile:
    'No file from this carrier is dated in these months, so whoever joined or left then may be missing or wrong. Import those months’ files, then fill again.',
  assumed:
    'No carrier file gives evidence for these months. They count as covered because no file ends the coverage before them.',
  onlyDependents:
    'Dependents are covered in months when the subscriber is not. If the subscriber was covered too, mark those months.',
} as const;

export type Reason = keyof typeof SKIPS | keyof typeof CHECKS;

export interface RemarkedPerson {
  name: string;
  employeeId: number | null;
  /** Such as "Jan–Mar"; empty when it is not about particular months. */
  months: string;
}

export interface Remark {
  reason: Reason;
  skipped: boolean;
  text: string;
  count: number;
  /** The first of them, when there are very many. */
  people: RemarkedPerson[];
}

const MOST_PEOPLE_LISTED = 1000;

/** Gathers people under the reason that they share. */
export class Remarks {
  readonly #byReason = new Map<Reason, Remark>();

  add(reason: Reason, person: Omit<RemarkedPerson, 'months'>, months: readonly Month[] = []): void {
    const remark = this.#byReason.get(reason) ?? {
      reason,
      skipped: reason in SKIPS,
      text: { ...SKIPS, ...CHECKS }[reason],
      count: 0,
      people: [],
    };
    this.#byReason.set(reason, remark);
    remark.count += 1;
    if (remark.people.length < MOST_PEOPLE_LISTED)
      remark.people.push({ ...person, months: formatMonths(months) });
  }

  addMonths(reason: Reason, person: Omit<RemarkedPerson, 'months'>, months: readonly Month[] = []): void {
    if (months.length > 0) this.add(reason, person, months);
  }

  /** Skips first. */
  list(): Remark[] {
    return [...this.#byReason.values()].sort((a, b) => Number(b.skipped) - Number(a.skipped));
  }
}
