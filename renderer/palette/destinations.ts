import { SCREEN_GROUPS } from '../shell/screens.tsx';

export interface Destination {
  label: string;
  to: string;
  /** Numbers on Zortec's Affordable Care Act menu. */
  zortec?: readonly number[];
  standsAlone?: boolean | undefined;
}

const ZORTEC_SCREENS: Record<string, readonly number[]> = {
  '/employer': [1, 20],
  '/employees': [2],
  '/providers': [3],
  '/forms': [60],
  '/efile': [60],
  '/import': [62],
};

export const DESTINATIONS: readonly Destination[] = [
  ...SCREEN_GROUPS.flatMap(({ screens }) => screens).map(({ label, path, standsAlone }) => ({
    label,
    to: path,
    zortec: ZORTEC_SCREENS[path] ?? [],
    standsAlone,
  })),
  { label: 'Monthly load', to: '/rolls?tab=load', zortec: [21] },
  { label: 'Monthly roll', to: '/rolls?tab=month', zortec: [6] },
  { label: 'Annual roll', to: '/rolls?tab=year', zortec: [7] },
  { label: 'Employer report', to: '/reports?report=employer', zortec: [50] },
  { label: 'Employee report', to: '/reports?report=employee', zortec: [51] },
  { label: 'Exception report', to: '/reports?report=exceptions', zortec: [52] },
  { label: 'Measurement period report', to: '/reports?report=measurement', zortec: [56] },
  { label: 'Totals report', to: '/reports?report=totals' },
  { label: 'Export a layout or a template', to: '/import?tab=export', standsAlone: true },
];

export function matches(
  { label, zortec = [] }: Pick<Destination, 'label' | 'zortec'>,
  search: string,
): boolean {
  const words = search.toLowerCase().split(/\s+/);
  const number = /^#?(\d{1,2})$/.exec(search.trim())?.[1];
  return number === undefined
    ? words.every((word) => label.toLowerCase().includes(word))
    : zortec.includes(Number(number));
}
