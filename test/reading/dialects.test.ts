import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { Random } from '../../core/workflow/demo/random.ts';
import { checksOf, hoursReport, insurerReport, payrollReport } from './dialects.ts';
import { inventPeople, type Invented } from './invented-people.ts';
import { codesOf, exported } from './offices.ts';
import { ANSWERS, openOffice } from './support.ts';

const EIN = ANSWERS.employer.ein;
const LONG_AGO = [{ start: '2001-01-01', end: '2002-01-01' }];

/** The same people in the product's own layouts, which do not pass through the reader. */
function inOwnLayouts(people: readonly Invented[], hasHours: boolean) {
  const named = ({ first, last }: { first: string; last: string }) => ({
    'First Name': first,
    'Last Name': last,
  });
  const roster = people.flatMap((one) =>
    (one.jobs.length > 0 ? one.jobs : LONG_AGO).map(({ start, end }) => ({
      EIN,
      SSN: one.ssn,
      ...named(one),
      'Address 1': one.street,
      City: 'Pike Ridge',
      State: 'MA',
      ZIP: '02134',
      'Hire Date': start,
      'Termination Date': end,
      'Expected Status': one.isFullTime ? 'FT' : 'PT',
      'Pay Type': one.pay < 100 ? 'H' : 'S',
      'Pay Rate': one.pay,
    })),
  );
  const enrollments = people.flatMap((one) =>
    one.covered.flatMap(({ start, end }) =>
      [one, ...one.family].map((member) => ({
        EIN,
        'Subscriber SSN': one.ssn,
        SSN: member.ssn,
        ...named(member),
        Plan: 'PPO',
        'Coverage Start': start,
        'Coverage End': end,
      })),
    ),
  );
  const hours = checksOf(people).map(({ person, start, end, hours: worked }) => ({
    EIN,
    SSN: person.ssn,
    'Check Date': end,
    'Period Start': start,
    'Period End': end,
    Hours: worked,
  }));
  return {
    'roster.csv': Papa.unparse(roster),
    'enrollments.csv': Papa.unparse(enrollments),
    ...(hasHours && { 'hours.csv': Papa.unparse(hours) }),
  };
}

async function formsOf({ desk }: ReturnType<typeof openOffice>) {
  const forms = (await exported(desk, 'forms')).map((form) =>
    [
      ...['SSN', 'First Name', 'Last Name', 'Address 1', 'City', 'ZIP'].map((heading) => form[heading]),
      ...codesOf(form),
    ].join(' '),
  );
  const covered = (await exported(desk, 'covered')).map((row) =>
    [
      row['Employee SSN'],
      /, (\w+)/.exec(row.Name!)?.[1],
      ...Object.keys(row).filter((heading) => row[heading] === 'X'),
    ].join(' '),
  );
  return [...forms, ...covered].map((line) => line.toUpperCase()).sort();
}

test('known people give the same forms in any dialect, with no question', async () => {
  await fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
      const random = new Random(seed);
      const rules = {
        waitingDays: random.pick([0, 30, 60]),
        isFirstOfMonth: random.percent(50),
        seesOutMonth: random.percent(50),
      };
      const answers = {
        waitingDays: rules.waitingDays,
        coverageBegins: rules.isFirstOfMonth ? 'first of month' : 'next day',
        coverageEnds: rules.seesOutMonth ? 'end of month' : 'last day worked',
        selfOnlyCost: [{ from: '2026-01-01', monthly: random.pick(['90.00', '160.00']) }],
      } as const satisfies object;
      const people = inventPeople(random, rules);
      const hasHours = random.percent(40);
      const reports = {
        a: await insurerReport(random, people),
        ...(hasHours && { b: await hoursReport(random, people) }),
        c: await payrollReport(random, people),
      };
      const [plain, read] = [openOffice(), openOffice()];
      const request = { answers: { ...answers, selfOnlyCost: [...answers.selfOnlyCost] } };
      await plain.prepare(inOwnLayouts(people, hasHours), request);
      const { questions, reports: told } = await read.prepare(reports, request);
      const columns = told
        .map((report) => report.columns.map(({ heading, meaning }) => `${heading}=${meaning}`).join(' '))
        .join('\n');
      expect(questions, columns).toEqual([]);
      const expected = await formsOf(plain);
      expect(expected.length).toBeGreaterThan(people.length);
      expect(await formsOf(read), columns).toEqual(expected);
      expect((await read.prepare(reports, request)).summary.totalRows).toBe(0);
      for (const { desk } of [plain, read]) desk.close();
    }),
    { numRuns: Number(process.env.RUNS ?? 30) },
  );
});
