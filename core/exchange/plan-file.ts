import { Refusal } from '../model/refusal.ts';
import { textKind } from './files/file-kinds.ts';
import { openSourceFile, type SourceFile } from './files/source-file.ts';
import type { ImportOptions, ImportRun } from './import-run.ts';
import { importTable } from './import-table.ts';
import type { Layout } from './layout.ts';
import { layoutNamed, LAYOUTS, TABLE_LAYOUTS } from './layouts/index.ts';
import { bindFit, bindNamed, recogniseTable, type Binding } from './recognise.ts';
import { readCsv } from './tables/read-csv.ts';
import { readWorkbook } from './tables/read-workbook.ts';
import type { Sheet } from './tables/sheet.ts';

export interface ChosenFile {
  name: string;
  content: Blob;
  /** Given when the file is not to be recognised by itself. */
  layout?: string | undefined;
}

/** One file or sheet, and how it will be read. */
export interface Part {
  source: string;
  layout: Layout;
  sheet?: Sheet;
  binding?: Binding;
  read(run: ImportRun): Promise<void>;
}

export interface FilePlan {
  file: SourceFile;
  parts: Part[];
  unknown: Sheet[];
}

function tablePart(binding: Binding, sheet: Sheet): Part {
  return {
    source: sheet.source,
    layout: binding.layout,
    sheet,
    binding,
    read: (run) => importTable(binding, sheet, run),
  };
}

function sheetPart(sheet: Sheet, named: Layout | undefined): Part | undefined {
  if (named?.kind === 'table') return tablePart(bindNamed(named, sheet), sheet);
  const records =
    named ?? LAYOUTS.find((layout) => layout.kind === 'records' && layout.recognises(sheet.top));
  if (records?.kind === 'records')
    return { source: sheet.source, layout: records, sheet, read: (run) => records.read(sheet, run) };
  const fit = recogniseTable(TABLE_LAYOUTS, sheet);
  return fit && tablePart(bindFit(fit, sheet), sheet);
}

async function sheetsOf(file: SourceFile): Promise<Sheet[]> {
  const kind = textKind(file.head);
  if (kind !== undefined) throw new Refusal(`${file.name} is ${kind}`);
  const sheets = file.isWorkbook ? await readWorkbook(file) : [await readCsv(file)];
  if (sheets.every(({ top }) => top.length === 0))
    throw new Refusal(`${file.name} is empty. Save or download it again.`);
  return sheets;
}

/** Works out how to read a file. A workbook's sheets are put in the order in which they depend on each other. */
export async function planFile(chosen: ChosenFile, options: ImportOptions): Promise<FilePlan> {
  const file = await openSourceFile(chosen.name, chosen.content);
  const named = chosen.layout === undefined ? undefined : layoutNamed(chosen.layout);
  const whole =
    named ??
    LAYOUTS.find((layout) => layout.kind === 'file' && !file.isWorkbook && layout.recognises(file, options));
  if (whole?.kind === 'file') {
    if (file.isWorkbook)
      throw new Refusal(`${file.name} is a workbook, and the ${whole.name} layout is not a table.`);
    return {
      file,
      parts: [{ source: file.name, layout: whole, read: (run) => whole.read(file, run) }],
      unknown: [],
    };
  }
  const plan: FilePlan = { file, parts: [], unknown: [] };
  for (const sheet of await sheetsOf(file)) {
    const part = sheetPart(sheet, named);
    if (part) plan.parts.push(part);
    else plan.unknown.push(sheet);
  }
  plan.parts.sort((a, b) => LAYOUTS.indexOf(a.layout) - LAYOUTS.indexOf(b.layout));
  return plan;
}
