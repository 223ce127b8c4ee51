import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ChangeSummary } from '../../core/model/changes.ts';
import { einsChanged } from '../../core/store/journal/change-scope.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { changesToEmployee, summarizeChangeSet } from '../../core/store/journal/describe-changes.ts';
import {
  historyOfEmployee,
  latestUndoable,
  listHistory,
  undoLatest,
} from '../../core/store/journal/history.ts';
import { recordEvent } from '../../core/store/journal/ledger.ts';
import { coveredIndividuals, employees, employers } from '../../core/store/tables/aca-file.ts';
import { addCovered, addEmployee } from '../../core/workflow/households.ts';
import { openTestStore, refusalOf } from '../support/desk.ts';
import { aHousehold, anAcaFile, named, saveAcaFile, year } from '../support/records.ts';

async function storeWithOneEmployee() {
  const store = openTestStore();
  const { employerId, employeeIds } = await saveAcaFile(store, anAcaFile([aHousehold({}, [{}])]));
  const readFile = () => readAcaFile(store, store.get(employers, employerId));
  return { store, employerId, employeeId: employeeIds[0]!, readFile };
}

test('a dry run shows old beside new, and keeps nothing', async () => {
  const { store, employeeId, readFile } = await storeWithOneEmployee();
  const before = readFile();
  const { summary } = await change(store, 'Edit', { dryRun: true }, (changes) => {
    changes.update(employees, employeeId, { months: year('9x 1E 120.00 2C', '1H - 2A') });
    changes.update(employees, employeeId, { status: 'T' });
  });
  expect(summary.counts).toEqual([{ kind: 'Employee', added: 0, changed: 1, removed: 0 }]);
  expect(summary.rows[0]?.fields).toEqual([
    { field: 'Status', before: 'Active', after: 'Terminated' },
    { field: 'Lines 14–17, Oct–Dec', before: '1E 120.00 2C', after: '1H 2A' },
  ]);
  expect(readFile()).toEqual(before);
  expect(listHistory(store, 0, 10)).toHaveLength(1);
});

test('work that fails half-way, or changes nothing, leaves no trace', async () => {
  const { store, employeeId, readFile } = await storeWithOneEmployee();
  const before = readFile();
  const failing = change(store, 'Edit', {}, (changes) => {
    changes.update(employees, employeeId, { status: 'T' });
    changes.update(employees, 999, { status: 'T' });
  });
  expect(await refusalOf(failing)).toContain('no longer on file');
  await change(store, 'Same again', {}, (changes) => changes.update(employees, employeeId, { status: 'A' }));
  expect(readFile()).toEqual(before);
  expect(listHistory(store, 0, 10)).toHaveLength(1);
});

test('zero and blank stay apart', async () => {
  const { store, employeeId } = await storeWithOneEmployee();
  const months = year('6x 1E 0.00 2G', '1E - 2G');
  await change(store, 'Edit', {}, (changes) => changes.update(employees, employeeId, { months }));
  expect(store.get(employees, employeeId).months.map(({ amount }) => amount)).toEqual([
    ...Array(6).fill(0),
    ...Array(6).fill(null),
  ]);
});

test('undo steps back through any run of change sets', async () => {
  const { store, employerId, employeeId, readFile } = await storeWithOneEmployee();
  const step = fc.tuple(
    fc.constantFrom('add', 'rename', 'cover', 'uncover'),
    fc.string({ unit: 'grapheme' }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(step, { maxLength: 5 }), { maxLength: 4 }), async (changeSets) => {
      const states = [];
      for (const steps of changeSets) {
        const before = readFile();
        const { summary } = await change(store, 'Edit', {}, (changes) => {
          for (const [action, text] of steps) {
            const last = store.all(coveredIndividuals, { employeeId }).at(-1);
            if (action === 'add') addEmployee(changes, employerId, { name: named(text, text) });
            if (action === 'rename') changes.update(employees, employeeId, { name: named('Iris', text) });
            if (action === 'cover') addCovered(changes, employeeId, { name: named(text, 'Hale') });
            if (action === 'uncover' && last) changes.remove(coveredIndividuals, last.id);
          }
        });
        if (summary.changeSetId !== null) states.push(before);
      }
      for (const state of states.toReversed()) {
        await undoLatest(store);
        expect(readFile()).toEqual(state);
      }
    }),
    { numRuns: 30 },
  );
});

test('undo passes over events, and refuses when the latest change is not the one expected', async () => {
  const { store, employeeId } = await storeWithOneEmployee();
  const { summary } = await change(store, 'Edit', {}, (changes) =>
    changes.update(employees, employeeId, { status: 'T' }),
  );
  await recordEvent(store, 'Filed', () => {});
  expect(await refusalOf(undoLatest(store, { expectedId: summary.changeSetId! - 1 }))).toContain(
    'The latest change is now “Edit”',
  );
  expect((await undoLatest(store)).title).toBe('Edit');
  expect((await undoLatest(store)).title).toBe('Arrange');
  expect(await refusalOf(undoLatest(store))).toBe('There is nothing to undo.');
});

test('the history still names rows that were undone, and masks SSNs', async () => {
  const { store, employeeId } = await storeWithOneEmployee();
  const { ssn } = store.get(employees, employeeId);
  const { id } = await undoLatest(store);
  const { rows } = summarizeChangeSet(store, id, 0);
  expect(rows.map(({ subject }) => subject)).toEqual([
    'Town of Ashford (62-0000001), 2025',
    'Hale, Iris',
    'Hale, Iris',
    'Hale, Milo (under Hale, Iris)',
  ]);
  expect(JSON.stringify(rows)).toContain(`XXX-XX-${ssn!.slice(5)}`);
  expect(JSON.stringify(rows)).not.toContain(ssn);
});

test('the history shows a change set as it was made, whatever is edited, removed or undone later', async () => {
  const step = fc.tuple(fc.constantFrom('add', 'rename', 'omit', 'remove'), fc.nat(), fc.string());
  const { store, employeeId } = await storeWithOneEmployee();
  // A row is named as it is now.
  const fieldsOf = ({ rows }: Pick<ChangeSummary, 'rows'>) =>
    rows.map(({ action, fields }) => ({ action, fields }));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.option(fc.array(step, { maxLength: 4 }), { freq: 3 })),
      async (changeSets) => {
        const made: ChangeSummary[] = [];
        for (const steps of changeSets) {
          if (!steps && latestUndoable(store)?.title === 'Edit') await undoLatest(store);
          const { summary } = await change(store, 'Edit', {}, (changes) => {
            for (const [action, pick, text] of steps ?? []) {
              const rows = store.all(coveredIndividuals).slice(-3);
              const id = rows[pick % rows.length]?.id;
              if (action === 'add' || !id) addCovered(changes, employeeId, { name: named(text, 'Hale') });
              else if (action === 'remove') changes.remove(coveredIndividuals, id);
              else
                changes.update(
                  coveredIndividuals,
                  id,
                  action === 'omit' ? { status: 'O' } : { name: named(text, 'Roe') },
                );
            }
          });
          if (summary.changeSetId) made.push(summary);
        }
        for (const summary of made)
          expect(fieldsOf(summarizeChangeSet(store, summary.changeSetId!, 0))).toEqual(fieldsOf(summary));
      },
    ),
    { numRuns: 30 },
  );
});

test('a change set still belongs to the employer of a row that it added, once that row has gone', async () => {
  const { store, employerId, employeeId } = await storeWithOneEmployee();
  const { result, summary } = await change(store, 'Add', {}, (changes) =>
    addCovered(changes, employeeId, {}),
  );
  await change(store, 'Remove', {}, (changes) => changes.remove(coveredIndividuals, result.id));
  expect([...einsChanged(store, summary.changeSetId!)]).toEqual([store.get(employers, employerId).ein]);
});

test('typing that continues a change set is one step in the employee’s history', async () => {
  const { store, employeeId } = await storeWithOneEmployee();
  const rename = (last: string, continues?: number | null) =>
    change(store, 'Edit', { continues }, (changes) =>
      changes.update(employees, employeeId, { name: named('Iris', last) }),
    );
  const { summary } = await rename('Mor');
  await rename('Moreau', summary.changeSetId);
  expect(historyOfEmployee(store, employeeId).map(({ title }) => title)).toEqual(['Edit', 'Arrange']);
  expect(changesToEmployee(store, summary.changeSetId!, employeeId)[0]?.fields).toEqual([
    { field: 'Name', before: 'Hale, Iris', after: 'Moreau, Iris' },
  ]);
});

test('each row is counted once, by what became of it, also in a change set that is continued', async () => {
  const { store, employeeId } = await storeWithOneEmployee();
  const step = fc.tuple(fc.constantFrom('add', 'edit', 'remove'), fc.nat());
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(step, { minLength: 1 }), { maxLength: 3 }), async (bursts) => {
      const fates = new Map<number, string>();
      let continues: number | null = null;
      for (const steps of bursts) {
        const { summary } = await change(store, 'Edit', { continues }, (changes) => {
          for (const [action, pick] of steps) {
            const rows = store.all(coveredIndividuals);
            const row = rows[pick % rows.length];
            if (action === 'add' || !row) fates.set(addCovered(changes, employeeId, {}).id, 'added');
            else if (action === 'remove') {
              changes.remove(coveredIndividuals, row.id);
              fates.set(row.id, 'removed');
            } else {
              changes.update(coveredIndividuals, row.id, { sequence: row.sequence + 1 });
              fates.set(row.id, fates.get(row.id) ?? 'changed');
            }
          }
        });
        const count = (fate: string) => [...fates.values()].filter((one) => one === fate).length;
        const counts = { added: count('added'), changed: count('changed'), removed: count('removed') };
        expect(summary.counts).toEqual([{ kind: 'Covered individual', ...counts }]);
        expect(summarizeChangeSet(store, summary.changeSetId!, 0).counts).toEqual(summary.counts);
        continues = summary.changeSetId as number;
      }
    }),
    { numRuns: 20 },
  );
});
