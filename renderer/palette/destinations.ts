import { SCREEN_GROUPS } from '../shell/screens.tsx';

export interface Findable {
  label: string;
  /** Numbers on Zortec's Affordable Care Act menu. */
  zortec?: readonly number[];
  /** Other words that a clerk may look for it by. */
  also?: string;
}

export interface Destination extends Findable {
  to: string;
  standsAlone?: boolean | undefined;
}

/** 64 opens Zortec's ACA menu. Its manual does not say what 58, Utilities, holds, so that leads to our own. */
const SCREEN_HINTS: Record<string, Omit<Findable, 'label'>> = {
  '/': { zortec: [64], also: 'next due dates' },
  '/employer': { zortec: [1, 20], also: '1094 ein part iii group members' },
  '/providers': { zortec: [3], also: 'issuers' },
  '/import': { zortec: [62], also: 'excel csv spreadsheets' },
  '/roster': { also: 'paychecks hours hires terminations' },
  '/derive': { also: 'derive deriving' },
  '/employees': { zortec: [2], also: 'people dependents covered individuals' },
  '/months': { zortec: [2], also: 'mass edit grid' },
  '/exceptions': { zortec: [52], also: 'errors' },
  '/forms': { zortec: [60], also: 'printing pdfs 1094 1095 alignment' },
  '/furnishing': { also: 'mail consent' },
  '/efile': { zortec: [60], also: 'efile irs air xml receipt corrections' },
  '/carriers': { also: '834 enrollment' },
  '/history': { zortec: [58], also: 'undo' },
  '/safety': { zortec: [58], also: 'back up restore passphrase password database' },
};

export const DESTINATIONS: readonly Destination[] = [
  ...SCREEN_GROUPS.flatMap(({ screens }) => screens).map(({ label, path, standsAlone }) => ({
    label,
    to: path,
    standsAlone: standsAlone || path === '/',
    ...SCREEN_HINTS[path],
  })),
  { label: 'Monthly load', to: '/rolls?tab=load', zortec: [21], also: 'new hires' },
  { label: 'Monthly roll', to: '/rolls?tab=month', zortec: [6] },
  { label: 'Annual roll', to: '/rolls?tab=year', zortec: [7], also: 'new year' },
  { label: 'Differences from the ACA file', to: '/roster?tab=drift' },
  { label: 'Fill covered months', to: '/import?tab=coverage' },
  { label: 'Export a layout or a template', to: '/import?tab=export', standsAlone: true },
  { label: 'Penalty exposure', to: '/derive?tab=exposure' },
  { label: 'Audit pack', to: '/derive?tab=audit' },
  { label: 'Employer report', to: '/reports?report=employer', zortec: [50] },
  { label: 'Employee report', to: '/reports?report=employee', zortec: [51] },
  { label: 'Exception report', to: '/reports?report=exceptions', zortec: [52] },
  { label: 'Measurement period report', to: '/reports?report=measurement', zortec: [56] },
  { label: 'Totals report', to: '/reports?report=totals' },
  { label: 'Transmitter', to: '/efile?tab=transmitter', also: 'tcc software id' },
  { label: 'Changes since filing', to: '/efile?tab=changes' },
];

/** Those that `search` finds. Enter takes the first, so a label that begins with the search leads. */
export function found<Entry extends Findable>(entries: readonly Entry[], search: string): Entry[] {
  const wanted = search.trim().toLowerCase();
  const number = /^#?(\d{1,2})$/.exec(wanted)?.[1];
  if (number !== undefined) return entries.filter(({ zortec }) => zortec?.includes(Number(number)));
  const hasEveryWord = (text: string): boolean =>
    wanted.split(/\s+/).every((word) => ` ${text.toLowerCase()}`.includes(` ${word}`));
  const ranks = [
    ({ label }: Entry) => label.toLowerCase().startsWith(wanted),
    ({ label }: Entry) => hasEveryWord(label),
    ({ label, also = '' }: Entry) => hasEveryWord(`${label} ${also}`),
  ];
  return [...new Set(ranks.flatMap((isOfRank) => entries.filter(isOfRank)))];
}
