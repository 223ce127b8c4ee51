import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listName } from '../../core/model/values/names.ts';
import { readHousehold } from '../../core/store/queries/aca-file.ts';
import { coveredIndividuals, employees } from '../../core/store/tables/aca-file.ts';
import { members } from '../../core/store/tables/benefits.ts';
import { changes, JAN } from '../carriers/feeds.ts';
import { IRIS, loop, NOW } from '../carriers/support.ts';
import { openDesk, openTestStore, uploadFrom, uploadOf } from '../support/desk.ts';
import { aHousehold, anAcaFile, named, saveAcaFile } from '../support/records.ts';

function open() {
  const desk = openDesk();
  const store = openTestStore(desk.databaseFile);
  const importing = (...lines: string[]) =>
    desk.call('import.run', { files: [uploadOf('file.txt', lines.join('\n'))] }, { now: NOW });
  const merge = () => {
    const [kept, other] = store.all(employees);
    return desk.call('employee.merge', { keptId: kept!.id, otherId: other!.id });
  };
  const covered = (at = 0) => store.all(coveredIndividuals, { employeeId: store.all(employees)[at]!.id });
  const dependents = () => store.all(members).filter(({ ssn, subscriberSsn }) => ssn !== subscriberSsn);
  const twice = async () =>
    (await desk.call('exceptions.ofEmployee', { employeeId: store.all(employees)[0]!.id }))
      .filter(({ ruleId }) => ruleId === 'covered-twice')
      .map(({ message }) => message);
  return { desk, store, importing, merge, covered, dependents, twice };
}

describe('three children, each given twice with a small difference', () => {
  async function withFiles(...batches: string[][]) {
    const town = open();
    const folder = join(import.meta.dirname, '../fixtures/reading/same-child-twice');
    for (const names of batches)
      await town.desk.call('import.run', {
        files: names.map((name) => uploadFrom(join(folder, `${name}.csv`))),
      });
    return town;
  }

  test('are three after a merge', async () => {
    const town = await withFiles(['employers', 'forms-twice', 'covered-1', 'covered-other-record']);
    await town.merge();
    expect(town.covered().map(({ name }) => listName(name))).toEqual([
      'Abbott, Mia',
      'Abbott, Leo James',
      'Abbott, Eva',
    ]);
    expect(await town.twice()).toEqual([]);
  });

  test('are three after two covered files', async () => {
    expect((await withFiles(['employers', 'forms', 'covered-1'], ['covered-2'])).covered()).toHaveLength(3);
  });

  test('are three after two enrollment files, and after a fill from the other version', async () => {
    const town = await withFiles(['employers', 'forms', 'covered-1', 'enrollments-1'], ['enrollments-2']);
    expect(town.dependents()).toHaveLength(3);
    await town.desk.call('coverage.fill', { taxYear: 2025 }, { now: NOW });
    expect(town.covered()).toHaveLength(3);
  });
});

/** "first,middle,last,suffix,birth date,SSN" */
type Child = string;

const EMPLOYERS = ['Tax Year,EIN,Name,Form Type', '2025,620000001,Town,C', '2026,620000001,Town,C'];
const NAME = 'First Name,Middle Name,Last Name,Suffix,Birth Date,SSN';
const OTHER_SSN = '410120099';

async function openWithForms(...forms: [year: number, ssn: string][]) {
  const town = open();
  await town.importing(...EMPLOYERS);
  await town.importing(
    'Tax Year,EIN,SSN,First Name,Last Name,Self Insured,Line 14 All',
    ...forms.map(([year, ssn]) => `${year},620000001,${ssn},Iris,Hale,Y,1A`),
  );
  // Each list has sequence numbers of its own, so that they break no tie.
  let sequence = 0;
  const list = (children: Child[], year = 2025, ssn = IRIS.ssn) =>
    town.importing(
      `Tax Year,EIN,Employee SSN,Sequence,Type,${NAME},All 12 month coverage`,
      ...children.map((child) => `${year},620000001,${ssn},${++sequence},D,${child},X`),
    );
  const enroll = (children: Child[]) =>
    town.importing(
      `EIN,Subscriber SSN,${NAME},Relationship,Plan,Coverage Start`,
      ...children.map((child) => `620000001,${IRIS.ssn},${child},Child,PPO,01/01/2026`),
    );
  function send(children: Child[], date: string) {
    const loops = children.map((child) => {
      const [first = '', middle, last = '', suffix, born = '', ssn] = child.split(',');
      const name = `NM1*IL*1*${last}*${first}*${middle}**${suffix}${ssn && `*34*${ssn}`}`.replace(/\*+$/, '');
      return loop({ ...IRIS, relation: '19', born: born.replaceAll('-', '') }, JAN).replace(/NM1[^~]*/, name);
    });
    return town.importing(changes(date, [loop(IRIS, JAN), ...loops]));
  }
  return { ...town, list, enroll, send };
}

/** How many children each route is left with, when it meets one list and then the other. */
async function countsByRoute(first: Child[], second: Child[]) {
  const merged = await openWithForms([2025, IRIS.ssn], [2025, OTHER_SSN]);
  await merged.list(first);
  await merged.list(second, 2025, OTHER_SSN);
  await merged.merge();
  await merged.enroll(first);
  await merged.send(second, '0105');

  const imported = await openWithForms([2025, IRIS.ssn]);
  for (const children of [first, second]) {
    await imported.list(children);
    await imported.enroll(children);
  }

  const rolled = await openWithForms([2025, IRIS.ssn], [2026, IRIS.ssn]);
  await rolled.list(first);
  await rolled.list(second, 2026);
  await rolled.desk.call('rolls.year', { from: 2025, to: 2026, covered: true });
  await rolled.send(first, '0105');
  await rolled.send(second, '0205');

  return {
    merge: merged.covered().length,
    covered: imported.covered().length,
    enrollments: imported.dependents().length,
    roll: rolled.covered(1).length,
    carriers: rolled.dependents().length,
    carrierAfterEnrollments: merged.dependents().length,
  };
}

describe('every route', () => {
  // Each child in two spellings. Among them are twins, twins with one first name, and a Jr and a Sr.
  const CHILDREN = [
    ['Mia,,Abbott,,2015-04-02,', 'Mia,,Cole,,2015-04-02,'],
    ['Mya,,Abbott,,2015-04-02,', 'MYA,,ABBOTT,,2015-04-02,410120011'],
    ['Leo,James,Abbott,,2012-06-07,', 'Leo,J,Abbott,,2012-06-07,'],
    ['Leo,Paul,Abbott,,2012-06-07,', 'Leo,P,Abbott,,2012-06-17,'],
    ['Eva,,Abbott,,2018-03-05,', 'Eva,,Abbott,,2018-05-03,'],
    ['Al,,Abbott,Jr,2010-01-09,', 'Al,,Abbott,Jr.,2011-01-09,'],
    ['Al,,Abbott,Sr,2002-01-09,', 'Al,,Abbott,SR,2002-09-01,'],
    ['Mary Ann,,Abbott,,2009-02-02,', 'Mary,Ann,Abbott,,2009-02-02,'],
    ['Sam,,Abbott,,2008-08-08,410120012', 'Samuel,,Abbott,,2008-08-08,410120012'],
  ];

  test('counts each child once, whichever are listed and however they are spelled', async () => {
    const list = fc
      .shuffledSubarray([...CHILDREN.keys()], { minLength: 3 })
      .chain((some) =>
        fc.tuple(...some.map((at) => fc.constantFrom(...CHILDREN[at]!).map((child) => ({ at, child })))),
      );
    await fc.assert(
      fc.asyncProperty(list, list, async (first, second) => {
        const counts = await countsByRoute(
          first.map(({ child }) => child),
          second.map(({ child }) => child),
        );
        const { size } = new Set([...first, ...second].map(({ at }) => at));
        expect(Object.entries(counts).filter(([, count]) => count !== size)).toEqual([]);
      }),
      { numRuns: Number(process.env.RUNS ?? 15) },
    );
  });

  test('keeps a likely pair that one list has apart, which the check reports and an export leaves alone', async () => {
    const evas = CHILDREN[4]!;
    expect(new Set(Object.values(await countsByRoute(evas, evas.toReversed())))).toEqual(new Set([2]));
    const town = await openWithForms([2025, IRIS.ssn]);
    await town.list(evas);
    await town.enroll(evas);
    expect(await town.twice()).toEqual([
      'Abbott, Eva seems to be listed already, as Abbott, Eva, born 03/05/2018.',
    ]);
    for (const layout of ['covered', 'enrollments']) {
      const { bytes } = await town.desk.call('export.layout', { layout });
      expect((await town.importing(Buffer.from(bytes).toString())).summary.totalRows).toBe(0);
    }
  });
});

test.for([
  [['Eva,,Hale,,2018-03-05,410120011'], 'Eva,,Hale,,2018-03-05,410120012'],
  [['Ana,Luz,Hale,,2020-05-05,', 'Ana,Sol,Hale,,2020-05-05,'], 'Ana,,Hale,,2020-05-05,'],
] as [Child[], Child][])(
  'a merge that cannot tell %s from %s keeps all, with an exception',
  async ([ours, theirs]) => {
    const town = await openWithForms([2025, IRIS.ssn], [2025, OTHER_SSN]);
    await town.list(ours);
    await town.list([theirs], 2025, OTHER_SSN);
    await town.merge();
    expect(town.covered()).toHaveLength(ours.length + 1);
    expect(await town.twice()).toHaveLength(1);
  },
);

test('a middle name that moves into the first name is not kept twice', async () => {
  const town = await openWithForms([2025, IRIS.ssn]);
  await town.enroll(['Mary,Ann,Hale,,2009-02-02,']);
  await town.enroll(['Mary Ann,,Hale,,2009-02-02,']);
  expect(town.dependents().map(({ name }) => listName(name))).toEqual(['Hale, Mary Ann']);
});

test('the annual roll does not take a twin at the same sequence number for the same child', async () => {
  const town = await openWithForms([2025, IRIS.ssn], [2026, IRIS.ssn]);
  await town.importing(
    `Tax Year,EIN,Employee SSN,Sequence,Type,${NAME},All 12 month coverage`,
    `2025,620000001,${IRIS.ssn},1,D,Ada,,Hale,,2020-05-05,,X`,
    `2026,620000001,${IRIS.ssn},1,D,Eve,,Hale,,2020-05-05,,X`,
  );
  const rolled = await town.desk.call('rolls.year', { from: 2025, to: 2026, covered: true });
  expect(town.covered(1).map(({ name }) => name.first)).toEqual(['Eve', 'Ada']);
  expect(JSON.stringify(rolled)).toContain('may be a twin');
});

test('a merge keeps a title that only the second record has', async () => {
  const { store, merge } = open();
  const records = [aHousehold({}, []), aHousehold({ title: 'Dr.', name: named('Ivy', 'Hale') })];
  const { employeeIds } = await saveAcaFile(store, anAcaFile(records));
  await merge();
  const { employee, covered } = readHousehold(store, employeeIds[0]!);
  for (const record of [employee, covered[0]])
    expect(record).toMatchObject({ title: 'Dr.', name: named('Iris', 'Hale') });
});
