import { expect, test } from 'vitest';
import type { Ssn } from '../../core/model/values/identifiers.ts';
import { members } from '../../core/store/tables/benefits.ts';
import { EIN, openTown, person, runs } from '../rolls/town.ts';
import { anAcaFile, anEmployer, marks, named, saveAcaFile, year } from '../support/records.ts';

const ssn = '111111111' as Ssn;
const child = (first: string, months: string) => ({ name: named(first, 'Hale'), ssn, months: marks(months) });
const nextYear = { employer: anEmployer({ taxYear: 2026 }) };

test('a merge keeps children apart who have only a filler in common', async () => {
  const town = await openTown([
    person('Hale', {}, [child('Ada', 'X')]),
    person('Twice', {}, [child('Eve', '.X'), child('Ada', '..X')]),
  ]);
  const [keptId, otherId] = [town.find('Hale').employee.id, town.find('Twice').employee.id];
  await town.desk.call('employee.merge', { keptId, otherId });
  expect(town.family('Hale').slice(1)).toEqual(['Ada A X.X.........', 'Eve A .X..........']);
});

test('the annual roll does not take a new hire with the same filler for last year’s employee', async () => {
  const town = await openTown([person('Abel', { ssn }), person('Cole', { ssn })]);
  const uncoded = { ssn, months: year() };
  await saveAcaFile(town.store, anAcaFile([person('Boyd', uncoded), person('Cole', uncoded)], nextYear));
  await town.desk.call('rolls.year', { from: 2025, to: 2026 });
  expect(town.file(2026).households).toHaveLength(3);
  const january = runs([1, '1E 120.00 2C']);
  expect(['Abel', 'Boyd', 'Cole'].map((last) => town.lines(last, 2026))).toEqual([january, runs(), january]);
});

test('the annual roll does not take a new child with the same filler for last year’s', async () => {
  const own = { ssn: '410550001' as Ssn };
  const town = await openTown([person('Hale', own, [child('Ada', 'XXXXXXXXXXXX')])]);
  const baby = { ...child('Eve', '..X'), birthDate: null };
  await saveAcaFile(town.store, anAcaFile([person('Hale', own, [baby])], nextYear));
  await town.desk.call('rolls.year', { from: 2025, to: 2026, covered: true });
  expect(town.family('Hale', 2026).slice(1)).toEqual(['Eve A ..X.........', 'Ada A X...........']);
});

test('two enrolled children who are typed with the same filler stay two', async () => {
  const { desk, store } = await openTown();
  for (const first of ['Ada', 'Eve']) {
    const texts = { first, last: 'Hale', relationship: 'child', memberSsn: ssn, start: '01/01/2025' };
    await desk.call('facts.save', { kind: 'enrollments', ein: EIN, ssn: '410550001', texts });
  }
  expect(store.all(members).map(({ name }) => name.first)).toEqual(['Ada', 'Eve']);
});

test('a fill finds a child whose row has a filler, and does not add her again', async () => {
  const own = { ssn: '410550001' as Ssn };
  const town = await openTown([person('Hale', own, [child('Ada', '')])]);
  await town.importRows(
    'Subscriber SSN,SSN,First Name,Last Name,Relationship,Coverage Start,Self Insured',
    '410550001,410550002,Ada,Hale,Child,11/01/2025,Y',
  );
  await town.desk.call('coverage.fill', { taxYear: 2025 });
  expect(town.family('Hale').slice(1)).toEqual(['Ada A ..........XX']);
});
