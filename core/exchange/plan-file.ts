import type { Mapping, RememberedMapping } from '../model/imports.ts';
import type { ReportProgress } from '../model/progress.ts';
import { Refusal } from '../model/refusal.ts';
import type { Store } from '../store/store.ts';
import { rememberedMappings } from '../store/tables/import-mappings.ts';
import { GUIDE_SHEET } from './export-layout.ts';
import { textKind } from './files/file-kinds.ts';
import { openSourceFile, type SourceFile } from './files/source-file.ts';
import type { ImportOptions, ImportRun } from './import-run.ts';
import { importTable } from './import-table.ts';
import type { Layout } from './layout.ts';
import { layoutNamed, LAYOUTS, TABLE_LAYOUTS } from './layouts/index.ts';
import { bindMapping, mappingThatFits } from './mapping/bind-mapping.ts';
import { mappingNamed } from './mapping/remembered.ts';
import { bindFit, bindNamed, fitOf, recognizeTable, type Binding } from './recognize.ts';
import { readCsv } from './tables/read-csv.ts';
import { readWorkbook } from './tables/read-workbook.ts';
import type { Sheet } from './tables/sheet.ts';

/** How the user wants something read. With neither part given, it is recognized by itself. */
interface Reading {
  layout?: string | undefined;
  /** A mapping, or the name of a remembered one. */
  mapping?: Mapping | string | undefined;
}

export interface ChosenFile extends Reading {
  name: string;
  content: Blob;
  /** Only these sheets are read. A text file has one, whose name is empty. */
  sheets?: readonly (Reading & { name: string })[] | undefined;
}

/** One file or sheet, and how it will be read. */
export interface Part {
  source: string;
  layout: Layout;
  sheet?: Sheet;
  binding?: Binding;
  remembered?: RememberedMapping;
  read(run: ImportRun): Promise<void>;
}

export interface FilePlan {
  file: SourceFile;
  parts: Part[];
  /** The sheets that will not be read, and why. */
  unread: { sheet: Sheet; reason: Refusal }[];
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

function rememberedPart(remembered: RememberedMapping, sheet: Sheet): Part {
  return { ...tablePart(bindMapping(remembered.mapping, sheet), sheet), remembered };
}

function unknownHeadings(sheet: Sheet): Refusal {
  return new Refusal(`The headings of ${sheet.source} match no layout.`, [
    'Map its columns on the Import screen, or start with: aca-desk mapping propose FILE',
    'If it is one of the layouts with columns added, name that layout with --layout.',
  ]);
}

function sheetPart(sheet: Sheet, { layout, mapping }: Reading, store: Store): Part {
  if (typeof mapping === 'string') return rememberedPart(mappingNamed(store, mapping), sheet);
  if (mapping) return tablePart(bindMapping(mapping, sheet), sheet);
  const named = layout === undefined ? undefined : layoutNamed(layout);
  if (named?.kind === 'table') return tablePart(bindNamed(named, sheet), sheet);
  const records = named ?? LAYOUTS.find((one) => one.kind === 'records' && one.recognizes(sheet.top));
  if (records?.kind === 'records')
    return { source: sheet.source, layout: records, sheet, read: (run) => records.read(sheet, run) };
  const remembered = mappingThatFits(store.all(rememberedMappings), sheet);
  if (remembered) return rememberedPart(remembered, sheet);
  const fit = recognizeTable(TABLE_LAYOUTS, sheet);
  if (!fit) throw unknownHeadings(sheet);
  return tablePart(bindFit(fit, sheet), sheet);
}

export async function sheetsOf(file: SourceFile, progress?: ReportProgress): Promise<Sheet[]> {
  const kind = textKind(file.head);
  if (kind !== undefined) throw new Refusal(`${file.name} is ${kind}`);
  const sheets = file.isWorkbook ? await readWorkbook(file, progress) : [await readCsv(file)];
  if (sheets.every(({ top }) => top.length === 0))
    throw new Refusal(`${file.name} is empty. Save or download it again.`);
  return sheets.filter(({ name }) => name !== GUIDE_SHEET);
}

export function sheetNamed(sheets: readonly Sheet[], name: string, file: SourceFile): Sheet {
  const sheet = file.isWorkbook
    ? sheets.find((one) => one.name.toLowerCase() === name.toLowerCase())
    : sheets[0];
  if (sheet) return sheet;
  throw new Refusal(
    `${file.name} has no sheet called ${name}. Its sheets are ${sheets.map((one) => one.name).join(', ')}.`,
  );
}

/** Why a sheet that the user did not ask for by name is left out, whatever its headings. */
function reasonToLeave(
  sheet: Sheet,
  sheets: readonly Sheet[],
  named: Layout | undefined,
): Refusal | undefined {
  if (sheet.isHidden) return new Refusal(`${sheet.source} is hidden.`);
  if (named?.kind !== 'table') return undefined;
  const matched = (one: Sheet): number => (one.isHidden ? 0 : (fitOf(named, one)?.matched ?? 0));
  const isBettered = sheets.some((other) => matched(other) > matched(sheet));
  return isBettered
    ? new Refusal(`${sheet.source} has fewer of the ${named.name} layout’s headings than another sheet.`)
    : undefined;
}

/** Works out how to read a file. A workbook's sheets are put in the order in which they depend on each other. */
export async function planFile(
  chosen: ChosenFile,
  options: ImportOptions,
  store: Store,
  progress?: ReportProgress,
): Promise<FilePlan> {
  const file = await openSourceFile(chosen.name, chosen.content);
  const named = chosen.layout === undefined ? undefined : layoutNamed(chosen.layout);
  const whole =
    named ??
    LAYOUTS.find((layout) => layout.kind === 'file' && !file.isWorkbook && layout.recognizes(file, options));
  if (whole?.kind === 'file') {
    if (file.isWorkbook)
      throw new Refusal(`${file.name} is a workbook, and the ${whole.name} layout is not a table.`);
    return {
      file,
      parts: [{ source: file.name, layout: whole, read: (run) => whole.read(file, run) }],
      unread: [],
    };
  }
  const sheets = await sheetsOf(file, progress);
  const plan: FilePlan = { file, parts: [], unread: [] };
  for (const { name, layout = chosen.layout, mapping = chosen.mapping } of chosen.sheets ?? [])
    plan.parts.push(sheetPart(sheetNamed(sheets, name, file), { layout, mapping }, store));
  for (const sheet of chosen.sheets ? [] : sheets) {
    try {
      const reason = reasonToLeave(sheet, sheets, named);
      if (reason) throw reason;
      plan.parts.push(sheetPart(sheet, chosen, store));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      plan.unread.push({ sheet, reason: error });
    }
  }
  plan.parts.sort((a, b) => LAYOUTS.indexOf(a.layout) - LAYOUTS.indexOf(b.layout));
  return plan;
}
