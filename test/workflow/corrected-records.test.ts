import { expect, test } from 'vitest';
import { employees, employers } from '../../core/store/tables/aca-file.ts';
import { members, offers, wages } from '../../core/store/tables/benefits.ts';
import { workers } from '../../core/store/tables/roster.ts';
import { interchange, IRIS, loop } from '../carriers/support.ts';
import {
  employerRow,
  EMPLOYERS,
  hire,
  offer,
  OFFERS,
  openTown,
  PLAN,
  ROSTER,
  ssnOf,
  TOWN_EIN,
} from '../derive/town.ts';
import { commandLine } from '../support/cli.ts';
import { openTestStore, refusalOf } from '../support/desk.ts';

const WAGES = (number: number, amount: number) => `Tax Year,SSN,W-2 Box 1\n2026,${ssnOf(number)},${amount}`;
const ENROLLED = `Subscriber SSN,SSN,First Name,Last Name,Birth Date,Relationship,Plan,Coverage Start,Coverage End
${ssnOf(1)},${ssnOf(5)},Kit,Abel,1/1/2020,Child,PPO,01/01/2026,`;

async function derivedTown(...more: string[]) {
  const town = await openTown([
    ROSTER(hire(1, 'Abel')),
    PLAN(),
    OFFERS(offer(1, '01/01/2026', '01/01/2026,')),
    ...more,
  ]);
  await town.derive();
  return { ...town, store: openTestStore(town.desk.databaseFile) };
}

test.each(['roster', 'ACA file'])(
  'an SSN corrected in the %s takes the person’s other records along',
  async (where) => {
    const { desk, store, derive } = await derivedTown(WAGES(1, 40000), ENROLLED);
    const numbers = () => [
      ...[workers, employees, offers, wages].flatMap((table) =>
        store.all(table as typeof wages).map(({ ssn }) => ssn),
      ),
      store.all(members)[0]!.subscriberSsn,
    ];
    const patch = { ssn: ssnOf(9) };
    await (where === 'roster'
      ? desk.call('roster.updateWorker', { id: store.all(workers)[0]!.id, patch })
      : desk.call('employee.update', { employeeId: store.all(employees)[0]!.id, patch }));
    expect(numbers()).toEqual(Array(5).fill('412550009'));
    expect((await derive()).summary.totalRows).toBe(0);
    await desk.call('history.undo', {});
    expect(numbers()).toEqual(Array(5).fill('412550001'));
  },
);

test('a fact that the right SSN already has is not replaced', async () => {
  const { desk, store } = await derivedTown(WAGES(1, 1), WAGES(9, 2));
  await desk.call('roster.updateWorker', { id: store.all(workers)[0]!.id, patch: { ssn: ssnOf(9) } });
  expect(store.all(wages, { ssn: '412550009' as never })).toMatchObject([{ amount: 200 }]);
});

test('a family from a carrier’s files stays as the carrier has it', async () => {
  const { desk, store, load } = await derivedTown();
  const subscriber = { ...IRIS, ssn: '412550001', family: '412550001' };
  await load([interchange([loop(subscriber, '20260101')], { ein: TOWN_EIN.replace('-', '') })]);
  await desk.call('roster.updateWorker', { id: store.all(workers)[0]!.id, patch: { ssn: ssnOf(9) } });
  expect(store.all(members)).toMatchObject([{ subscriberSsn: '412550001' }]);
});

test('correcting a record that had someone else’s SSN leaves that person alone', async () => {
  const { desk, store, load, household } = await openTown([ROSTER(hire(1, 'Abel'))]).then((town) => ({
    ...town,
    store: openTestStore(town.desk.databaseFile),
  }));
  await load([`SSN,First Name,Last Name\n${ssnOf(1)},Ida,Abel`]);
  await desk.call('employee.update', { employeeId: household('Abel').employee.id, patch: { ssn: ssnOf(9) } });
  expect(store.all(workers)).toMatchObject([{ ssn: '412550001' }]);
});

test('a corrected EIN takes the roster and the facts along', async () => {
  const { desk, store, derive } = await derivedTown(ENROLLED);
  const ein = '62-0000077';
  await desk.call('employer.update', { employerId: store.all(employers)[0]!.id, patch: { ein } });
  expect([...store.all(workers), ...store.all(offers), ...store.all(members)].map((row) => row.ein)).toEqual(
    Array(3).fill('620000077'),
  );
  expect((await derive({ ein })).summary.totalRows).toBe(0);
});

test('coverage in two plans at once is an exception, whose fix ends the earlier', async () => {
  const town = await derivedTown(OFFERS(`${ssnOf(1)},HMO,07/01/2026,,07/01/2026,,N`));
  expect(await town.exceptions('plans-overlap')).toEqual([
    'Abel, Sam: Coverage in PPO (from 01/01/2026) overlaps HMO (from 07/01/2026) in Jul–Dec. The earlier may end on 06/30/2026.',
  ]);
  expect(await town.report('exceptions')).toContain('Covered by two plans at once');
  await town.call('exceptions.fix', { ruleId: 'plans-overlap' });
  expect(town.store.all(offers).map(({ coverageEnd }) => coverageEnd)).toEqual(['2026-06-30', null]);
  expect(await town.exceptions('plans-overlap')).toEqual([]);
});

test('history and undo keep to the employer that is named', async () => {
  const { desk, load } = await derivedTown();
  const other = '62-0000077';
  await load([EMPLOYERS(employerRow(other, 'Library'))], { ein: other });
  const count = async (ein: string) => (await desk.call('history.ofEmployer', { ein })).rows.length;
  expect([await count(TOWN_EIN), await count(other)]).toEqual([2, 1]);
  expect(await refusalOf(desk.call('history.undo', { ein: TOWN_EIN }))).toContain(`concerns EIN ${other}`);
  await desk.call('history.undo', { ein: other });
  expect(await refusalOf(desk.call('history.undo', { ein: other }))).toContain(`concerns EIN ${TOWN_EIN}`);
});

test('the merge command asks about months that differ', async () => {
  const cli = commandLine();
  const forms = [
    'SSN,Employee Number,First Name,Last Name,Line 14 Jan,Line 14 Feb',
    `${ssnOf(1)},1,Sam,Abel,1A,1H`,
    `${ssnOf(1)},2,Sam,Abel,,1A`,
  ];
  const { file } = await openTown([forms.join('\n')], 'C', cli.databaseFile);
  const merge = ['merge', '1', '2', '--year', '2026'];
  expect(cli.run(...merge)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('February: 1H or 1A'),
  });
  cli.succeed(...merge, '--take', '2');
  expect(file().households.map(({ employee }) => employee)).toMatchObject([{ status: 'A' }, { status: 'O' }]);
  expect(file().households[0]!.employee.months[1].offer).toBe('1A');
});
