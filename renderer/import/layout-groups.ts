import type { Layouts } from './chosen-files.ts';

const GROUPS = {
  'The forms': 'forms covered employers group-members providers transmitter',
  Payroll: 'roster hours wages job-changes leave status-overrides',
  'Plans, offers and policy':
    'plans offers enrollments categories plan-rules policies employer-rules headcounts figures hra-prices',
  'The forms, in other shapes':
    'households families-across code-spans code-months line-14 line-15 line-16 line-17',
};
const NAMED = new Set(Object.values(GROUPS).flatMap((names) => names.split(' ')));

/** What a report gives as its layout when it is of the file sent to Social Security. */
export const W2_FILE = 'w2-file';

export function isFromOutside(layout: string): boolean {
  return !NAMED.has(layout);
}

/** The layouts under headings, with those that a clerk wants most at the top. */
export function inGroups(layouts: Layouts): { group: string; members: Layouts }[] {
  return [
    ...Object.entries(GROUPS).map(([group, names]) => ({
      group,
      members: names.split(' ').flatMap((name) => layouts.filter((layout) => layout.name === name)),
    })),
    { group: 'Carriers and other systems', members: layouts.filter(({ name }) => isFromOutside(name)) },
  ].filter(({ members }) => members.length > 0);
}
