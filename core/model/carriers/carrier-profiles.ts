import builtIn from '../../../resources/carrier-profiles.json' with { type: 'json' };
import { keysOf } from '../keys.ts';
import { accept, reject, type Parsed } from '../values/parsed.ts';

/** Each rule that a profile settles by a choice: the question, and what each answer means. */
export const PROFILE_CHOICES = {
  endDate: {
    label: 'End date',
    answers: {
      'last-day': 'The last day covered',
      'day-after': 'The first day not covered',
      'first-is-day-after': 'The last day covered, but the 1st ends the month before',
      unstated: 'The last day covered; warn when it is the 1st',
    },
  },
  absence: {
    label: 'Missing from a full roster',
    answers: {
      keep: 'Stays covered, and is flagged',
      'last-listed': 'Ends with the month last listed, and is flagged',
      'month-end': 'Ends with the month the roster was received',
      'previous-month-end': 'Ends with the month before it was received',
      'first-of-month': 'Ends on the 1st of the month it was received',
      received: 'Ends on the day it was received',
    },
  },
  sameDay: {
    label: 'End equal to the start',
    answers: {
      void: 'A void: never covered',
      'one-day': 'One day of coverage',
      unstated: 'One day of coverage, with a warning',
    },
  },
  familyEnds: {
    label: 'A subscriber’s end',
    answers: {
      always: 'Ends the whole family',
      'unless-listed': 'Ends dependents who are not listed as covered',
      never: 'Ends only the subscriber',
    },
  },
  subscriberId: {
    label: 'Subscriber ID (REF*0F)',
    answers: { ssn: 'The SSN', 'maybe-ssn': 'Perhaps the SSN', other: 'Never the SSN' },
  },
} as const;

export const PROFILE_LISTS = {
  senders: 'Sender IDs that identify it',
  receivers: 'Receiver IDs that identify it',
  fullActions: 'BGN08 codes of a full roster',
  medicalLines: 'Medical lines (HD03)',
  otherLines: 'Lines that are not medical',
  medicalPlans: 'Plan codes that are always medical',
  otherPlans: 'Plan or group codes that are never medical',
  dependentOnlyTiers: 'Tiers that leave the subscriber uncovered',
} as const;

export const PROFILE_SWITCHES = {
  employerCoverage: 'The coverage is an employer’s plan',
  newPlanEndsOld: 'A new plan ends the one before',
  transferEndsUnlisted: 'A move to another group ends dependents who are left out',
  deathDateIsEnd: 'INS12 with no coverage line is an end date',
  eligibilityIsCoverage: 'The eligibility date (DTP*356) starts coverage',
  keepsDeadSubscribers: 'A subscriber who has died stays listed with the family',
} as const;

export const PROFILE_TEXTS = {
  title: 'Title',
  carrier: 'Carrier, if its files all go to one',
  cobraMark: 'Marks COBRA at column 11 of the plan code',
  warning: 'Warning at each import',
} as const;

type Choices = { [Rule in keyof typeof PROFILE_CHOICES]: keyof (typeof PROFILE_CHOICES)[Rule]['answers'] };

/** How to read one source's files. A file alone cannot settle these. */
export interface CarrierProfile
  extends
    Choices,
    Record<keyof typeof PROFILE_LISTS, string[]>,
    Record<keyof typeof PROFILE_SWITCHES, boolean> {
  /** For `--source`. */
  name: string;
  title: string;
  /** The one carrier that its files go to; empty when each file names its own. */
  carrier: string;
  /** Shown with every import. */
  warning: string;
  /** A plan code that matches this text from column 11 marks COBRA. */
  cobraMark: string;
  /** Our name for each plan code, so that the plan's terms apply. */
  planNames: Record<string, string>;
}

/** A profile that the user has copied. */
export interface OwnProfile {
  id: number;
  name: string;
  profile: CarrierProfile;
}

export const GENERIC_PROFILE = builtIn.generic as CarrierProfile;

/** Each states only where it differs from the generic one. */
export const BUILT_IN_PROFILES: readonly CarrierProfile[] = [
  GENERIC_PROFILE,
  ...builtIn.others.map((profile) => ({ ...GENERIC_PROFILE, ...(profile as Partial<CarrierProfile>) })),
];

/** A built-in profile goes by its title, and the user's own by the name that they gave it. */
export function profileLabel(name: string): string {
  return BUILT_IN_PROFILES.find((profile) => profile.name === name)?.title ?? name;
}

function answerOf(profile: CarrierProfile, rule: keyof typeof PROFILE_CHOICES): string {
  const answers: Readonly<Record<string, string>> = PROFILE_CHOICES[rule].answers;
  return answers[profile[rule]] ?? '';
}

/** The rules that decide most months, in words. */
export function summarizeProfile(profile: CarrierProfile): string {
  return (['endDate', 'absence', 'sameDay'] as const)
    .map((rule) => {
      const answer = answerOf(profile, rule);
      return `${PROFILE_CHOICES[rule].label}: ${answer.charAt(0).toLowerCase()}${answer.slice(1)}.`;
    })
    .join(' ');
}

export function formatPlanNames(names: CarrierProfile['planNames']): string {
  return Object.entries(names)
    .map(([code, name]) => `${code}=${name}`)
    .join('; ');
}

export function parsePlanNames(text: string): Parsed<CarrierProfile['planNames']> {
  const pairs = text
    .split(';')
    .filter((part) => part.trim() !== '')
    .map((part) => /^([^=]+)=(.*\S.*)$/.exec(part.trim()));
  if (pairs.includes(null)) return reject('Write each as CODE=Plan name, with a semicolon between them.');
  return accept(Object.fromEntries(pairs.map((pair) => [pair?.[1]?.trim() ?? '', pair?.[2]?.trim() ?? ''])));
}

export const PLAN_NAMES_LABEL = 'Our name for each plan code';

/** Every rule, with its value in words. */
export function profileRules(profile: CarrierProfile): { rule: string; label: string; value: string }[] {
  return [
    ...keysOf(PROFILE_CHOICES).map((rule) => ({
      rule,
      label: PROFILE_CHOICES[rule].label,
      value: answerOf(profile, rule),
    })),
    ...keysOf(PROFILE_LISTS).map((rule) => ({
      rule,
      label: PROFILE_LISTS[rule],
      value: profile[rule].join(', '),
    })),
    ...keysOf(PROFILE_SWITCHES).map((rule) => ({
      rule,
      label: PROFILE_SWITCHES[rule],
      value: profile[rule] ? 'Yes' : 'No',
    })),
    ...keysOf(PROFILE_TEXTS).map((rule) => ({ rule, label: PROFILE_TEXTS[rule], value: profile[rule] })),
    { rule: 'planNames', label: PLAN_NAMES_LABEL, value: formatPlanNames(profile.planNames) },
  ];
}
