import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Ein, Ssn } from '../../core/model/values/identifiers.ts';
import { byMonth } from '../../core/model/values/months.ts';
import { countHistory } from '../../core/store/journal/history.ts';
import { expectAirPasses } from '../support/air.ts';
import { openDesk, refusalOf, uploadFrom } from '../support/desk.ts';
import { aHousehold, AN_ADDRESS, named, year } from '../support/records.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sharedPath } from '../support/shared.ts';
import { family, FORM_TYPES, openOffice, SCHOOLS, town, valuesOf } from './office.ts';

const many = (count: number) =>
  Array.from({ length: count }, (_, at) => family(`Hale${String.fromCharCode(97 + at)}`));
const IN_DECEMBER = { now: new Date(2026, 11, 18) };

test('the example town is filed with no further input', async (context) => {
  const desk = openDesk();
  const files = ['transmitter', 'employers', 'forms', 'covered'].map((name) =>
    uploadFrom(sharedPath(context, `examples/${name}.csv`)),
  );
  await desk.call('import.run', { files });
  const folder = scratchFolder();
  const { written, notes } = await desk.call('efile.write', { taxYear: 2025, folder }, IN_DECEMBER);
  expectAirPasses(context, folder);
  expect(written.map(({ formType, submissions }) => [formType, submissions[0]!.formCount])).toEqual([
    ['C', 8],
    ['B', 1],
  ]);
  expect(notes).toEqual([expect.stringMatching(/Massachusetts.*does not make it/)]);

  const [city, library] = written.map(({ fileName }) => readFileSync(join(folder, fileName), 'utf8')) as [
    string,
    string,
  ];
  const formOf = (last: string) => city.split('\n').find((line) => line.includes(`<PersonLastNm>${last}<`))!;
  const values = (last: string, ...elements: string[]) => valuesOf(formOf(last), ...elements);
  expect(values('OMalley', 'PersonFirstNm', 'SuffixNm', 'SSN')).toEqual(['Sean', 'Jr', '078051101']);
  expect(values('OMalley', 'AddressLine2Txt', 'CityNm', 'USZIPExtensionCd')).toEqual([
    '240',
    'Coeur dAlene',
    '0001',
  ]);
  expect(values('OMalley', 'AnnlEmployeeRequiredContriAmt')).toEqual(['0.00']);
  expect(values('Munoz-Laska', 'CityNm', 'JanOfferCd', 'JanuaryInd')).toEqual(['Winston Salem', '1H', '0']);
  expect(values('Abbott', 'BirthDt', 'SeptemberInd', 'OctoberInd')).toEqual([
    expect.stringMatching(/^2025-10/),
    '0',
    '1',
  ]);
  expect(values('Becker', 'USZIPCd')).toEqual(['02134']);
  expect(values('Castellanos de la Fu', 'CountryCd', 'ForeignProvinceNm', 'ForeignPostalCd')).toEqual([
    'CA',
    'ON',
    'M5V 2T6',
  ]);
  expect(values('Dunn', 'AnnualOfferOfCoverageCd')).toEqual(['1G']);
  expect(formOf('Yoder').match(/<CoveredIndividualGrp>/g)).toHaveLength(15);
  expect(values('Petrov', 'AgeNum', 'AnnualICHRAZipCd')).toEqual(['34', '38401']);
  expect(city).not.toContain('Omitted');
  expect(library.match(/<CoveredIndividualGrp>/g)).toHaveLength(7);
  expect(library).toContain('Millbrook Readers&apos; Library &amp; Archive Inc<');
});

test.for([2024, 2025, 2026])(
  'a demo of 2,000 is filed for %i, as a test and for real',
  async (taxYear, context) => {
    const desk = openDesk();
    await desk.call('demo.fill', { employees: 2000, taxYear });
    for (const isTest of [true, false]) {
      const folder = scratchFolder();
      const { written, notes } = await desk.call(
        'efile.write',
        { taxYear, folder, test: isTest },
        IN_DECEMBER,
      );
      expect(written).toMatchObject([{ kind: 'O', isTest, submissions: [{ formCount: 2000 }] }]);
      expect(notes.join().includes('test TINs')).toBe(isTest);
      expect(notes.join().includes('assumed to equal 2025')).toBe(taxYear === 2026);
      expectAirPasses(context, folder);
    }
  },
);

test('B forms take their own Software ID where the IRS gave one', async (context) => {
  const office = await openOffice(context, [
    town('C', [family('Hale')]),
    town('B', [family('Moss')], SCHOOLS),
  ]);
  const softwareIds = async () =>
    (await office.write({ test: true })).all
      .flatMap(({ manifest }) => valuesOf(manifest, 'SoftwareId'))
      .sort();
  const setForB = (softwareIdB: string) =>
    office.call('transmitter.update', { taxYear: 2025, patch: { softwareIdB } });
  expect(await softwareIds()).toEqual(['25A0000042', '25A0000042']);
  await setForB('24A0000043');
  expect(await refusalOf(softwareIds())).toContain('Software ID for B forms: the IRS issues one for each');
  await setForB('25A0000043');
  const { all } = await office.write();
  expect(
    Object.fromEntries(all.map((one) => [one.formType, valuesOf(one.manifest, 'SoftwareId')[0]])),
  ).toEqual({
    C: '25A0000042',
    B: '25A0000043',
  });
});

test('a prior year takes its own schema and Software ID, under the season’s manifest', async (context) => {
  const office = await openOffice(context, [town('C', [family('Hale')], { taxYear: 2020 })]);
  office.clock.now = new Date(2026, 5, 1);
  expect((await office.write({ test: true })).first.manifest).toContain('air:ty25"');
  const { first } = await office.write({ season: 2027 });
  expect(first.xml).toContain('air:ty20"');
  expect(first.manifest).toContain('air:ty26"');
  expect(valuesOf(first.manifest, 'PaymentYr', 'PriorYearDataInd', 'SoftwareId')).toEqual([
    '2020',
    '1',
    '20A0000042',
  ]);
  expect(await refusalOf(office.write({ season: 2020 }))).toContain('filed in 2021 or later');
  await office.upload(first, 'accepted');
  await office.edit(office.ids[0]!, { name: named('Iris', 'Moss') });
  expect(await refusalOf(office.write({ season: 2028 }))).toContain('no longer takes corrections');
});

test('a government entity and an aggregated group go on the 1094-C', async (context) => {
  const file = town('C', [family('Hale')], {
    governmentName: 'Cheatham County',
    governmentEin: '620000009' as Ein,
    governmentAddress: AN_ADDRESS,
    governmentContact: { first: 'Lee', last: 'Ward', phone: '6155550101' },
    aggregatedGroup: true,
    groupMonths: byMonth((month) => month >= 9),
  });
  const office = await openOffice(context, [
    { ...file, groupMembers: [{ id: 1, employerId: 1, status: 'A', ...SCHOOLS }] },
  ]);
  const { xml } = (await office.write()).first;
  expect(valuesOf(xml, 'EmployerEIN', 'AggregatedGroupMemberCd')).toEqual(['620000001', '620000009', '1']);
  expect(valuesOf(xml, 'AggregatedGroupInd')).toHaveLength(4);
  expect(xml).toMatch(/<OtherALEMembersGrp>.*Ashford Schools.*620000002/);
});

test('a 1095-B names an outside issuer and its sponsor', async (context) => {
  const insurer = {
    id: 7,
    employerId: 1,
    code: 1,
    name: 'Ridge Mutual',
    ein: '620000007' as Ein,
    address: AN_ADDRESS,
    phone: '8005550100',
    originCode: 'A',
    planStartMonth: null,
  } as const;
  const office = await openOffice(context, [
    { ...town('B', [family('Hale', { providerId: 7 })]), providers: [insurer] },
  ]);
  expect(valuesOf((await office.write()).first.xml, 'EIN', 'HealthCoverageOriginCd')).toEqual([
    '620000001',
    '620000007',
    'A',
  ]);
});

describe.for(FORM_TYPES)('1095-%s', (formType) => {
  test('several employers share a transmission, and a split keeps one authoritative 1094-C each', async (context) => {
    const office = await openOffice(context, [town(formType, many(12)), town(formType, many(9), SCHOOLS)]);
    const whole = await office.write({ test: true });
    expect(whole.all).toMatchObject([{ submissions: [{ formCount: 12 }, { formCount: 9 }] }]);

    const { all } = await office.write({ maxBytes: 15_000 });
    const xml = all.map((one) => one.xml).join();
    expect(all.length).toBeGreaterThan(2);
    expect(Math.max(...all.map((one) => one.xml.length))).toBeLessThanOrEqual(15_000);
    expect(valuesOf(xml, 'SSN')).toEqual(valuesOf(whole.first.xml, 'SSN'));
    expect(valuesOf(xml, 'TotalForm1095CALEMemberCnt')).toEqual(formType === 'C' ? ['12', '9'] : []);
    expect(new Set(all.flatMap(({ manifest }) => valuesOf(manifest, 'UniqueTransmissionId'))).size).toBe(
      all.length,
    );

    await office.call('filing.discard', { transmissions: all.map(({ fileName }) => fileName) });
    expect(await refusalOf(office.write({ maxBytes: 900 }))).toContain('cannot hold one of the forms');
  });

  test('the same originals are refused until they are discarded, and are saved again byte for byte', async (context) => {
    const office = await openOffice(context, [town(formType, many(2))]);
    const { first } = await office.write();
    await office.edit(office.ids[0]!, { name: named('Iris', 'Moss') });
    expect(await refusalOf(office.write())).toMatch(
      /already been written.*filing save.*filing discard.*1 form has changed/s,
    );

    const copy = await office.call('filing.save', {
      transmission: `some/folder/Manifest_${first.fileName}`,
      folder: scratchFolder(),
    });
    expect(copy.map(({ path }) => readFileSync(path, 'utf8'))).toEqual([first.xml, first.manifest]);

    expect((await office.call('history.list', {})).rows[0]!.title).toMatch(/again.*full SSNs/);

    await office.call('filing.discard', { transmissions: [first.fileName] });
    const again = (await office.write()).first;
    expect(again).toMatchObject({ kind: 'O', xml: expect.stringContaining('Moss') });
    expect(await refusalOf(office.upload(first))).toContain('discard the later one first');
    await office.upload(again);
    expect(await refusalOf(office.call('filing.discard', { transmissions: [again.fileName] }))).toContain(
      'cannot be discarded',
    );
    expect(await refusalOf(office.write())).toContain('must not be filed twice');
  });

  test('a test uses scenario ids and test TINs, and marks nothing as filed', async (context) => {
    const person = (last: string, ssn: string) =>
      aHousehold({ name: named('Al', last), ssn: ssn as Ssn }, []);
    const scenario = town(formType, [person('Southern', '000000301'), person('Martin', '000000101')], {
      name: 'Selitest',
      ein: '000000301' as Ein,
    });
    const office = await openOffice(context, [scenario]);
    const { first, notes } = await office.write({ test: true, scenario: 2 });
    expect(notes).toEqual([]);
    expect(valuesOf(first.xml + first.manifest, 'TestScenarioId', 'TestFileCd')).toEqual([
      '2-0',
      '2-1',
      '2-2',
      'T',
    ]);
    expect(valuesOf(first.xml, 'SSN')[0]).toBe('000000301');

    const receipt = `AATS1094${formType}-26-00000007`;
    await office.call('filing.receipt', { transmission: first.fileName, receipt });
    await office.call('filing.status', { transmission: receipt, answer: 'accepted' });
    expect(office.progress().stage).toBe('notStarted');

    await office.edit(office.ids[1]!, { name: named('Al', 'Morton') });
    const corrected = await office.write({ test: true, corrections: true, scenario: 2 });
    expect(valuesOf(corrected.first.xml, 'TestScenarioId', 'CorrectedUniqueRecordId')).toEqual([
      '2C-0',
      '2C-2',
      `${receipt}|1|2`,
    ]);
    expect(corrected.notes).toEqual([expect.stringContaining('starts with MART')]);
    expect(await refusalOf(office.write())).toContain('Morton, Al: ');
  });

  test('a state copy has residents only, and files nothing', async (context) => {
    const livingIn = (state: string) => family(`In${state}`, { address: { ...AN_ADDRESS, state } });
    const office = await openOffice(context, [
      town(formType, ['NJ', 'RI', 'CA', 'DC', 'MA', 'TN'].map(livingIn)),
    ]);
    for (const state of ['NJ', 'RI'] as const) {
      const { xml } = (await office.write({ state })).first;
      expect([...new Set(xml.match(/In[A-Z]{2}</g))]).toEqual([`In${state}<`]);
    }
    expect(await office.call('filing.list', {})).toEqual([]);
    const { notes, first } = await office.write();
    expect(first.submissions[0]!.formCount).toBe(6);
    expect(notes.filter((note) => note.includes('does not make it')).join()).toMatch(
      /California.*Columbia.*Massachusetts/,
    );
    expect(notes.join()).toMatch(/--state NJ.*--state RI/);
  });
});

test('a refusal names each person and cause, and leaves no file and no history', async (context) => {
  const households = [
    family('Hale', { address: { ...AN_ADDRESS, zip: '2134' } }),
    family('Moss', { months: year('1E - 2C') }),
  ];
  const office = await openOffice(context, [town('C', households)]);
  const folder = join(scratchFolder(), 'air');
  const write = (acceptErrors: boolean) =>
    office.call('efile.write', { taxYear: 2025, folder, acceptErrors });
  const entries = countHistory(office.store);
  expect(await refusalOf(write(false))).toMatch(/Hale, Iris: .*ZIP code “2134”.*\nMoss, Iris: /s);
  expect(await refusalOf(write(true))).not.toContain('Moss');
  expect([existsSync(folder), countHistory(office.store)]).toEqual([false, entries]);

  await office.edit(office.ids[0]!, { address: AN_ADDRESS });
  expect(await refusalOf(write(false))).toContain('--accept-errors');
  await office.call('transmitter.update', { taxYear: 2025, patch: { softwareId: '24A0000042', tcc: '' } });
  expect(await refusalOf(write(true))).toMatch(/TCC: it is empty.*starts with 25/s);
  await office.call('history.undo', {});
  expect((await write(true)).notes).toEqual([expect.stringContaining('will report 1 error')]);
});

test('a dry run, a cancelled run and an unwritable folder record nothing', async (context) => {
  const office = await openOffice(context, [town('C', many(2)), town('B', many(2), SCHOOLS)]);
  const folder = scratchFolder();
  const input = { taxYear: 2025, folder };
  expect((await office.call('efile.write', { ...input, dryRun: true })).written).toHaveLength(2);
  function progress(step: string, done: number) {
    if (step === 'Saving the files' && done === 1) throw new Error('Cancelled');
  }
  await expect(office.desk.call('efile.write', input, { ...office.clock, progress })).rejects.toThrow(
    'Cancelled',
  );
  expect(
    await refusalOf(office.call('efile.write', { ...input, folder: office.desk.databaseFile })),
  ).toContain('a folder is needed');
  expect(readdirSync(folder)).toEqual([]);
  expect(await office.call('filing.list', {})).toEqual([]);
});

test('someone who may be owed a 1095-B holds up the first filing, and an empty employer does not', async (context) => {
  const uncovered = aHousehold({ name: named('Al', 'Nash'), selfInsured: true });
  const office = await openOffice(context, [town('B', [uncovered]), town('C', many(1), SCHOOLS)]);
  expect(await refusalOf(office.write())).toContain('Nash, Al: ');
  await office.edit(office.ids[0]!, { selfInsured: false });
  expect(await office.write()).toMatchObject({
    all: [{ formType: 'C' }],
    notes: [expect.stringContaining('Nobody gets a form')],
  });
});
