import { expect, test } from 'vitest';
import { refusalOf } from '../support/desk.ts';
import { csvOf, EIN, office } from './support.ts';

const IRIS = '410550001';
const HEADINGS =
  'SSN,FEIN,EmployeeID,CurrentStatus,MostRecentHireDate,TerminationDate,FirstName,LastName,MiddleName,PayRate,PayType,PayCycleFrequency,HomeAddressLine1,HomeAddressLine2,HomeAddressCity,HomeAddressState,HomeAddressZIP,HomeAddressCountry,NotificationEmail,DateOfBirth,Gender,EmployeeClassCode,EmployeeClassLabel,ACAEmployeeDesignationCode,ACAEmployeeCategoryCode,ACAPayTypeClassificationCode,JobTitle';
const USUAL = {
  SSN: IRIS,
  FEIN: EIN,
  EmployeeID: '0041',
  CurrentStatus: 'A',
  MostRecentHireDate: '08/15/2019',
  FirstName: 'Iris',
  LastName: 'Hale',
  PayRate: '18.50',
  PayType: 'HY',
  PayCycleFrequency: 'BW',
  HomeAddressLine1: '4 Quarry Rd',
  HomeAddressCity: 'Ashford',
  HomeAddressState: 'MI',
  HomeAddressZIP: '480010412',
  DateOfBirth: '04/12/1984',
  ACAEmployeeDesignationCode: 'FT',
  ACAEmployeeCategoryCode: 'Support',
  ACAPayTypeClassificationCode: 'H',
  JobTitle: 'Custodian',
};
const roster = (...rows: Record<string, string>[]) => csvOf(HEADINGS, USUAL, rows);
const ssnAt = (at: number) => String(410550100 + at);

test('every status is read, and the export is the same file', async () => {
  const { importTwice, exportText, spans } = office();
  const codes = 'A2BDEKLMNIGOQR'.split('');
  const rows = codes.map((code, at) => ({
    SSN: ssnAt(at),
    CurrentStatus: code,
    TerminationDate: 'IGOQR'.includes(code) ? '06/15/2026' : '',
  }));
  expect(await importTwice(roster(...rows))).toMatchObject({
    layout: 'setseg-employees',
    tally: { added: 14 },
  });
  expect(codes.map((_, at) => spans(ssnAt(at))[0])).toEqual([
    ...Array(9).fill('2019-08-15..'),
    ...Array(5).fill('2019-08-15..2026-06-15'),
  ]);
  expect(await exportText('setseg-employees')).toEqual({
    text: roster(...rows).replaceAll('"', ''),
    warnings: '',
  });
});

test('every pay type is kept as given, and becomes a salary or hourly rate where that takes no guess', async () => {
  const { importTwice, exportText, periods } = office();
  const rows = ['YY', 'MY', 'HM', 'TW', 'WY', 'DY', 'HY', 'SH'].map((PayType, at) => ({
    SSN: ssnAt(at),
    PayType,
    PayRate: '100.00',
    ACAPayTypeClassificationCode: at < 6 ? 'S' : 'H',
  }));
  const { warnings } = await importTwice(roster(...rows));
  expect(rows.map(({ SSN }) => periods(SSN)[0]?.payRate)).toEqual([
    10_000,
    120_000,
    240_000,
    260_000,
    520_000,
    null,
    10_000,
    null,
  ]);
  expect(warnings.map(({ row }) => row)).toEqual([7, 9]);
  expect((await exportText('setseg-employees')).text).toBe(roster(...rows).replaceAll('"', ''));
});

test('later files build a dated history, by the day in the file’s name or --as-of', async () => {
  const { importTwice, importText, facts, periods } = office();
  await importTwice(roster({}), { name: '77_Employee_20260105.csv' });
  await importTwice(roster({ PayRate: '19.1275', CurrentStatus: 'L' }), { name: '77_Employee_20260302.csv' });
  await importTwice(roster({ PayRate: '19.12' }), { asOf: '2026-05-04' });
  expect((await importText(roster({ PayRate: '19.12' }))).changedRows).toBe(0);
  expect(facts(IRIS, 'Job')).toEqual([
    '08/15/2019 | Active',
    '01/05/2026 | Full-time | Hourly, 18.50 an hour | Custodian, Support',
    '03/02/2026 | On leave | 19.12 an hour',
    '05/04/2026 | Active',
  ]);
  expect(periods(IRIS)).toMatchObject([{ payRate: 1912, payFrequency: 'BW' }]);
});

test('a rehire adds a period and ends the first, even when the termination was never sent', async () => {
  const rehired = roster({
    MostRecentHireDate: '09/01/2026',
    TerminationDate: '03/31/2026',
    PayRate: '20.00',
  });
  const known = office();
  await known.importText(roster({}), { asOf: '2026-01-05' });
  await known.importTwice(rehired);
  expect(known.spans(IRIS)).toEqual(['2019-08-15..2026-03-31', '2026-09-01..']);
  expect(known.periods(IRIS).map(({ payRate }) => payRate)).toEqual([1850, 2000]);
  const fresh = office();
  await fresh.importTwice(rehired);
  expect(fresh.spans(IRIS)).toEqual(['2026-09-01..']);
  for (const one of [known, fresh])
    expect((await one.exportText('setseg-employees')).text).toBe(rehired.replaceAll('"', ''));
});

test.for(['09/01/2026', '08/12/2019'])(
  'another hire date, %s, with no termination is flagged',
  async (MostRecentHireDate) => {
    const { importText } = office();
    await importText(roster({}), { asOf: '2026-01-05' });
    expect((await importText(roster({ MostRecentHireDate }))).said).toContain(
      'nothing says when the earlier period ended',
    );
  },
);

test('a termination can be corrected and withdrawn, but not by an older file', async () => {
  const { importTwice, spans } = office();
  await importTwice(roster({ CurrentStatus: 'G', TerminationDate: '06/15/2026' }));
  await importTwice(roster({ CurrentStatus: 'R', TerminationDate: '06/30/2026' }));
  await importTwice(roster({}), { asOf: '2026-02-01' });
  expect(spans(IRIS)).toEqual(['2019-08-15..2026-06-30']);
  await importTwice(roster({}));
  expect(spans(IRIS)).toEqual(['2019-08-15..']);
});

test('someone missing from a later file is listed and kept; someone on a bad row is not called missing', async () => {
  const { importText, spans } = office();
  await importText(roster({}, { SSN: ssnAt(1), FirstName: 'Gone' }, { SSN: ssnAt(2), FirstName: 'Bad' }));
  const { lists, said } = await importText(roster({}, { SSN: ssnAt(2), CurrentStatus: 'G' }), {
    skipBadRows: true,
  });
  expect(lists[0]?.rows).toEqual([['Hale, Gone', 'XXX-XX-0101', '0041', 'Still employed']]);
  expect(said).toContain('An inactive employee needs one');
  expect(spans(ssnAt(1))).toEqual(['2019-08-15..']);
});

test('two employee IDs for one SSN are one person: overlapping jobs one period, others two', async () => {
  const { importTwice, spans, worker } = office();
  const second = (hire: string, end: string) => ({
    EmployeeID: hire,
    MostRecentHireDate: hire,
    TerminationDate: end,
    CurrentStatus: 'G',
  });
  await importTwice(roster(second('01/05/2021', '05/05/2022'), {}, second('01/05/2010', '05/05/2012')));
  expect(spans(IRIS)).toEqual(['2010-01-05..2012-05-05', '2019-08-15..']);
  expect(worker(IRIS)).toMatchObject({ employeeNumber: '0041', address: { zip: '48001-0412' } });
});

const dependents = (...rows: Record<string, string>[]) =>
  csvOf(
    'EmployerFEIN,EmployeeFirstName,EmployeeLastName,EmployeeSSN,EmployeeID,JobTitle,DependentFirstName,DependentMiddleName,DependentLastName,DependentSuffix,DependentType,DependentSSN,DependentDOB,BenefitsEffectiveDate',
    {
      EmployerFEIN: EIN,
      EmployeeFirstName: 'Iris',
      EmployeeLastName: 'Hale',
      EmployeeSSN: IRIS,
      DependentLastName: 'Hale',
      DependentType: 'O',
      BenefitsEffectiveDate: '04/10/2026',
    },
    rows,
  );
const twin = (DependentFirstName: string) => ({ DependentFirstName, DependentDOB: '04/10/2026' });

test('dependents are cumulative, by SSN or birth date, and the preview says that nothing ends', async () => {
  const { importTwice, coverage, exportText, facts } = office();
  const spouse = {
    DependentFirstName: 'Sam',
    DependentType: 'S',
    DependentSSN: '410550002',
    BenefitsEffectiveDate: '01/01/2026 08:30:00',
  };
  const first = await importTwice(dependents(spouse, twin('Ana'), twin('Ben')));
  expect(first).toMatchObject({ layout: 'setseg-dependents', said: expect.stringContaining('no end dates') });
  const later = await importTwice(
    dependents(
      { ...twin('Ben'), DependentSSN: '410550003' },
      { ...twin('Ana'), BenefitsEffectiveDate: '09/01/2026' },
    ),
  );
  expect(later.tally).toMatchObject({ added: 1, changed: 1 });
  expect(coverage(IRIS)).toEqual([
    'Sam From 01/01/2026',
    'Ana From 04/10/2026',
    'Ana From 09/01/2026',
    'Ben From 04/10/2026',
  ]);

  const { text, warnings } = await exportText('setseg-dependents');
  expect(text).toContain(`${EIN},Iris,Hale,${IRIS},,,Sam,,Hale,,S,410550002,,01/01/2026`);
  expect(warnings).toContain('SET SEG requires JobTitle, which is empty in 4 rows');
  const fresh = office();
  await fresh.importText(text);
  expect(fresh.facts(IRIS, 'Enrollments')).toEqual(facts(IRIS, 'Enrollments'));
});

test('a dependent with neither an SSN nor a birth date is refused', async () => {
  expect(await refusalOf(office().importText(dependents({ DependentFirstName: 'Ana' })))).toContain(
    'row 2, DependentDOB (Hale, Ana)',
  );
});

test('two people with one SSN are not made one', async () => {
  const text = roster({}, { EmployeeID: '0042', FirstName: 'Ivy' });
  expect(await refusalOf(office().importText(text))).toContain('An earlier row gives this SSN to Iris Hale');
});
