import { listName } from '../../core/model/values/names.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import type { InputOf } from '../../service/operations/index.ts';
import { openDesk, openTestStore, uploadOf } from '../support/desk.ts';

export const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export const EMPLOYERS_CSV = 'Tax Year,EIN,Name,Form Type\n2025,62-0000001,Town of Ashford,C\n';

type Options = Omit<InputOf<'import.run'>, 'files'> &
  Omit<Partial<InputOf<'import.run'>['files'][number]>, 'content'>;

/** A database with one employer for 2025, to which rows go unless they say otherwise. */
export async function openTown() {
  const desk = openDesk();
  await desk.call('import.run', { files: [uploadOf('employers.csv', EMPLOYERS_CSV)] });
  const store = openTestStore(desk.databaseFile);

  async function importing(content: string | string[] | Uint8Array, options: Options = {}) {
    const { name = 'file.csv', layout, mapping, sheets, ...rest } = options;
    const body = Array.isArray(content) ? content.join('\n') : (content as string);
    const files = [{ ...uploadOf(name, body), layout, mapping, sheets }];
    const { reports, summary } = await desk.call('import.run', { taxYear: 2025, ...rest, files });
    return { ...reports[0]!, reports, summary };
  }

  const households = () => readAcaFile(store, store.all(employers)[0]!).households;
  const household = (first: string) => households().find(({ employee }) => employee.name.first === first)!;
  /** Such as "1 S Hale, Milo XXX........." for each covered individual. */
  const family = (first: string) =>
    household(first).covered.map(
      ({ sequence, type, name, months }) =>
        `${sequence} ${type} ${listName(name)} ${months.map((mark) => mark ?? '.').join('')}`,
    );
  const exported = async (layout: string) =>
    Buffer.from((await desk.call('export.layout', { layout })).bytes).toString();

  return { desk, store, importing, households, household, family, exported };
}

export function said(messages: readonly { row: number | null; column: string; message: string }[]) {
  return messages.map(({ row, column, message }) => `${row} ${column}: ${message}`).join('\n');
}

export async function workbookOf(
  sheets: Record<string, unknown[][]>,
  bookType: 'xlsx' | 'biff8' = 'xlsx',
  Workbook = {},
) {
  const { utils, write } = await import('@e965/xlsx');
  const book = { ...utils.book_new(), Workbook };
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return new Uint8Array(write(book, { type: 'buffer', bookType }));
}
