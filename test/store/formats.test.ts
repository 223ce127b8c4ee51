import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { change } from '../../core/store/journal/change-set.ts';
import { changesToEmployee } from '../../core/store/journal/describe-changes.ts';
import { latestUndoable, undoLatest } from '../../core/store/journal/history.ts';
import { DERIVE_TITLE, wasDerived } from '../../core/store/journal/provenance.ts';
import { MIGRATIONS } from '../../core/store/migrations/index.ts';
import { employees } from '../../core/store/tables/aca-file.ts';
import { addEmployee } from '../../core/workflow/households.ts';
import { contentsOf } from '../support/database.ts';
import { openDesk, openTestStore } from '../support/desk.ts';
import { readPdf } from '../support/pdf.ts';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch.ts';

const FORMATS = join(PROJECT_ROOT, 'test/fixtures/formats');
const PASSPHRASE = 'format fixture';

const unpacked = (format: string, name: string) =>
  gunzipSync(readFileSync(join(FORMATS, format, `${name}.gz`)));
const rowsOf = (csv: string) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

function copyOf(format: string, name: string) {
  const file = join(scratchFolder(), name);
  writeFileSync(file, unpacked(format, name));
  return file;
}

test.for(readdirSync(FORMATS))(
  'a database of format %s opens whole, and so does its encrypted backup',
  async (format) => {
    const { exports, dataFile, filed } = JSON.parse(unpacked(format, 'expected.json').toString());
    const restored = openDesk();
    await restored.call('safety.restore', { from: copyOf(format, 'encrypted.db'), passphrase: PASSPHRASE });

    for (const desk of [openDesk(copyOf(format, 'plain.db')), restored]) {
      for (const [layout, csv] of Object.entries<string>(exports)) {
        const { bytes } = await desk.call('export.layout', { layout });
        expect(rowsOf(new TextDecoder().decode(bytes)), layout).toMatchObject(rowsOf(csv));
      }
      const folder = scratchFolder();
      await desk.call('filing.save', { transmission: dataFile, folder });
      expect(readFileSync(join(folder, dataFile), 'utf8')).toBe(filed);
      expect((await desk.call('filing.changes', { taxYear: 2025 })).rows).toEqual([]);
      expect((await readPdf((await desk.call('furnishing.reprint', { copyId: 1 })).bytes)).text).toContain(
        'Town of Cedar Hollow',
      );

      while ((await desk.call('history.list', { limit: 1 })).nextToUndo) await desk.call('history.undo', {});
      expect((await desk.call('app.overview', {})).employers).toEqual([]);
    }
  },
);

test('history, provenance and undo read a journal of format 11 that has gone on in the lighter form', async () => {
  const store = openTestStore(copyOf('11', 'plain.db'));
  const old = store.get(employees, 1);
  const { result: added, summary } = await change(store, DERIVE_TITLE, {}, (changes) => {
    changes.update(employees, old.id, { employeeNumber: 'B' });
    return addEmployee(changes, old.employerId, { employeeNumber: 'A', selfInsured: true });
  });
  await change(store, 'Edit', {}, (changes) => {
    for (const { id } of [old, added]) changes.update(employees, id, { employeeNumber: 'C' });
  });
  const numbers = (changeSetId: number, employeeId: number) =>
    changesToEmployee(store, changeSetId, employeeId)[0]?.fields.find(
      ({ field }) => field === 'Employee number',
    )?.after;
  const history = () => [
    numbers(1, old.id),
    numbers(summary.changeSetId!, old.id),
    numbers(summary.changeSetId!, added.id),
  ];
  const derived = (key: 'selfInsured' | 'employeeNumber') =>
    [old, added].map(({ id }) => wasDerived(store, employees, id, key));

  expect(history()).toEqual([old.employeeNumber, 'B', 'A']);
  expect([derived('selfInsured'), derived('employeeNumber')]).toEqual([
    [false, true],
    [false, false],
  ]);
  await undoLatest(store);
  expect(derived('employeeNumber')).toEqual([true, true]);
  while (latestUndoable(store)) await undoLatest(store);
  expect(store.count(employees)).toBe(0);
  expect(history()).toEqual([old.employeeNumber, 'B', 'A']);
});

test('the current format has a fixture, and no migration has been edited since it was made', () => {
  const schemaOf = (file: string) =>
    openTestStore(file).sql('SELECT name, sql FROM sqlite_schema ORDER BY name').all();
  const fixture = copyOf(String(MIGRATIONS.length), 'plain.db');
  expect(contentsOf(fixture).version).toBe(MIGRATIONS.length);
  expect(schemaOf(fixture)).toEqual(schemaOf(join(scratchFolder(), 'new.db')));
});
