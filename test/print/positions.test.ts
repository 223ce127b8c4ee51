import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, type TestContext } from 'vitest';
import type { Household } from '../../core/model/aca-file/aca-file.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { byMonth } from '../../core/model/values/months.ts';
import { NO_OFFSETS, type PrintLayout } from '../../core/model/outputs/printing.ts';
import { computeReturn } from '../../core/returns/compute.ts';
import { transmittalPdf } from '../../forms/pdf/batch.ts';
import { readBlank } from '../../forms/pdf/blank/read-blank.ts';
import { templateFor } from '../../forms/pdf/templates.ts';
import { uploadFrom } from '../support/desk.ts';
import { expectSoundPdf } from '../support/pdf.ts';
import { AN_ADDRESS, anAcaFile, anEmployer, named, year } from '../support/records.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sharedPath } from '../support/shared.ts';
import { shiftedBlank } from './altered-blanks.ts';
import { coveredRows, empty, expectFields, irsFields, type Expected } from './irs-fields.ts';
import { familyOf, openOffice, wordsOf, type Word } from './support.ts';

// Each value is read from the rectangle that the IRS's own form has for it.

const MONTHS = year('1x 1H - 2A', '10x 1L 0.00 2C 37015', '1N 1234.56 2G 02134');
const LONGEST = {
  name: named(
    'Maximiliana Guadalupe Concepción',
    'Wolfeschlegelsteinhausenbergerdorff-Łaska',
    'Ébène Anastasia',
    'III',
  ),
  address: {
    line1: '12345 Northwest Old Martin Luther King Junior Memorial Boulevard Extension',
    line2: 'Building 17, Apartment 1204-B, care of the Residents’ Association',
    city: 'Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch',
    state: 'Isle of Anglesey, North West Wales',
    zip: 'LL61 5UJ',
    country: 'United Kingdom of Great Britain',
  },
};
const households = () =>
  [
    [1, 6, 7, 13, 14, 30].map((count, at) =>
      familyOf(count, { months: MONTHS, name: named('Seán', `A${'b'.repeat(at)}`, 'Patrick', 'Jr.') }),
    ),
    familyOf(2, { months: MONTHS, ...LONGEST }),
  ].flat();
const EMPLOYER = ['4 Quarry Rd', 'Ashford', 'TN', '37015'];

function home({ employee: { address } }: Household) {
  const { line1, line2, city, state, zip, country } = address;
  return [line2 ? `${line1}, ${line2}` : line1, city, state, `${country} ${zip}`.trim()];
}

function nameOf({ employee: { name } }: Household, isInitial: boolean): Expected {
  return { name: [name.first, isInitial ? name.middle.slice(0, 1) : name.middle, name.last + name.suffix] };
}

function front1095C(household: Household, divides: boolean, taxYear: number): Expected[] {
  const line = (january: string, most: string, december: string) => [
    '',
    january,
    ...Array<string>(10).fill(most),
    december,
  ];
  return [
    [...empty(2), nameOf(household, divides), 'XXX-XX-9999', ...home(household)],
    ['Town of Ashford', '62-0000001', '4 Quarry Rd', '(615) 555-0100', 'Ashford', 'TN', '37015'],
    [
      String(taxYear - 1985),
      '01',
      ...line('1H', '1L', '1N'),
      ...line('', '0.00', '1234.56'),
      ...line('2A', '2C', '2G'),
      ...line('', '37015', '02134'),
    ],
  ].flat();
}

interface Case {
  layout: string;
  blank: string;
  /** The year that is printed, when it is not the blank's. */
  taxYear?: number;
}

async function printed(
  context: TestContext,
  { layout, blank, taxYear }: Case,
  office: Parameters<typeof openOffice>,
) {
  const path = sharedPath(context, 'irs/blanks', `f${blank}.pdf`);
  const blanks =
    taxYear === 2026 ? [await shiftedBlank(path)] : layout === 'irs-blank' ? [uploadFrom(path)] : [];
  const { print } = await openOffice(...office);
  return print({ layout, blanks, draftMark: false });
}

/** The front pages, which give a phone number, and the pages of covered individuals that follow them. */
function pagesOf(context: TestContext, { files }: Awaited<ReturnType<typeof printed>>) {
  const paths = files.filter(({ name }) => name.startsWith('1095')).map(({ path }) => path);
  for (const path of paths) expectSoundPdf(context, path);
  const says = (words: Word[], pattern: RegExp) => words.some(({ text }) => pattern.test(text));
  const pages = paths
    .flatMap((path) => wordsOf(context, path))
    .filter((words) => !says(words, /^Recipient$/));
  const { fronts = [], later = [] } = Object.groupBy(pages, (words) =>
    says(words, /555-01/) ? 'fronts' : 'later',
  );
  return { fronts, later };
}

const yearOf = ({ blank, taxYear }: Case) => taxYear ?? Number(blank.slice(-4));
const cases = (drawnAfter: string, ...blanks: string[]): Case[] =>
  [
    { layout: 'standard', blank: drawnAfter },
    { layout: 'data-only', blank: drawnAfter },
    [drawnAfter, ...blanks].map((blank) => ({ layout: 'irs-blank', blank })),
  ].flat();

describe('1, 6, 7, 13, 14 and 30 covered individuals, and the longest names and addresses', () => {
  const shifted = ['irs-blank', 'data-only'].map((layout) => ({
    layout,
    blank: '1095c-2024',
    taxYear: 2026,
  }));
  test.for([...cases('1095c-2024', '1095c-2020', '1095c-2021', '1095c-2022', '1095c-2023'), ...shifted])(
    '1095-C: %o',
    async (given, context) => {
      const [all, taxYear, divides] = [households(), yearOf(given), given.layout !== 'standard'];
      const run = await printed(context, given, [all, { employer: anEmployer({ taxYear }) }]);
      const lowered = (at: number) => (taxYear === 2026 && at >= 17 ? 24 : 0);
      const front = irsFields(context, given.blank, 1).map((box, at) => ({ ...box, y: box.y + lowered(at) }));
      const { fronts, later } = pagesOf(context, run);
      for (const [at, household] of all.entries()) {
        expectFields(fronts[at]!, front, front1095C(household, divides, taxYear), divides);
        for (let sheet = 0; sheet < Math.ceil(household.covered.length / 13); sheet++) {
          const rows = coveredRows(household.covered.slice(13 * sheet), 13, divides);
          expectFields(later.shift()!, irsFields(context, given.blank, 3), ['X', ...rows], divides);
        }
      }
      expect([fronts.length, later.length]).toEqual([all.length, 0]);
    },
  );

  test.for(cases('1095b-2024', '1095b-2021'))('1095-B: %o', async (given, context) => {
    const [all, divides] = [households(), given.layout !== 'standard'];
    const address = { ...AN_ADDRESS, line1: '9 Mutual Way', city: 'Omaha', state: 'NE', zip: '68175' };
    const issuer = { name: 'Plains Mutual', ein: '470000002' as Ein, address, phone: '402-555-0111' };
    const providers = [{ id: 1, employerId: 1, code: 1, ...issuer, originCode: null, planStartMonth: null }];
    for (const { employee } of all) employee.providerId = 1;
    const run = await printed(context, given, [
      all,
      { employer: anEmployer({ formType: 'B', taxYear: yearOf(given) }), providers },
    ]);
    const { fronts, later } = pagesOf(context, run);
    for (const [at, household] of all.entries()) {
      const person = [nameOf(household, false), 'XXX-XX-9999', ''];
      const parts = [
        [...empty(2), ...person, ...home(household), 'B', '', 'Town of Ashford', '62-0000001', ...EMPLOYER],
        ['Plains Mutual', '47-0000002', '402-555-0111', '9 Mutual Way', 'Omaha', 'NE', '68175'],
      ].flat();
      expectFields(
        fronts[at]!,
        irsFields(context, given.blank, 1),
        [...parts, ...coveredRows(household.covered, 6, divides)],
        divides,
      );
      for (let sheet = 0; sheet < Math.ceil(Math.max(0, household.covered.length - 6) / 12); sheet++) {
        const rows = coveredRows(household.covered.slice(6 + 12 * sheet), 12, divides);
        expectFields(later.shift()!, irsFields(context, given.blank, 3), [...person, ...rows], divides);
      }
    }
    expect([fronts.length, later.length]).toEqual([all.length, 0]);
  });
});

test.for(cases('1094c-2025', '1094c-2024'))('1094-C, all three pages: %o', async (given, context) => {
  const employer = anEmployer({
    taxYear: yearOf(given),
    governmentName: 'Cheatham County',
    governmentEin: '620000009' as Ein,
    governmentAddress: { ...AN_ADDRESS, line1: '1 Court Sq', city: 'Pegram', zip: '37143' },
    governmentContact: { first: 'Lee', last: 'Ott', phone: '615-555-0199' },
    memberFormCount: 75,
    aggregatedGroup: true,
    qualifyingOfferMethod: true,
    offerIndicators: byMonth((month) => month > 2),
    fullTimeCounts: byMonth((month) => 40 + month),
    groupMonths: byMonth((month) => month === 12),
  });
  const groupMembers = Array.from({ length: 31 }, (_, at) => ({
    id: at,
    employerId: 1,
    name: `Board ${10 + at}`,
    ein: String(630_000_010 + at) as Ein,
    status: 'A' as const,
  }));
  const run = await printed(context, given, [[familyOf(1)], { employer, groupMembers }]);
  const [first, monthly, members, moreMembers] = wordsOf(context, run.path('1094-C'));
  const expectPage = (words: typeof first, page: number, expected: string[]) =>
    expectFields(words!, irsFields(context, given.blank, page), expected, true);

  expectPage(
    first,
    1,
    [
      ['', 'Town of Ashford', '62-0000001', ...EMPLOYER, 'Pat Keller', '(615) 555-0100'],
      ['Cheatham County', '62-0000009', '1 Court Sq', 'Pegram', 'TN', '37143', 'Lee Ott', '615-555-0199'],
      ['', '1', 'X', '75', 'X', '', 'X', '', '', '', ''],
    ].flat(),
  );
  const month = (number: number) => [
    number > 2 ? 'X' : '',
    number > 2 ? '' : 'X',
    String(40 + number),
    '',
    number === 12 ? 'X' : '',
    '',
  ];
  expectPage(monthly, 2, ['', '', '', '60', '', '', ...byMonth(month).flat()]);
  const listed = groupMembers.flatMap(({ name, ein }) => [name, `63-${ein.slice(2)}`]);
  expectPage(members, 3, listed.slice(0, 60));
  expectPage(moreMembers, 3, [...listed.slice(60), ...empty(58)]);
  expectSoundPdf(context, run.path('1094-C'));
});

test.for(cases('1094b-2016'))('1094-B: %o', async ({ layout, blank }, context) => {
  // No tax year goes back to this blank's, so the form is filled without a run.
  const path = sharedPath(context, 'irs/blanks', `f${blank}.pdf`);
  const template = templateFor(
    '1094-B',
    2016,
    layout as PrintLayout,
    layout === 'irs-blank' ? await readBlank(blank, readFileSync(path)) : undefined,
  );
  const computed = computeReturn(
    anAcaFile([familyOf(1), familyOf(2)], { employer: anEmployer({ formType: 'B' }) }),
  );
  const options = {
    layout: 'standard',
    copy: 'irs',
    fullSsn: true,
    duplex: false,
    isDraft: false,
    offsets: NO_OFFSETS,
  } as const;
  const saved = join(scratchFolder(), '1094-B.pdf');
  writeFileSync(saved, (await transmittalPdf(computed, template, options)).bytes);
  const expected = ['Town of Ashford', '62-0000001', 'Pat Keller', '(615) 555-0100', ...EMPLOYER, '2', ''];
  expectFields(wordsOf(context, saved)[0]!, irsFields(context, blank, 1), expected, true);
  expectSoundPdf(context, saved);
});
