import type { CarrierTab } from '../carrier-tab.ts';

export const OUTBOUND_TABS: readonly CarrierTab[] = [];
