import { COVERAGE_RULES } from './coverage-rules.ts';
import { COVERED_PERSON_RULES } from './covered-person-rules.ts';
import { EMPLOYEE_RULES } from './employee-rules.ts';
import { EMPLOYER_RULES } from './employer-rules.ts';
import { EMPLOYMENT_RULES } from './employment-rules.ts';
import { MEMBER_RULES } from './member-rules.ts';
import { OFFER_RULES } from './offer-rules.ts';
import { PART_THREE_RULES } from './part-three-rules.ts';
import type { Rule } from './rule.ts';
import { SAFE_HARBOR_RULES } from './safe-harbor-rules.ts';

export const RECORD_RULES: readonly Rule[] = [
  ...EMPLOYER_RULES,
  ...MEMBER_RULES,
  ...PART_THREE_RULES,
  ...EMPLOYEE_RULES,
  ...OFFER_RULES,
  ...SAFE_HARBOR_RULES,
  ...EMPLOYMENT_RULES,
  ...COVERAGE_RULES,
  ...COVERED_PERSON_RULES,
];
