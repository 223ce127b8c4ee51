import type { Employer } from '../../model/aca-file/employer.ts';
import { inMonth, MONTHS, type Month } from '../../model/values/months.ts';
import { offerTestResult, twelfthsToCents, type OfferTestResult } from '../../rules/determine/exposure.ts';
import { emptyMethodTally, openMethods, tallyMethods, type Method } from '../../rules/determine/methods.ts';
import type { Reading } from './ale.ts';
import { disagreements } from './derive.ts';
import { findExposure } from './exposure.ts';
import { keepsFacts } from './fact-exceptions.ts';
import { isCovered, settingOf, survey, wouldChange, type Survey } from './survey.ts';

interface MonthOverview {
  month: Month;
  fullTime: number;
  withoutOffer: number;
  /** How many more could go without an offer; below zero when the month fails the 95% test. */
  margin: number;
  test: OfferTestResult;
  /** The most that could be owed, in cents. */
  most: number;
}

export interface Overview {
  onFile: { people: number; plans: number; hasOffers: boolean; hasHours: boolean };
  withForm: number;
  withoutForm: number;
  toChange: number;
  lackingFacts: number;
  disagreeing: number;
  months: MonthOverview[];
  mostForYear: number;
  methods: Method[];
}

function surveyWithMethods(
  { store, today, progress }: Reading,
  employer: Employer,
): Survey & Pick<Overview, 'methods' | 'onFile'> {
  const setting = settingOf(store, employer, today);
  const tally = emptyMethodTally();
  const made = survey(setting, {
    progress,
    visit({ status, record }, derived, person) {
      if (status !== 'O') tallyMethods(tally, derived, () => isCovered(setting, person, record));
    },
  });
  // Nothing is known of the offers to people who are not on the roster.
  tally.reported += made.others.filter(({ status }) => status !== 'N').length;
  const { plans, payroll, hasOffers } = setting.facts;
  const onFile = {
    people: made.people.filter(({ workerId }) => workerId !== undefined).length,
    plans: plans.length,
    hasOffers,
    hasHours: payroll !== null,
  };
  const hasMethods = employer.formType === 'C' && onFile.hasOffers;
  return { ...made, onFile, methods: hasMethods ? openMethods(tally, made.failing.length > 0) : [] };
}

/** Where an employer's year stands by the facts. */
export function overviewOf(reading: Reading, employer: Employer): Overview {
  const made = surveyWithMethods(reading, employer);
  const people = made.people.filter(({ obstacle }) => !obstacle);
  const exposure = employer.formType === 'C' ? findExposure(reading, employer, made).months : undefined;
  const records = made.people.flatMap(({ record }) => record ?? []);
  const withoutForm = people.filter(({ outcome }) => outcome.need === 'none').length;
  return {
    onFile: made.onFile,
    methods: made.methods,
    withForm: people.length - withoutForm,
    withoutForm,
    toChange: people.filter(wouldChange).length,
    lackingFacts: made.people.filter(
      ({ outcome, obstacle }) => obstacle === 'undated' || outcome.gaps.length > 0,
    ).length,
    // As in the exceptions, a roster with no offers is too thin to contradict a code.
    disagreeing: keepsFacts(reading.store, employer, records)
      ? people.filter((person) => disagreements(person).length > 0).length
      : 0,
    months: MONTHS.flatMap((month) => {
      const found = exposure && inMonth(exposure, month);
      if (!found) return [];
      const { fullTime, withoutOffer, margin, a, b } = found;
      return [
        { month, fullTime, withoutOffer, margin, test: offerTestResult(found), most: twelfthsToCents(a + b) },
      ];
    }),
    mostForYear: twelfthsToCents(
      exposure?.reduce((sum, found) => sum + (found ? found.a + found.b : 0), 0) ?? 0,
    ),
  };
}
