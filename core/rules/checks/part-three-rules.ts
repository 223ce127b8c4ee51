import { inMonth, type ByMonth } from '../../model/values/months.ts';
import { formatCount, yesOrNo } from '../../model/values/text.ts';
import { tallyMonths } from '../../returns/part-three.ts';
import { memberRule } from './member-rules.ts';
import { findingIf, findingIn, findingsByMonth, NOTHING, type FileRule } from './rule.ts';
import { SOURCE } from './sources.ts';

const COUNT_LIMIT = 2_500_000;
const FULL_TIME_RULES = ['1094C-045-02', '1094C-081-01'];
const TOTAL_RULES = ['1094C-048-01', '1094C-050-01'];

function hasCount(counts: ByMonth<number | null>): boolean {
  return counts.some((count) => count !== null && count > 0);
}

export const PART_THREE_RULES: readonly FileRule[] = [
  memberRule({
    id: 'offer-indicator-missing',
    level: 'error',
    title: 'Part III column (a) is not answered',
    source: SOURCE.businessRules,
    irsRules: ['1094C-038-03', '1094C-041-02'],
    fix: 'Fill in the empty line 14 codes, or type Yes or No: was coverage offered to 95% of full-time employees and their dependents?',
    check: ({ offerIndicators }, { months }) =>
      findingIn(
        months.filter((month) => inMonth(offerIndicators, month) === null),
        'offerIndicators',
        (when) => `The codes do not settle column (a) for ${when}.`,
      ),
  }),
  memberRule({
    id: 'offer-indicator-no',
    level: 'advice',
    title: 'Part III column (a) is No',
    source: SOURCE.offerRegulation,
    fix: 'A No can bring a penalty on nearly every full-time employee. Open the people behind the count and check their codes.',
    check: ({ offerIndicators }, { months }) =>
      findingIn(
        months.filter((month) => inMonth(offerIndicators, month) === false),
        'offerIndicators',
        (when) => `Column (a) says that too few full-time employees were offered coverage in ${when}.`,
      ),
  }),
  memberRule({
    id: 'full-time-count-missing',
    level: 'error',
    title: 'Part III column (b) shows no full-time employee',
    source: SOURCE.businessRules,
    irsRules: FULL_TIME_RULES,
    fix: 'Enter the employees’ codes, or type the full-time counts.',
    check: ({ fullTimeCounts, ninetyEightPercentMethod }, { months }) =>
      findingIf(
        months.length > 0 && !ninetyEightPercentMethod && !hasCount(fullTimeCounts),
        'fullTimeCounts',
        'Column (b) is zero in every month.',
      ),
  }),
  memberRule({
    id: 'total-count-missing',
    level: 'error',
    title: 'Part III column (c) is empty',
    source: SOURCE.businessRules,
    irsRules: TOTAL_RULES,
    fix: 'Enter each month’s total of employees, part-timers included.',
    check: ({ totalCounts }, { months }) =>
      findingIf(
        months.length > 0 && !hasCount(totalCounts),
        'totalCounts',
        'Column (c) has no count in any month.',
      ),
  }),
  memberRule({
    id: 'count-too-high',
    level: 'error',
    title: 'A Part III count is 2,500,000 or more',
    source: SOURCE.businessRules,
    irsRules: [...FULL_TIME_RULES, ...TOTAL_RULES],
    fix: 'Correct the count.',
    check: (member, { months }) =>
      (['fullTimeCounts', 'totalCounts'] as const).flatMap((field) =>
        findingsByMonth(months, field, (month) => {
          const count = inMonth(member[field], month) ?? 0;
          return (
            count >= COUNT_LIMIT && `Column (${field === 'totalCounts' ? 'c' : 'b'}) is ${formatCount(count)}`
          );
        }),
      ),
  }),
  memberRule({
    id: 'total-count-doubtful',
    level: 'advice',
    title: 'Part III column (c) has a gap or is below column (b)',
    source: SOURCE.form1094C,
    fix: 'Enter each month’s total of employees, part-timers included. Enter 0 for a month with none.',
    check({ totalCounts, fullTimeCounts }, { months }) {
      if (!hasCount(totalCounts)) return NOTHING;
      return findingsByMonth(months, 'totalCounts', (month) => {
        const [total, fullTime] = [inMonth(totalCounts, month), inMonth(fullTimeCounts, month) ?? 0];
        if (total === null) return 'Column (c) is empty';
        return (
          total < fullTime &&
          `Column (c) has ${formatCount(total)} employees, fewer than the ${formatCount(fullTime)} full-time,`
        );
      });
    },
  }),
  memberRule({
    id: 'part-three-differs',
    level: 'advice',
    title: 'Part III disagrees with the codes',
    source: SOURCE.practice,
    fix: 'Use the computed value, or correct the employees’ codes. A count from the monthly roll includes people in a waiting period, whom column (b) leaves out.',
    check(_, { file: { employer, households }, months }) {
      const { offerIndicators, fullTimeCounts } = employer;
      if ([...offerIndicators, ...fullTimeCounts].every((typed) => typed === null)) return NOTHING;
      const tallies = tallyMonths(households.map(({ employee }) => employee));
      return [
        ...findingsByMonth(months, 'offerIndicators', (month) => {
          const [typed, computed] = [inMonth(offerIndicators, month), inMonth(tallies, month).offerIndicator];
          if (typed === null || computed === null || typed === computed) return false;
          return `Column (a) is entered as ${yesOrNo(typed)}, but the codes give ${yesOrNo(computed)}`;
        }),
        ...findingsByMonth(months, 'fullTimeCounts', (month) => {
          const [typed, computed] = [inMonth(fullTimeCounts, month), inMonth(tallies, month).fullTime];
          if (typed === null || typed === computed) return false;
          return `Column (b) is entered as ${formatCount(typed)}, but the codes give ${formatCount(computed)}`;
        }),
      ];
    },
  }),
];
