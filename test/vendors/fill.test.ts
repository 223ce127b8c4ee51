import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Household } from '../../core/model/aca-file/aca-file.ts';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import { addDays, monthOf, yearOf } from '../../core/model/values/dates.ts';
import type { Ssn } from '../../core/model/values/identifiers.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { change, type ChangeSet } from '../../core/store/journal/change-set.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { participants } from '../../core/store/tables/benefits.ts';
import { BLANK_ENROLLMENT, saveEnrolled, saveOffer, savePlan } from '../../core/workflow/benefits.ts';
import { judgeMonths } from '../../core/workflow/coverage/covered-months.ts';
import { saveEmployment, saveWorker } from '../../core/workflow/roster.ts';
import { commandLine } from '../support/cli.ts';
import { openDesk, openTestStore, refusalOf } from '../support/desk.ts';
import {
  aHousehold,
  AN_ADDRESS,
  anAcaFile,
  anEmployer,
  marks,
  named,
  saveAcaFile,
} from '../support/records.ts';
import { scratchFolder } from '../support/scratch.ts';

const { ein } = anEmployer();
const IRIS = '410550001' as Ssn;
const day = (text: string) => text as CalendarDate;
const now = new Date('2026-02-01T12:00:00');

interface Enrolled {
  ssn?: string;
  born?: string;
  middle?: string;
  subscriber?: string;
  plan?: string;
}

function enroll(
  changes: ChangeSet,
  first: string,
  start: string | null,
  end: string | null,
  more: Enrolled = {},
) {
  const person = {
    ein,
    subscriberSsn: (more.subscriber ?? IRIS) as Ssn,
    ssn: (more.ssn ?? null) as Ssn | null,
    name: named(first, 'Hale', more.middle),
    birthDate: more.born ? day(more.born) : null,
    relationship: null,
    sourceId: '',
  };
  const dates = { start: start as CalendarDate | null, end: end as CalendarDate | null };
  saveEnrolled(changes, person, { plan: more.plan ?? 'PPO', ...dates }, new Set());
}

async function arrange(
  households: Household[],
  facts: (changes: ChangeSet) => void,
  formType: 'B' | 'C' = 'C',
) {
  const file = join(scratchFolder(), 'test.db');
  const store = openTestStore(file);
  const { employerId } = await saveAcaFile(
    store,
    anAcaFile(households, { employer: anEmployer({ formType }) }),
  );
  await change(store, 'Facts', {}, (changes) => {
    savePlan(changes, {
      ein,
      name: 'PPO',
      start: day('2025-01-01'),
      end: day('2025-12-31'),
      selfInsured: true,
    });
    savePlan(changes, { ein, name: 'HMO', start: day('2025-01-01'), selfInsured: false });
    savePlan(changes, {
      ein,
      name: 'Mini',
      start: day('2025-01-01'),
      selfInsured: true,
      minimumEssential: false,
    });
    facts(changes);
  });
  const desk = openDesk(file);
  const read = () => readAcaFile(store, store.get(employers, employerId)).households;
  async function fill(options = {}) {
    const { result, summary } = await desk.call('coverage.fill', { taxYear: 2025, ...options }, { now });
    const said = result.remarks.flatMap(({ reason, people }) =>
      people.map(({ name, months }) => `${reason}: ${name.split(' (')[0]} ${months}`.trim()),
    );
    return { said, summary };
  }
  const grid = () =>
    read().flatMap(({ covered }) =>
      covered.map(
        ({ type, name, months }) => `${type} ${name.first} ${months.map((mark) => mark ?? '.').join('')}`,
      ),
    );
  return { file, desk, fill, read, grid };
}

const iris = (family?: Parameters<typeof aHousehold>[1]) => aHousehold({ ssn: IRIS }, family);
const irisEnrolled = (changes: ChangeSet) => enroll(changes, 'Iris', '2024-01-01', null, { ssn: IRIS });

test('one day covers a month, from enrollments and from offers that were taken; preview, repeat and undo', async () => {
  const { desk, fill, grid, read } = await arrange([iris()], (changes) => {
    const start = day('2025-01-01');
    saveOffer(changes, { ein, ssn: IRIS, plan: 'ppo', start, coverageStart: day('2025-01-31') });
    enroll(changes, 'Milo', '2025-03-31', '2025-05-01', { born: '2015-09-30' });
    enroll(changes, 'Milo', '2025-11-15', null, { ssn: '410550002', born: '2015-09-30' });
    enroll(changes, 'Gone', '2023-01-01', '2024-12-31');
  });
  expect((await fill({ dryRun: true })).summary.totalRows).toBe(3);
  expect(grid()).toEqual([]);
  expect((await fill()).said).toEqual([]);
  expect(grid()).toEqual(['E Iris XXXXXXXXXXXX', 'D Milo ..XXX.....XX']);
  expect(read()[0]).toMatchObject({ employee: { selfInsured: true }, covered: [{}, { ssn: '410550002' }] });
  expect((await fill()).summary.totalRows).toBe(0);
  await desk.call('history.undo', {});
  expect(grid()).toEqual([]);
});

test('the months filled are exactly those with a covered day', () => {
  const aDay = fc.integer({ min: -40, max: 400 }).map((days) => addDays(day('2025-01-01'), days));
  fc.assert(
    fc.property(aDay, fc.nat(300), (start, length) => {
      const days = Array.from({ length: length + 1 }, (_, at) => addDays(start, at));
      const span = { ...BLANK_ENROLLMENT, start, end: days.at(-1)! };
      const verdicts = judgeMonths([span], null, { taxYear: 2025, through: 12, formType: 'C', plans: [] });
      expect(verdicts.get('covered') ?? []).toEqual([
        ...new Set(days.filter((one) => yearOf(one) === 2025).map(monthOf)),
      ]);
    }),
  );
});

test('K is kept and reported until overwritten, and X after the end until marked', async () => {
  const household = iris([{ ssn: null, months: marks('KK......XXX.') }]);
  const { fill, grid } = await arrange([household], (changes) =>
    enroll(changes, 'Milo', '2025-02-01', '2025-09-02'),
  );
  expect((await fill()).said).toEqual(['markedK: Hale, Milo Feb', 'ended: Hale, Milo Oct–Nov']);
  expect(grid()[1]).toBe('D Milo KKXXXXXXXXX.');
  expect((await fill({ overwrite: true, markEnded: true })).said).toEqual([]);
  expect(grid()[1]).toBe('D Milo KXXXXXXXXKKK');
});

test('twins keep their own months, and a missing twin is added', async () => {
  const born = '2025-04-10';
  const twin = (first: string, middle = '') => ({
    ssn: null,
    name: named(first, 'Hale', middle),
    birthDate: day(born),
    months: marks(''),
  });
  const { fill, grid } = await arrange([iris([twin('Ana', 'Luz'), twin('Ana', 'Sol')])], (changes) => {
    enroll(changes, 'Ana', born, '2025-06-30', { born, middle: 'Sol' });
    enroll(changes, 'Ana', born, null, { born, middle: 'L' });
    enroll(changes, 'Ben', '2025-01-01', '2025-05-01', { born });
  });
  expect((await fill()).said).toEqual(['unborn: Hale, Ben Jan–Mar']);
  expect(grid().slice(1)).toEqual(['D Ana ...XXXXXXXXX', 'D Ana ...XXX......', 'D Ben ...XX.......']);
});

test('a filler SSN makes a child neither the employee nor a sibling', async () => {
  const filler = '111111111' as Ssn;
  const child = (first: string) => ({
    ssn: filler,
    name: named(first, 'Hale'),
    birthDate: null,
    months: marks(''),
  });
  const { fill, grid } = await arrange(
    [aHousehold({ ssn: filler }, [child('Ana')]), iris([child('Cy')])],
    (changes) => {
      enroll(changes, 'Ana', '2025-12-01', null, { subscriber: filler });
      enroll(changes, 'Cy', '2025-11-01', null);
      enroll(changes, 'Ben', '2025-10-01', null, { ssn: filler });
    },
  );
  await fill();
  expect(grid().filter((row) => row.startsWith('D'))).toEqual([
    'D Ana ...........X',
    'D Cy ..........XX',
    'D Ben .........XXX',
  ]);
});

test('someone who may be a twin or a nickname is skipped, not guessed', async () => {
  const row = (first: string, born: string) => ({
    ssn: null,
    name: named(first, 'Hale'),
    birthDate: day(born),
    months: marks(''),
  });
  const { fill, grid } = await arrange(
    [iris([row('Robert', '2010-01-05'), row('Ana', '2012-02-02')])],
    (changes) => {
      enroll(changes, 'Bob', '2025-12-01', null, { born: '2010-01-05' });
      enroll(changes, 'Ana', '2025-12-01', null, { born: '2012-02-02', ssn: '410550003' });
      enroll(changes, 'Ana', '2025-11-01', null, { born: '2012-02-02', ssn: '410550004' });
    },
  );
  expect((await fill()).said).toEqual([
    'unclear: Hale, Bob Dec',
    'unclear: Hale, Ana Dec',
    'unclear: Hale, Ana Nov–Dec',
  ]);
  expect(grid().slice(1)).toEqual(['D Robert ............', 'D Ana ............']);
});

test('insured and non-essential coverage stay off a 1095-C, and an unknown plan ticks nothing unasked', async () => {
  const { fill, grid, read } = await arrange([iris()], (changes) => {
    enroll(changes, 'Iris', '2025-01-01', '2025-03-31', { ssn: IRIS, plan: 'HMO' });
    enroll(changes, 'Iris', '2025-04-01', '2025-04-30', { ssn: IRIS, plan: 'Mini' });
    enroll(changes, 'Iris', '2025-11-01', null, { ssn: IRIS, plan: 'Other' });
    enroll(changes, 'Milo', '2025-10-01', null, { plan: 'Other' });
    enroll(changes, 'Nell', null, null);
  });
  expect((await fill()).said).toEqual([
    'insured: Hale, Iris Jan–Mar',
    'notEssential: Hale, Iris Apr',
    'noStart: Hale, Nell',
    'onlyDependents: Hale, Iris Oct',
    'unticked: Hale, Iris',
  ]);
  expect(grid()).toEqual(['E Iris ..........XX', 'D Milo .........XXX']);
  expect(read()[0]?.employee.selfInsured).toBe(false);
  await fill({ assumeSelfInsured: true });
  expect(read()[0]?.employee.selfInsured).toBe(true);
});

test('a 1095-B takes insured coverage too', async () => {
  const { fill, grid } = await arrange(
    [iris()],
    (changes) => enroll(changes, 'Iris', '2025-12-31', null, { ssn: IRIS, plan: 'HMO' }),
    'B',
  );
  expect((await fill()).said).toEqual([]);
  expect(grid()).toEqual(['E Iris ...........X']);
});

test('retirees and COBRA members are added; employees and strangers are named and left', async () => {
  const subscribe = (changes: ChangeSet, first: string, ssn: string) =>
    enroll(changes, first, '2025-07-01', null, { ssn, subscriber: ssn });
  const households = [
    aHousehold({ ssn: IRIS, status: 'O' }),
    ...[1, 2].map(() => aHousehold({ ssn: '410550015' as Ssn, name: named('Dup', 'Hale') })),
  ];
  const { fill, read } = await arrange(households, (changes) => {
    const ssn = '410550011' as Ssn;
    changes.insert(participants, {
      ein,
      ssn,
      type: 'R',
      name: named('Rex', 'Hale'),
      address: AN_ADDRESS,
      employeeSsn: ssn,
    });
    for (const [first, number, terminationDate] of [
      ['Cobra', '410550012', day('2024-12-31')],
      ['Working', '410550013', null],
    ] as const) {
      const { record } = saveWorker(changes, ein, number as Ssn, { name: named(first, 'Hale') });
      saveEmployment(changes, record.id, day('2020-01-01'), { terminationDate });
    }
    for (const [at, first] of ['Rex', 'Cobra', 'Working', 'Stranger', 'Dup'].entries())
      subscribe(changes, first, `41055001${at + 1}`);
    irisEnrolled(changes);
  });
  expect((await fill()).said).toEqual([
    'omitted: Hale, Iris',
    'notLoaded: Hale, Working',
    'stranger: Hale, Stranger',
    'twice: Hale, Dup',
    'needsCodes: Hale, Rex',
    'needsCodes: Hale, Cobra',
    'needsAddress: Hale, Cobra',
    'afterLeaving: Hale, Cobra Jul–Dec',
  ]);
  const added = () => read().filter(({ employee }) => employee.status === 'N');
  expect(added()).toMatchObject([
    {
      employee: { name: { first: 'Cobra' }, selfInsured: true },
      covered: [{ months: marks('......XXXXXX') }],
    },
    { employee: { name: { first: 'Rex' }, address: AN_ADDRESS } },
  ]);
  await fill({ addUnknown: true });
  expect(added()).toHaveLength(3);
});

test('open coverage stops at the present month unless told otherwise', async () => {
  const { desk, grid } = await arrange([iris()], irisEnrolled);
  const early = { now: new Date('2024-11-05T12:00:00') };
  expect(await refusalOf(desk.call('coverage.fill', { taxYear: 2025 }, early))).toContain(
    '2025 has not begun',
  );
  await desk.call('coverage.fill', { taxYear: 2025 }, { now: new Date('2025-03-05T12:00:00') });
  expect(grid()).toEqual(['E Iris XXX.........']);
  await desk.call('coverage.fill', { taxYear: 2025, through: 5 }, early);
  expect(grid()).toEqual(['E Iris XXXXX.......']);
});

test('the command fills, says what it skipped, and shows a person’s facts', async () => {
  const { file, grid } = await arrange([iris([{ ssn: null, months: marks('K') }])], (changes) =>
    enroll(changes, 'Milo', '2025-01-01', null),
  );
  const cli = commandLine(join(file, '..'));
  const filled = cli.run('coverage', 'fill', '--year', '2025', '--through', '3');
  expect(filled).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Covered individual: 1 changed'),
  });
  expect(filled.stderr).toContain('Hale, Milo (under Hale, Iris): Jan');
  expect(grid()[1]).toBe('D Milo KXX.........');
  expect(cli.succeed('coverage', 'show', IRIS)).toMatch(/Hale, Milo +PPO +From 01\/01\/2025/);
});

test('coverage that was never ended does not bring back someone who left before the year', async () => {
  const { fill, read } = await arrange([], (changes) => {
    const { record } = saveWorker(changes, ein, IRIS, { name: named('Iris', 'Hale') });
    saveEmployment(changes, record.id, day('2020-01-01'), { terminationDate: day('2024-06-30') });
    irisEnrolled(changes);
  });
  expect([(await fill()).said, read()]).toEqual([['stranger: Hale, Iris'], []]);
});
