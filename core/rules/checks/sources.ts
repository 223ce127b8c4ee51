/** Where rules come from, as the work list and the manual show it. */
export const SOURCE = {
  schema: 'IRS e-file schema',
  businessRules: 'IRS e-file business rules',
  form1095C: 'Form 1095-C and its instructions',
  form1094C: 'Form 1094-C and its instructions',
  offerRegulation: '26 CFR 54.4980H-4',
  harborRegulation: '26 CFR 54.4980H-5(e)',
  reportingRegulation: '26 CFR 301.6056-1',
  zortec: 'Zortec’s ACA manual',
  practice: 'A common filing mistake',
} as const;
