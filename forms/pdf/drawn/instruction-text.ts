import { ORIGIN_CODES, type FormType, type OfferCode } from '../../../core/model/aca-file/codes.ts';

/** A paragraph under an optional heading, or a code with its meaning. */
export type Passage = { heading?: string; text: string } | { code: string; text: string };

const HRA = 'An individual coverage HRA was offered to';
const HOME = 'Affordability was judged by the ZIP code of your main home.';
const WORK = 'Affordability was judged by the ZIP code of your main work site.';

const OFFERS: Record<OfferCode, string> = {
  '1A': 'A Qualifying Offer: minimum value coverage for you, whose self-only cost was at most 9.5% (as adjusted; see IRS.gov) of the poverty line for one person in the 48 contiguous states, with coverage for your spouse and dependents. It may appear for only some months.',
  '1B': 'Minimum value coverage for you. None was offered to your spouse or dependents.',
  '1C': 'Minimum value coverage for you, with coverage for your dependents but not your spouse.',
  '1D': 'Minimum value coverage for you, with coverage for your spouse but not your dependents.',
  '1E': 'Minimum value coverage for you, with coverage for your spouse and dependents.',
  '1F': 'Coverage that falls short of minimum value, for you alone or with your family.',
  '1G': 'You were never full-time during the year, but were enrolled in the employer’s self-insured plan for at least one month. The code applies to the whole year.',
  '1H': 'No offer, or an offer that was not minimum essential coverage.',
  '1J': 'Minimum value coverage for you, a conditional offer to your spouse, and none to your dependents.',
  '1K': 'Minimum value coverage for you, a conditional offer to your spouse, and coverage for your dependents.',
  '1L': `An individual coverage health reimbursement arrangement (HRA) was offered to you alone. ${HOME}`,
  '1M': `${HRA} you and your dependents, not your spouse. ${HOME}`,
  '1N': `${HRA} you, your spouse and your dependents. ${HOME}`,
  '1O': `${HRA} you alone. ${WORK}`,
  '1P': `${HRA} you and your dependents, not your spouse. ${WORK}`,
  '1Q': `${HRA} you, your spouse and your dependents. ${WORK}`,
  '1R': `${HRA} you, alone or with your family, and it was not affordable.`,
  '1S': `${HRA} you while you were not a full-time employee.`,
  '1T': `${HRA} you and your spouse, not your dependents. ${HOME}`,
  '1U': `${HRA} you and your spouse, not your dependents. ${WORK}`,
};

const CREDIT =
  'Anyone in your family who could have had certain kinds of minimum essential coverage may not qualify for the premium tax credit. IRS Publication 974 explains the credit.';

const COLUMNS =
  'Column (c) gives a date of birth only when column (b) has no SSN or other taxpayer identification number (TIN). Column (d) is checked for someone who had coverage on at least one day of every month; for anyone else, column (e) shows the covered months.';

const MORE: Passage = {
  heading: 'To learn more',
  text: 'The IRS explains the tax rules of the Affordable Care Act at www.irs.gov/ACA, and answers questions on its Healthcare Hotline, 800-919-0452.',
};

function codeList(meanings: Record<string, string>): Passage[] {
  return Object.entries(meanings).map(([code, text]) => ({ code, text }));
}

export const INSTRUCTIONS: Record<FormType, readonly Passage[]> = {
  C: [
    {
      heading: 'Why you have this form',
      text: `Your employer is an Applicable Large Employer under the employer shared responsibility rules of the Affordable Care Act, and must tell you and the IRS what health coverage it offered to you, your spouse and your dependents. If you bought coverage through the Health Insurance Marketplace, Part II helps you work out whether you can claim the premium tax credit. ${CREDIT}`,
    },
    {
      heading: 'Other forms you may receive',
      text: 'Each large employer that you worked for during the year sends its own Form 1095-C, about its own offer; smaller employers send none. Coverage under an insured employer plan, a government program, an individual policy or another recognized source may be reported on Form 1095-B. Marketplace coverage is reported on Form 1095-A.',
    },
    {
      text: 'Only the employee is sent this form. Please give a copy to any family member in Part III who asks for one.',
    },
    {
      heading: 'Part I, lines 1–13: you and your employer',
      text: 'Lines 1–6 are about you. To protect you, line 2 may show only the last four digits of your social security number (SSN); the IRS is given all of it. Lines 7–13 are about your employer. Call the number on line 10 with questions, or to have a mistake corrected.',
    },
    {
      heading: 'Part II, line 14: what you were offered',
      text: 'The code bears on whether you and your family qualify for the premium tax credit. An offer made through a union’s multiemployer plan may not be shown. In the list, “coverage” means minimum essential coverage. Codes 1I and 1V to 1Z are reserved.',
    },
    ...codeList(OFFERS),
    {
      heading: 'Line 15: your required contribution',
      text: 'This is what you would have paid each month for the cheapest self-only coverage of minimum value that you were offered. You may have paid more, for instance for family coverage. For an individual coverage HRA, it is the monthly premium of the cheapest silver plan for your age, less the monthly HRA amount (usually a twelfth of the year’s). It is filled in only with codes 1B to 1E, 1J to 1Q, 1T and 1U, and reads 0.00 if the coverage was free. IRS.gov explains how other health care arrangements can affect it.',
    },
    {
      heading: 'Line 16: information for the IRS',
      text: 'The IRS uses this code to apply the employer’s rules. Only code 2C, which means that you were enrolled, affects your premium tax credit.',
    },
    {
      heading: 'Line 17: ZIP code',
      text: 'If you were offered an individual coverage HRA, this is the ZIP code by which its affordability was judged: your main home’s with codes 1L, 1M, 1N and 1T, and your main work site’s with 1O, 1P, 1Q and 1U.',
    },
    {
      heading: 'Part III, lines 18–30: who was covered',
      text: `This part is used only when the employer’s plan is self-insured. It lists everyone who was enrolled, full-time or not, with their family members. ${COLUMNS} More than 13 people continue on another sheet.`,
    },
    MORE,
  ],
  B: [
    {
      heading: 'Why you have this form',
      text: `It shows who in your tax family (you, your spouse and your dependents) had minimum essential coverage, and in which months. That term takes in government programs, eligible employer plans, individual policies, and other coverage recognized by the Department of Health and Human Services. ${CREDIT}`,
    },
    {
      text: 'One form is sent for everyone listed on it. Please give a copy to any of them who asks for one.',
    },
    {
      heading: 'Other forms you may receive',
      text: 'Coverage bought through a Health Insurance Marketplace, or Exchange, is usually reported on Form 1095-A instead. Coverage from an employer may be reported in Part III of Form 1095-C instead.',
    },
    {
      heading: 'Part I, lines 1–9: you and the coverage',
      text: 'To protect you, line 2 may show only the last four digits of your social security number (SSN) or other TIN; the IRS is given all of it. Line 3 gives your date of birth only when line 2 is blank. Line 9 is reserved. Line 8 holds one letter, for the kind of coverage:',
    },
    ...codeList(ORIGIN_CODES),
    {
      heading: 'Part II, lines 10–15: the employer',
      text: 'If your coverage came through an employer, this part may name it, and may show only the last four digits of its EIN. It can be empty even then. You do not need to fill it in or send it back to anyone.',
    },
    {
      heading: 'Part III, lines 16–22: who provided the coverage',
      text: 'This is the insurance company, self-insured employer, government agency or other sponsor. Call the number on line 18 with questions about this form.',
    },
    {
      heading: 'Part IV, lines 23–28: who was covered',
      text: `Each covered person is listed. ${COLUMNS} More than six people continue on a continuation sheet.`,
    },
    MORE,
  ],
};
