import type { Layout } from '../../layout.ts';

export const VENDOR_LAYOUTS: readonly Layout[] = [];
