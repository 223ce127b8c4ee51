import { join } from 'node:path';
import type { TestContext } from 'vitest';
import type { Household } from '../../core/model/aca-file/aca-file.ts';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import type { Ssn } from '../../core/model/values/identifiers.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { employees } from '../../core/store/tables/aca-file.ts';
import { updateEmployee } from '../../core/workflow/households.ts';
import type { Box } from '../../forms/pdf/canvas.ts';
import type { InputOf } from '../../service/operations/index.ts';
import { openDesk, openTestStore } from '../support/desk.ts';
import { readPdf, runPdfTool } from '../support/pdf.ts';
import { aHousehold, anAcaFile, marks, named, saveAcaFile } from '../support/records.ts';
import { scratchFolder } from '../support/scratch.ts';

export const on = (day: string) => ({ now: new Date(`${day}T12:00:00`) });

/** An employer on file, with shorthands for printing and editing. ACA numbers follow the order of `households`. */
export async function openOffice(households: Household[], overrides: Parameters<typeof anAcaFile>[1] = {}) {
  const databaseFile = join(scratchFolder(), 'test.db');
  const store = openTestStore(databaseFile);
  const desk = openDesk(databaseFile);
  const file = anAcaFile(households, overrides);
  const { employeeIds } = await saveAcaFile(store, file);
  const scope = { taxYear: file.employer.taxYear, ein: file.employer.ein };

  async function print(input: Partial<InputOf<'print.run'>> = {}, day = '2026-02-02') {
    const folder = scratchFolder();
    const result = await desk.call('print.run', { taxYear: scope.taxYear, folder, ...input }, on(day));
    const path = (start: string) => result.files.find(({ name }) => name.startsWith(start))!.path;
    return {
      ...result,
      folder,
      names: result.files.map(({ name }) => name),
      path,
      read: (start = '1095') => readPdf(path(start)),
    };
  }

  const edit = (at: number, patch: Parameters<typeof updateEmployee>[2]) =>
    change(store, 'Edit', {}, (changes) =>
      updateEmployee(changes, store.get(employees, employeeIds[at]!), patch),
    );

  return { desk, store, scope, employeeIds, databaseFile, print, edit };
}

export function people(...lastNames: string[]) {
  return lastNames.map((last) => aHousehold({ name: named('Iris', last) }));
}

/** `count` covered individuals with the employee, each with a name, an SSN or birth date, and months of their own. */
export function familyOf(count: number, overrides: Parameters<typeof aHousehold>[0] = {}) {
  const others = Array.from({ length: count - 1 }, (_, at) => ({
    name: named(`Kid${String.fromCharCode(97 + (at % 26))}`, at < 26 ? 'Hale' : 'Hall', 'Q'),
    ssn: at % 3 === 0 ? null : (String(411_220_100 + at) as Ssn),
    birthDate: `2010-03-${String(1 + (at % 28)).padStart(2, '0')}` as CalendarDate,
    months: marks(`${'K'.repeat(at % 12)}XX`),
  }));
  return aHousehold({ ssn: '411229999' as Ssn, ...overrides }, others);
}

export interface Word extends Box {
  text: string;
}

/** Each page's words as Poppler places them. */
export function wordsOf(context: TestContext, path: string): Word[][] {
  const html = runPdfTool(context, 'pdftotext', '-raw', '-bbox', path, '-').toString();
  const word = /<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)<\/word>/g;
  return html
    .split('<page ')
    .slice(1)
    .map((page) =>
      [...page.matchAll(word)].map((found) => {
        const [x, y, right, foot] = found.slice(1, 5).map(Number) as [number, number, number, number];
        return {
          text: found[5]!.replaceAll('&apos;', "'").replaceAll('&amp;', '&'),
          x,
          y,
          width: right - x,
          height: foot - y,
        };
      }),
    );
}

/** The words that lie between a box's sides, with their middle inside it. */
export function wordsIn(words: Word[], box: Box) {
  return words
    .filter(({ x, width }) => x >= box.x - 0.5 && x + width <= box.x + box.width + 0.5)
    .filter(({ y, height }) => y + height / 2 >= box.y && y + height / 2 <= box.y + box.height)
    .map(({ text }) => text)
    .join(' ');
}
