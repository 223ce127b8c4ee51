import { expect, test } from 'vitest';
import { FACT_LAYOUTS } from '../../core/exchange/facts/index.ts';
import { commandLine } from '../support/cli.ts';
import { refusalOf, uploadOf } from '../support/desk.ts';
import { hire, offer, OFFERS, openTown, PLAN, ROSTER, ssnOf, TOWN_EIN } from './town.ts';

const LOOK_BACK = {
  method: 'look-back',
  measurementStart: '10/15/2024',
  measurementMonths: '12',
  stabilityStart: '01/01/2026',
  stabilityMonths: '12',
  initialStart: 'hire',
  initialMonths: '12',
  initialAdminMonths: '1',
};

const SAMPLES = {
  'plan-rules': {
    plan: 'PPO',
    start: '01/01/2026',
    waitingDays: '60',
    entry: 'first',
    hra: 'home',
    hraAllowance: '200',
  },
  categories: { name: '=Union, “A”', plan: 'PPO', offeredTo: 'everyone', bargained: 'Y' },
  policies: { ...LOOK_BACK, workState: 'TN' },
  'employer-rules': { educational: 'Y', firstAleYear: '2015' },
  headcounts: {
    year: '2025',
    month: 'March',
    fullTime: '48',
    otherHours: '36000.5',
    memberEin: '00-7654321',
  },
  figures: { year: '2027', name: 'poverty', value: '16300', source: 'Federal Register' },
  'job-changes': { effective: '07/01/2026', payRate: '19.50', payUnit: 'hour' },
  leave: { kind: 'fmla', start: '03/02/2026', end: '04/24/2026' },
  'hra-prices': { start: '01/01/2026', silverPremium: '500', zip: '02134' },
  'status-overrides': { start: '01/01/2026', fullTime: 'N', reason: 'Measured elsewhere' },
};

test('each kind of fact is exported, recognized on import and read back the same', async () => {
  expect(Object.keys(SAMPLES)).toEqual(FACT_LAYOUTS.map(({ name }) => name));
  const [first, second] = [
    await openTown([ROSTER(hire(1, 'Ames'))]),
    await openTown([ROSTER(hire(1, 'Ames'))]),
  ];
  for (const [kind, texts] of Object.entries(SAMPLES)) {
    await first.set(kind, texts, { ssn: ssnOf(1) });
    const files = [uploadOf('x.csv', (await first.call('export.layout', { layout: kind })).bytes)];
    expect((await first.call('import.run', { files })).summary.totalRows, kind).toBe(0);
    await second.call('import.run', { files });
    const [a, b] = await Promise.all(
      [first, second].map((town) => town.call('facts.list', { kind, ssn: ssnOf(1) })),
    );
    expect([b.rows, b.rows.length], kind).toEqual([a.rows, 1]);
  }
});

test('bad facts are refused with the cause, typed or imported', async () => {
  const town = await openTown([ROSTER(hire(1, 'Ames')), PLAN()]);
  const refused = (kind: string, texts: object, input = {}) =>
    refusalOf(town.set(kind, texts, { ssn: ssnOf(1), ...input }));
  expect(await refused('policies', { ...LOOK_BACK, measurementStart: '10/01/2024' })).toContain(
    'up to 92 days',
  );
  expect(await refused('leave', { kind: 'FMLA', start: '03/02/2026', end: '03/01/2026' })).toContain(
    'before it starts',
  );
  expect(await refused('leave', { kind: 'nap', start: '02/30/2026' })).toMatch(
    /Leave Type: [^]*Leave Start: /,
  );
  expect(await refused('offers', { plan: 'PPO' })).toBe('Fill in Offer Start.');
  expect(await refused('plans', { name: 'ppo', start: '01/01/2020' }, { id: null })).toContain(
    'already a plan year',
  );
  expect(await refused('figures', { ...SAMPLES.figures, name: 'affordability', value: '996' })).toContain(
    'from 1 to 20',
  );
  expect(await refused('offers', { plan: 'PPO' }, { id: 99 })).toContain('no row 99');
  expect(await refusalOf(town.load(['Measurement Method,Measurement Months\nlook-back,12']))).toMatch(
    /[Rr]ow 2[^]*A look-back policy needs/,
  );
});

test('an override of a figure or of a status changes the codes, until it is removed', async () => {
  const town = await openTown([ROSTER(hire(1, 'Ames')), PLAN(), OFFERS(offer(1))]);
  await town.set('figures', { year: '2026', name: 'affordability', value: '12', source: 'A notice' });
  await town.set(
    'status-overrides',
    { start: '12/01/2026', fullTime: 'N', reason: 'Agreed' },
    { ssn: ssnOf(1) },
  );
  await town.derive();
  expect(town.codes().Ames).toBe('Jan–Nov 1E 150.00 2G; Dec 1E 150.00 2B');
  expect(await town.call('facts.figures')).toContainEqual(
    expect.objectContaining({ text: '12.00%', source: 'A notice', isOwn: true }),
  );
  await town.call('facts.remove', { kind: 'figures', id: 1 });
  await town.derive();
  expect(town.codes().Ames).toContain('2H');
});

test('an enrollment can be typed and changed without its SSN reaching the screen', async () => {
  const town = await openTown([
    ROSTER(hire(1, 'Ames')),
    PLAN(),
    OFFERS(offer(1, '01/01/2026', '01/01/2026,')),
  ]);
  const whose = { ssn: ssnOf(1) };
  await town.set(
    'enrollments',
    {
      first: 'Kit',
      last: 'Ames',
      relationship: 'child',
      memberSsn: ssnOf(2),
      plan: 'PPO',
      start: '02/10/2026',
    },
    whose,
  );
  const { rows } = await town.call('facts.list', { kind: 'enrollments', ...whose });
  expect(JSON.stringify(rows)).not.toContain('412');
  await town.set('enrollments', { end: '04/01/2026' }, { ...whose, id: rows[0].id });
  await town.derive();
  expect([town.marks('Ames')[1], town.household('Ames').covered[1]!.ssn]).toEqual([
    '.XXX........',
    '412550002',
  ]);
});

test('the command line sets a policy, refuses an unlawful one and lists what is set', async () => {
  const cli = commandLine();
  await openTown([], 'C', cli.databaseFile);
  const flags =
    '--measurement-method look-back --measurement-start 10/15/2024 --measurement-months 12 --stability-start 01/01/2026 --stability-months 12 --initial-start hire --initial-months 12 --initial-admin-months';
  expect(cli.run('policy', 'set', ...flags.split(' '), '2')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('first anniversary'),
  });
  cli.succeed('policy', 'set', ...flags.split(' '), '1');
  expect(cli.succeed('policy', 'show', '--year', '2027')).toContain(
    'hours from 10/15/2025 to 10/14/2026 decide 01/01/2027 to 12/31/2027',
  );
  cli.succeed('facts', 'set', 'wages', '--ssn', ssnOf(1), '--tax-year', '2026', '--w-2-box-1', '41250');
  expect(cli.succeed('facts', 'list', 'wages', '--ssn', ssnOf(1))).toBe(
    '1. Tax Year: 2026; W-2 Box 1: 41250.00\n',
  );
});

test('facts follow an SSN that is corrected on the roster', async () => {
  const family = `Subscriber SSN,First Name,Last Name,Birth Date,Relationship,Plan,Coverage Start\n${ssnOf(1)},Kit,Ames,02/10/2015,Child,PPO,06/01/2026`;
  const town = await openTown([
    ROSTER(hire(1, 'Ames')),
    PLAN(),
    OFFERS(offer(1, '01/01/2026', '01/01/2026,')),
    family,
  ]);
  await town.call('roster.updateWorker', { id: 1, patch: { ssn: ssnOf(2) } });
  await town.derive();
  expect([town.codes(), town.marks('Ames')[1]]).toEqual([{ Ames: 'Jan–Dec 1E 150.00 2C' }, '.....XXXXXXX']);
});

test('SET SEG and ADP files feed the codes', async () => {
  const setSeg = `SSN,FEIN,EmployeeID,CurrentStatus,MostRecentHireDate,FirstName,LastName,PayRate,PayType,ACAEmployeeDesignationCode,ACAEmployeeCategoryCode,ACAPayTypeClassificationCode
${ssnOf(1)},${TOWN_EIN},1,A,08/15/2019,Iris,Hale,18.50,HY,FT,Support,H`;
  const adp = `Employee_ID,SocialSecurityNumber,EmployeeFirstName,EmployeeLastName,RecentHireDate,EmploymentStatus,StatusEffectiveDate,EffectiveDateOfIndicativeData,PayType,FederalEIN,ExpectedACAStatus,ExpectedACAStatusEffectiveDate,HourlyRate,HourlyRateEffectiveDate
2,${ssnOf(2)},Max,Ito,02/03/2020,A,02/03/2020,02/03/2020,H,${TOWN_EIN},PT,02/03/2020,15.00,02/03/2020
2,${ssnOf(2)},Max,Ito,02/03/2020,A,02/03/2020,02/03/2020,H,${TOWN_EIN},FT,05/01/2026,17.00,05/01/2026`;
  const town = await openTown([setSeg, adp, PLAN(), OFFERS(offer(2, '08/01/2026'))]);
  await town.set('categories', { name: 'Support', plan: 'PPO' });
  await town.derive();
  expect(town.codes()).toEqual({
    Hale: 'Jan–Dec 1E 150.00',
    Ito: 'Jan–Apr 1H 2B; May–Jul 1H 2D; Aug–Dec 1E 150.00 2H',
  });
  // That file has only the day's rate, and the safe harbor needs the one at the start of the plan year.
  expect(await town.exceptions('pay-fact-missing')).toEqual([
    expect.stringContaining('pay rate on 01/01/2026'),
  ]);
  await town.load([setSeg], { asOf: '01/01/2026' });
  await town.derive();
  expect(town.codes().Hale).toBe('Jan–Dec 1E 150.00 2H');
});
