import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { MIGRATIONS } from '../../core/store/migrations/index.ts';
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

test('the current format has a fixture, and no migration has been edited since it was made', () => {
  const schemaOf = (file: string) =>
    openTestStore(file).sql('SELECT name, sql FROM sqlite_schema ORDER BY name').all();
  const fixture = copyOf(String(MIGRATIONS.length), 'plain.db');
  expect(contentsOf(fixture).version).toBe(MIGRATIONS.length);
  expect(schemaOf(fixture)).toEqual(schemaOf(join(scratchFolder(), 'new.db')));
});
