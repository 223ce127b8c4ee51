import type { Rule } from './rule.ts';

export const RECORD_RULES: readonly Rule[] = [];
