import type { ReportRequest } from './criteria.tsx';

export type ReportName = ReportRequest['name'];

export const REPORTS: Record<ReportName, { label: string; description: string }> = {
  employer: { label: 'Employer', description: 'What goes on Form 1094.' },
  employee: { label: 'Employee', description: 'What goes on each Form 1095.' },
  exceptions: { label: 'Exceptions', description: 'What is still open, with the fix for each.' },
  measurement: { label: 'Measurement period', description: 'Average weekly hours, from the paychecks.' },
  totals: { label: 'Totals', description: 'Counts of forms and people, and who gets no form and why.' },
  ale: {
    label: 'Large employer status',
    description: 'Whether last year’s staff makes an applicable large employer.',
  },
  exposure: {
    label: 'Penalty exposure',
    description: 'An estimate of the most that could be owed under section 4980H.',
  },
  ahead: {
    label: 'Look ahead',
    description: 'Offers due, hours near 30, children turning 26 and next year’s premium.',
  },
};
