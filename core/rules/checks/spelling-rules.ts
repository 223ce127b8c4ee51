import type { Rule } from './rule.ts';

export const SPELLING_RULES: readonly Rule[] = [];
