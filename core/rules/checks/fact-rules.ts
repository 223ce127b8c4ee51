import type { GapKind } from '../determine/facts.ts';
import type { RuleFacts } from './rule.ts';

function advice(id: string, title: string, fix: string, source = '26 CFR 54.4980H-3'): RuleFacts {
  return { id, level: 'advice', title, source, fix };
}

/** A code that a missing fact leaves empty is caught by the rules for line 14; these name the fact. */
export const GAP_RULES: Record<GapKind, RuleFacts> = {
  hours: advice(
    'hours-missing',
    'Hours are missing',
    'Import the hours, or enter leave or a status override among the person’s facts. Then work out the codes again.',
  ),
  job: advice(
    'job-fact-missing',
    'A hire date or expected status is missing',
    'Enter it on the payroll roster. Then work out the codes again.',
  ),
  plan: advice(
    'plan-fact-missing',
    'A plan’s terms are missing',
    'Complete the plan under Plans and policy, or the offer among the person’s facts. Then work out the codes again.',
    '26 CFR 301.6056-1',
  ),
  pay: advice(
    'pay-fact-missing',
    'A pay rate or W-2 wages are missing',
    'Enter or import it. Then work out the codes again.',
    '26 CFR 54.4980H-5(e)',
  ),
  figure: advice(
    'figure-missing',
    'A yearly figure is missing',
    'Enter it under Plans and policy. Then work out the codes again.',
    '26 CFR 54.4980H-5(e)',
  ),
  coverage: advice(
    'coverage-end-missing',
    'Coverage has no end, though the job has',
    'Enter the last day of coverage among the person’s facts, and any COBRA as an offer of its own. Then work out the codes again.',
    '26 CFR 1.6055-1',
  ),
};

export const CODES_DIFFER = advice(
  'codes-differ-from-facts',
  'Typed or imported codes differ from the facts',
  'Choose Why? on the employee’s screen. Correct the facts, or empty the month and work out the codes again.',
  '26 CFR 301.6056-1',
);

export const FORM_OMITTED = advice(
  'omitted-but-form-needed',
  'Set to Omit, but the facts call for a form',
  'Change the status, or correct the facts.',
  '26 CFR 301.6056-1',
);

export const NOT_ON_ROSTER = advice(
  'covered-but-not-on-roster',
  'Offered or covered, but not on the roster',
  'Correct the SSN or add the person to the roster. Add a retiree or COBRA member to the ACA file as a non-employee. Then work out the codes again.',
  '26 CFR 301.6056-1',
);

export const PLANS_OVERLAP = advice(
  'plans-overlap',
  'Covered by two plans at once',
  'If one plan replaced the other, end the earlier coverage. Then work out the codes again.',
  '26 CFR 1.6055-1',
);

export const CODES_BEHIND = advice(
  'codes-behind-facts',
  'The facts would change the ACA file',
  'Open Work out codes, or run derive, to see and apply the changes.',
  '26 CFR 301.6056-1',
);

export const QUESTION_OPEN = advice(
  'question-unanswered',
  'A question about your files has no answer',
  'Drop the same files on the Import screen again, and answer it or put it right there.',
  '26 CFR 301.6056-1',
);

/** They are found by comparing the ACA file with the facts, and only for an employer that keeps facts. */
export const FACT_RULES: readonly RuleFacts[] = [
  ...Object.values(GAP_RULES),
  CODES_DIFFER,
  FORM_OMITTED,
  NOT_ON_ROSTER,
  PLANS_OVERLAP,
  CODES_BEHIND,
  QUESTION_OPEN,
];
