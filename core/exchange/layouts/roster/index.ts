import type { Layout } from '../../layout.ts';

export const ROSTER_LAYOUTS: readonly Layout[] = [];
