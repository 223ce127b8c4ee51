// Draws the pictures in docs/printing.md from invented people. Needs pdftoppm.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Desk } from '../service/desk.ts';

const IMAGES = join(import.meta.dirname, '../docs/images');
const taxYear = 2026;

const folder = mkdtempSync(join(tmpdir(), 'aca-desk-pictures-'));
const desk = new Desk(join(folder, 'pictures.db'));
try {
  await desk.call('demo.fill', { employees: 120, taxYear });
  const { rows } = await desk.call('employee.list', { employerId: 1 });
  const person = rows.find(
    ({ coveredCount, months }) => coveredCount > 2 && months[0].offer !== months[11].offer,
  );
  mkdirSync(IMAGES, { recursive: true });
  for (const layout of ['standard', 'mailer', 'data-only']) {
    const { files } = await desk.call('print.run', {
      taxYear,
      folder,
      layout,
      people: [person?.acaNumber ?? 1],
    });
    // The lower part of a landscape 1095-C is empty.
    const area = layout === 'mailer' ? [] : ['-H', '420'];
    const picture = join(IMAGES, `layout-${layout}`);
    execFileSync('pdftoppm', ['-png', '-r', '80', '-singlefile', ...area, files[0]?.path ?? '', picture]);
  }
} finally {
  desk.close();
  rmSync(folder, { recursive: true });
}
