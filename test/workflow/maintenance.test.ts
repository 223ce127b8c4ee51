import { expect, test } from 'vitest';
import type { Household } from '../../core/model/aca-file/aca-file.ts';
import { formatMonthLines } from '../../core/model/aca-file/employee.ts';
import type { Ssn } from '../../core/model/values/identifiers.ts';
import { readHousehold } from '../../core/store/queries/aca-file.ts';
import { openDesk, openTestStore, refusalOf } from '../support/desk.ts';
import { aHousehold, anAcaFile, anEmployer, marks, named, saveAcaFile, year } from '../support/records.ts';

async function deskWith(...households: Household[]) {
  const desk = openDesk();
  const store = openTestStore(desk.databaseFile);
  const { employerId, employeeIds } = await saveAcaFile(store, anAcaFile(households));
  return {
    desk,
    store,
    employerId,
    ids: employeeIds as [number, number, number],
    read: (id: number) => readHousehold(store, id),
  };
}

test('an ACA number stays with its person, and is not issued again after an undo', async () => {
  const { desk, store, employerId, ids, read } = await deskWith(aHousehold());
  const nextYear = await saveAcaFile(
    store,
    anAcaFile([aHousehold({ ssn: read(ids[0]).employee.ssn })], { employer: anEmployer({ taxYear: 2026 }) }),
  );
  expect(read(nextYear.employeeIds[0]!).employee.acaNumber).toBe(1);

  const add = (ssn: string) =>
    desk.call('employee.add', {
      employerId,
      name: named('Ana', 'Ruiz'),
      ssn,
      employeeNumber: '',
      status: 'A',
    });
  await add('410-99-0001');
  await desk.call('history.undo', {});
  expect(read((await add('410-99-0002')).result).employee.acaNumber).toBe(3);
  expect(await refusalOf(add('410-99-0002'))).toContain('Ruiz, Ana already has this SSN');
});

test('the employee’s own covered row is added once, and follows the employee', async () => {
  const { desk, ids, read } = await deskWith(aHousehold());
  const edit = (patch: object) => desk.call('employee.update', { employeeId: ids[0], patch });
  for (const selfInsured of [true, false, true]) await edit({ selfInsured });
  await edit({ ssn: '410-99-0003', name: { last: 'Hale-Ruiz' }, status: 'T' });
  expect(read(ids[0]).covered).toMatchObject([
    { type: 'E', sequence: 0, ssn: '410990003', status: 'T', name: named('Iris', 'Hale-Ruiz') },
  ]);
});

test('a search matches names, numbers and the end of an SSN, and treats its text as text', async () => {
  const { desk, employerId } = await deskWith(
    aHousehold({ name: named('Zoe', 'Van'), employeeNumber: 'PW-0041', ssn: '410995512' as Ssn }),
    aHousehold({ name: named('Al', 'Van Dyke'), status: 'T' }),
    aHousehold({ name: named('María', 'Łaska 2') }),
  );
  const find = async (search: string, statuses?: string[]) =>
    (await desk.call('employee.list', { employerId, search, statuses })).rows.map(({ name }) => name);
  expect(await find('van')).toEqual(['Van, Zoe', 'Van Dyke, Al']);
  expect(await find('van', ['T'])).toEqual(['Van Dyke, Al']);
  expect(await find('maria LASKA 2')).toEqual(['Łaska 2, María']);
  for (const search of ['pw-004', '5512', '410-99-5512']) expect(await find(search)).toEqual(['Van, Zoe']);
  for (const search of ['%', "' OR 1=1"]) expect(await find(search)).toEqual([]);
});

test('the list sorts employee numbers as numbers, with those who have none last either way', async () => {
  const numbers = { Ames: '', Born: '10', Cole: '0041', Dahl: '9', Egan: '10' };
  const { desk, employerId } = await deskWith(
    ...Object.entries(numbers).map(([last, employeeNumber]) =>
      aHousehold({ name: named('Al', last), employeeNumber }),
    ),
  );
  const initials = async (by: 'name' | 'employeeNumber', descending: boolean) =>
    (await desk.call('employee.list', { employerId, order: { by, descending } })).rows
      .map(({ name }) => name[0])
      .join('');
  expect(await initials('employeeNumber', false)).toBe('DBECA');
  expect(await initials('employeeNumber', true)).toBe('CBEDA');
  expect(await initials('name', true)).toBe('EDCBA');
});

test('a mass edit puts an amount only where the code allows one', async () => {
  const { desk, ids, read } = await deskWith(
    aHousehold({ months: year('1x 1H - 2D', '1x 1A', '1L 80 2C 37015') }),
  );
  const edit = (months: (1 | 2 | 3 | 4)[], lines: object) =>
    desk.call('employee.massEdit', { edits: [{ employeeIds: [ids[0]], months, lines, fitToCode: true }] });
  await edit([1, 2, 3], { amount: 0 });
  await edit([4], { offer: '1H' });
  expect(read(ids[0]).employee.months.slice(0, 5).map(formatMonthLines)).toEqual([
    '1H 2D',
    '1A',
    '1L 0.00 2C 37015',
    '1H 2C',
    '1L 80.00 2C 37015',
  ]);
});

test('a merge joins covered months person by person, keeps twins apart, and asks about conflicts', async () => {
  const twin = (first: string, months: string) => ({
    name: named(first, 'Hale'),
    ssn: null,
    months: marks(months),
  });
  const first = aHousehold({ months: year('6x 1E 120 2C', '1H - 2A') }, [twin('Ada', 'XXXKKK')]);
  const second = aHousehold({ months: year('5x 1H - 2A', '1E 130 2C') }, [
    twin('Ada', 'KKKKKX'),
    twin('Eve', '.....X'),
  ]);
  const { desk, ids, read } = await deskWith(first, second);
  const records = { keptId: ids[0], otherId: ids[1] };
  expect(await refusalOf(desk.call('employee.merge', records))).toContain(
    'June: 1E 120.00 2C or 1E 130.00 2C',
  );

  await desk.call('employee.merge', { ...records, choices: [{ month: 6, take: 'other' }] });
  const { employee, covered } = read(ids[0]);
  expect(employee.months.map(({ amount }) => amount)).toEqual([
    ...Array(5).fill(12_000),
    ...Array(7).fill(13_000),
  ]);
  expect(covered.map(({ name, months }) => `${name.first} ${months.join('')}`)).toEqual([
    'Iris XXXXXXXXXXXX',
    'Ada XXXKKX',
    'Eve X',
  ]);
  expect(read(ids[1]).employee.status).toBe('O');
});

test('a provider cannot be removed while it is assigned, nor lent to another employer', async () => {
  const { desk, store, employerId, ids } = await deskWith(aHousehold());
  const { result: providerId } = await desk.call('provider.add', { employerId });
  await desk.call('employee.update', { employeeId: ids[0], patch: { providerId } });
  expect(await refusalOf(desk.call('provider.remove', { providerId }))).toContain('assigned to 1 employee');

  const other = await saveAcaFile(
    store,
    anAcaFile([aHousehold()], { employer: anEmployer({ taxYear: 2026 }) }),
  );
  const lending = desk.call('employee.update', { employeeId: other.employeeIds[0]!, patch: { providerId } });
  expect(await refusalOf(lending)).toContain('belongs to another employer or year');
});
