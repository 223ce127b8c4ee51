import { describe, expect, test } from 'vitest';
import { formatMonthLines } from '../../core/model/aca-file/employee.ts';
import { readHousehold } from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { employees } from '../../core/store/tables/aca-file.ts';
import { FACT_FIXES } from '../../core/workflow/exceptions/fact-fixes.ts';
import { FIXES, RULE_SUMMARIES } from '../../core/workflow/exceptions/fixes.ts';
import { commandLine } from '../support/cli.ts';
import { openDesk, refusalOf, uploadFrom } from '../support/desk.ts';
import { aHousehold, anAcaFile, anEmployer, marks, named, year } from '../support/records.ts';
import { sharedPath } from '../support/shared.ts';
import { AFTER_THE_YEAR, arrange } from './arrange.ts';
import { CASES } from './cases.ts';

const linesOf = (store, id) => store.get(employees, id).months.map(formatMonthLines);
const edit = (store, id, patch) =>
  change(store, 'Edit', {}, (changes) => changes.update(employees, id, patch));
const names = (rows) => rows.map(({ who }) => who.split(',')[0]);

const threeWithGaps = () =>
  anAcaFile([
    aHousehold({
      name: named('Ann', 'Álvarez'),
      employeeNumber: '10',
      ssn: '410550002',
      months: year('9x 1A'),
    }),
    aHousehold({
      name: named('Bo', 'Berg'),
      employeeNumber: '9',
      ssn: '410550003',
      months: year('6x 1A'),
      status: 'T',
    }),
    aHousehold({ name: named('Cy', 'Cole'), employeeNumber: '11', ssn: '410550001', months: year('11x 1A') }),
    aHousehold(),
  ]);

test('the 2025 example town raises only a little advice', async (context) => {
  const desk = openDesk();
  const files = ['transmitter', 'employers', 'forms', 'covered'].map((name) =>
    uploadFrom(sharedPath(context, 'examples', `${name}.csv`)),
  );
  await desk.call('import.run', { files });
  const { rows } = await desk.call('exceptions.list', { taxYear: 2025 }, { now: AFTER_THE_YEAR });
  expect(rows.filter(({ level }) => level !== 'advice')).toEqual([]);
  const own = rows.filter(({ ruleId }) => ruleId in CASES);
  expect(own.map(({ who, ruleId }) => `${who} ${ruleId}`)).toEqual([
    'Becker, Tom employee-not-active',
    'Becker, Tom covered-month-blank',
    'Dunn, Walter employee-not-active',
  ]);
});

test('the criteria choose and order the list, and SSNs are masked until asked for', async () => {
  const { call, listed } = await arrange(threeWithGaps());
  const ruleId = 'line-14-missing';
  expect((await call('exceptions.groups')).groups.map(({ id, count }) => [id, count])).toEqual([
    [ruleId, 3],
    ['employee-not-active', 1],
  ]);
  expect(names(await listed({ ruleId, order: 'number' }))).toEqual(['Berg', 'Álvarez', 'Cole']);
  expect(names(await listed({ ruleId, order: 'ssn' }))).toEqual(['Cole', 'Álvarez', 'Berg']);
  expect(names(await listed({ level: 'error', statuses: ['T'] }))).toEqual(['Berg']);
  expect(names(await listed({ search: 'alv' }))).toEqual(['Álvarez']);
  expect(names(await listed({ search: '11' }))).toEqual(['Cole']);
  expect(await listed({ ruleId, month: 10 })).toMatchObject([{ months: [10] }, { months: [10] }]);
  expect(await call('exceptions.list', { offset: 3, limit: 2 })).toMatchObject({
    total: 4,
    rows: [{ ssn: 'XXX-XX-0001' }],
  });
  expect(await listed({ search: 'cole', includeSsn: true })).toMatchObject([{ ssn: '410-55-0001' }]);

  const inAugust = new Date(2025, 7, 1);
  expect(await listed({ ruleId }, inAugust)).toMatchObject([{ who: 'Berg, Bo', months: [7, 8] }]);
  expect(await listed({ ruleId, allMonths: true }, inAugust)).toHaveLength(3);
  expect(await refusalOf(listed({ ruleId: 'no-such' }))).toContain('no such rule');
});

test('an employee’s and the employer’s own exceptions leave out checked advice and months to come', async () => {
  const twins = [
    aHousehold({ ssn: '410550009', status: 'I', months: year('3x 1A') }),
    aHousehold({ ssn: '410550009' }),
  ];
  const { call, employerId, employeeIds } = await arrange(
    anAcaFile(twins, { employer: anEmployer({ authoritative: false, planStartMonth: null }) }),
  );
  const found = async (name, now?: Date) =>
    (await call(name, { employerId, employeeId: employeeIds[0] }, now)).map(({ ruleId }) => ruleId);
  expect(await found('exceptions.ofEmployee')).toEqual([
    'ssn-duplicate',
    'line-14-missing',
    'employee-not-active',
  ]);
  expect(await found('exceptions.ofEmployer')).toEqual(['plan-start-missing', 'not-authoritative']);
  await call('exceptions.check');
  expect(await found('exceptions.ofEmployee', new Date(2025, 2, 31))).toEqual(['ssn-duplicate']);
  expect(await found('exceptions.ofEmployer')).toEqual(['plan-start-missing']);
});

describe('checked advice', () => {
  test('returns when the facts change, and can be reopened or undone', async () => {
    const { call, listed, store, employeeIds } = await arrange(threeWithGaps());
    await call('exceptions.check');
    expect(await listed({ level: 'advice' })).toEqual([]);
    expect(await listed({ level: 'error' })).toHaveLength(3);
    expect(await listed({ checked: true })).toMatchObject([{ message: 'The status is Terminated.' }]);

    await edit(store, employeeIds[1], { status: 'I' });
    expect(await listed({ level: 'advice' })).toMatchObject([{ message: 'The status is Inactive.' }]);
    await call('exceptions.check');
    await call('exceptions.reopen');
    expect(await listed({ level: 'advice' })).toHaveLength(1);
    await call('history.undo');
    expect(await listed({ level: 'advice' })).toEqual([]);
    expect(await refusalOf(call('exceptions.check', { ruleId: 'line-14-missing' }))).toContain('Only advice');
  });

  test('holds for the months that were checked, and returns for a new one', async () => {
    const { call, listed } = await arrange(anAcaFile([aHousehold({ months: year('1D 90 2H') })]));
    const [march, april] = [new Date(2025, 2, 9), new Date(2025, 3, 9)];
    await call('exceptions.check', {}, march);
    expect(await listed({ month: 2 })).toEqual([]);
    expect(await listed({}, april)).toMatchObject([{ months: [1, 2, 3, 4] }]);
    await call('exceptions.check', { month: 4 });
    expect(await listed({}, april)).toEqual([]);
  });
});

describe('fixes', () => {
  const VALUES = { offer: '1A', amount: 9_000, safeHarbor: '2B', zip: '37015' };
  // The usual failing case of these rules has nothing that this fix could work from.
  const OWN_CASES = {
    'not-on-roster line-14-missing': {
      ...CASES['line-14-missing'][0],
      periods: [{ hireDate: '2020-01-06', terminationDate: '2025-11-30' }],
    },
    'not-on-roster line-14-empty': { ...CASES['line-14-empty'][0], periods: [{ hireDate: '2025-06-01' }] },
  };

  // The others change offers, which these cases lack. workflow/corrected-records.test.ts has them.
  const FILE_FIXES = FIXES.filter((fix) => !FACT_FIXES.includes(fix));

  test.each(FILE_FIXES.flatMap((fix) => fix.rules.map((ruleId) => [fix.id, ruleId, fix.asks[0]])))(
    '%s clears %s',
    async (fixId, ruleId, asked) => {
      const { call, listed } = await arrange(OWN_CASES[`${fixId} ${ruleId}`] ?? CASES[ruleId][0]);
      const { summary } = await call('exceptions.fix', {
        ruleId,
        fixId,
        values: asked ? { [asked]: VALUES[asked] } : {},
      });
      expect(summary.totalRows).toBeGreaterThan(0);
      expect(await listed({ ruleId })).toEqual([]);
    },
  );

  test('no rule offers two fixes of one name', () => {
    for (const { fixes } of RULE_SUMMARIES)
      expect(new Set(fixes.map(({ id }) => id)).size).toBe(fixes.length);
  });

  test('touch only the chosen rows and months, after a preview, as one step to undo', async () => {
    const { call, listed, store, employeeIds } = await arrange(threeWithGaps());
    const fix = {
      ruleId: 'line-14-missing',
      fixId: 'set-codes',
      values: { offer: '1E', amount: 0 },
      month: 10,
    };
    const preview = await call('exceptions.fix', { ...fix, dryRun: true });
    expect(preview.summary.rows.map(({ fields }) => fields)).toEqual(
      Array(2).fill([{ field: 'Lines 14–17, Oct', before: '', after: '1E 0.00' }]),
    );
    expect(linesOf(store, employeeIds[0])[9]).toBe('');

    const [first] = await listed(fix);
    await call('exceptions.fix', { ...fix, keys: [first.key] });
    expect(linesOf(store, employeeIds[0]).slice(8)).toEqual(['1A', '1E 0.00', '', '']);
    expect(linesOf(store, employeeIds[1])[9]).toBe('');
    expect(names(await listed(fix))).toEqual(['Berg']);
    await call('history.undo');
    expect(await listed(fix)).toHaveLength(2);
  });

  test('never guess a fix or a value', async () => {
    const { call } = await arrange(threeWithGaps());
    const refusal = (input) => refusalOf(call('exceptions.fix', { ruleId: 'line-14-missing', ...input }));
    expect(await refusal({})).toContain('not-employed: Enter 1H with 2A');
    expect(await refusal({ fixId: 'set-codes' })).toContain('Give the line 14 code');
    expect(await refusal({ fixId: 'set-codes', values: { offer: '1H', amount: 0 } })).toContain(
      'takes no line 15',
    );
    expect(await refusal({ fixId: 'not-employed', values: { safeHarbor: '2B' } })).toContain(
      'takes no line 16',
    );
    expect(await refusal({ ruleId: 'ssn-missing' })).toContain('one by one');
  });

  test('the home ZIP code is not used for a work-site code', async () => {
    const { call, store, employeeIds } = await arrange(
      anAcaFile([aHousehold({ months: year('6x 1L 80', '1O 80') })]),
    );
    await call('exceptions.fix', { ruleId: 'line-17-missing', fixId: 'home-zip' });
    expect(linesOf(store, employeeIds[0]).slice(5, 7)).toEqual(['1L 80.00 37015', '1O 80.00']);
  });

  test('coverage that ends at 26 keeps the month of the birthday', async () => {
    const { call, store, employeeIds } = await arrange(CASES['dependent-26'][0]);
    await call('exceptions.fix', { ruleId: 'dependent-26' });
    expect(readHousehold(store, employeeIds[0]).covered[1]).toMatchObject({
      status: 'I',
      months: marks('XXXXXXKKKKKK'),
    });
  });
});

test('the list can be worked from the command line', async () => {
  const cli = commandLine();
  await arrange(threeWithGaps(), cli.databaseFile);
  const run = (...args: string[]) => cli.succeed('exceptions', ...args, '--year', '2025', '--all-months');
  expect(run('summary')).toMatch(/Error +line-14-missing: .* \(3\)\n +--fix set-codes/);
  expect(run('fix', 'line-14-missing', '--fix', 'not-employed', '--status', 'T', '--dry-run')).toContain(
    'Jul–Dec: (empty) -> 1H 2A',
  );
  expect(
    run('fix', 'line-14-missing', '--fix', 'set-codes', '--offer', '1h', '--safe-harbor', '2B'),
  ).toContain('3 changed');
  expect(run('check', 'employee-not-active')).toContain('Checked advice: 1 added');
  expect(run('summary')).toBe('No exceptions.\n');
  expect(run('reopen')).toContain('1 removed');
  expect(cli.succeed('exceptions', 'rules')).toContain('dependent-26');
});
