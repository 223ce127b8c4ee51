import type { Layout } from '../../layout.ts';
import { hoursLayout } from './hours.ts';
import { rosterLayout } from './roster.ts';

export const ROSTER_LAYOUTS: readonly Layout[] = [rosterLayout, hoursLayout];
