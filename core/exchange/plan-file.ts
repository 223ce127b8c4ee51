import type { Mapping, RememberedMapping } from '../model/imports.ts';
import type { ReportProgress } from '../model/progress.ts';
import { LAYOUT_OF, TABLE_KINDS, type TableKind } from '../model/reading.ts';
import { Refusal } from '../model/refusal.ts';
import type { Store } from '../store/store.ts';
import { rememberedMappings } from '../store/tables/import-mappings.ts';
import { bindCodes, holdsFacts, isOwnFile, kindOfLayout, readsItAll } from './choose-layout.ts';
import { GUIDE_SHEET } from './export-layout.ts';
import { textKind } from './files/file-kinds.ts';
import { openSourceFile, type SourceFile } from './files/source-file.ts';
import { guardRows } from './guard-rows.ts';
import type { ImportOptions, ImportRun } from './import-run.ts';
import { importTable } from './import-table.ts';
import type { Layout } from './layout.ts';
import { layoutNamed, LAYOUTS, TABLE_LAYOUTS } from './layouts/index.ts';
import { bindMapping, mappingThatFits } from './mapping/bind-mapping.ts';
import { mappingNamed } from './mapping/remembered.ts';
import { NOBODY } from './reading/columns/identities.ts';
import type { Questions } from './reading/questions.ts';
import { findTables } from './reading/records/tables.ts';
import { namesPeople, understand, type Understood } from './reading/understand.ts';
import { isW2File } from './reading/w2-file.ts';
import { bindFit, bindNamed, fitOf, missingColumns, recognizeTable, type Binding } from './recognize.ts';
import { readCsv } from './tables/read-csv.ts';
import { readWorkbook } from './tables/read-workbook.ts';
import type { Sheet } from './tables/sheet.ts';

/** How the user wants something read. With no part given, it is understood by what is in it. */
interface Reading {
  kind?: TableKind | undefined;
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

/** A file or sheet that is read as one of the named layouts. */
export interface LayoutPart {
  source: string;
  layout: Layout;
  sheet?: Sheet;
  binding?: Binding;
  remembered?: RememberedMapping;
  /** How it is read for an employer whose codes are worked out, where that differs. */
  asFacts?: ReportPart[];
  read(run: ImportRun): Promise<void>;
}

/** A clerk's own table or a W-2 file, which is read together with the other such reports. */
export interface ReportPart {
  source: string;
  layout: Pick<Layout, 'name' | 'title'>;
  sheet?: Sheet;
  content: Understood | SourceFile;
}

export type Part = LayoutPart | ReportPart;

export interface FilePlan {
  file: SourceFile;
  parts: Part[];
  /** The sheets that will not be read, and why. */
  unread: { sheet: Sheet; reason: Refusal }[];
}

export interface Planning {
  store: Store;
  options: ImportOptions;
  questions: Questions;
  taxYear: number;
  progress: ReportProgress;
  /** Takes a table for the clerk's own report, even if its headings happen to be a layout's. */
  expectsReports?: boolean | undefined;
}

function tablePart(binding: Binding, sheet: Sheet, { questions }: Planning): LayoutPart {
  return {
    source: sheet.source,
    layout: binding.layout,
    sheet,
    binding,
    read: async (run) => importTable(binding, sheet, run, await guardRows(binding, sheet, run, questions)),
  };
}

function layoutOfKind(kind: TableKind | undefined): ReportPart['layout'] {
  return kind
    ? { name: LAYOUT_OF[kind], title: TABLE_KINDS[kind] }
    : { name: 'unknown', title: 'Not known yet' };
}

function reportPart(content: Understood, place: number): ReportPart {
  const { sheet, first } = content.table;
  const source = place > 0 ? `${sheet.source}, from row ${first}` : sheet.source;
  return { source, layout: layoutOfKind(content.kinds[0]), sheet, content };
}

function nobodyNamed(sheet: Sheet): Refusal {
  return new Refusal(
    `${sheet.source} has no column of SSNs, employee numbers or names, and is in none of the layouts.`,
    [
      'Check that it is the right file. If it is, say what its columns are on the Import screen, or start with: aca-desk mapping propose FILE',
    ],
  );
}

/** A layout's own file is read as that layout. Any other table is understood by what is in it. */
async function understoodParts(
  sheet: Sheet,
  kind: TableKind | undefined,
  hasTwin: boolean,
  planning: Planning,
): Promise<Part[]> {
  const { options, questions, taxYear, expectsReports, progress } = planning;
  const found = recognizeTable(TABLE_LAYOUTS, sheet);
  const fit =
    found && (kind ?? kindOfLayout(found.layout)) === kindOfLayout(found.layout) ? found : undefined;
  const byLayout = (): LayoutPart[] => (fit ? [tablePart(bindFit(fit, sheet), sheet, planning)] : []);
  const mayBeReport =
    fit &&
    kindOfLayout(fit.layout) &&
    (expectsReports ? !fit.headingRow.cells.includes('EIN') : hasTwin && holdsFacts(fit.layout));
  if (fit && ((isOwnFile(fit, sheet) && !mayBeReport) || options.values)) return byLayout();

  const tables = await findTables(sheet, (share) =>
    progress(`Looking at ${sheet.source}`, Math.round(share * 100), 100),
  );
  const all = tables.map((table) =>
    understand(table, { people: NOBODY, thisYear: taxYear, questions, kind }),
  );
  const [first] = all;
  const holdsCodes = first?.kinds[0] === 'codes';
  const reports = holdsCodes || !all.some(namesPeople) ? [] : all.map(reportPart);
  if (fit && first && (readsItAll(fit, first) || (reports.length === 0 && !holdsCodes))) {
    const asFacts = reports.length > 0 && first.kinds.length > 0 && !kind ? reports : undefined;
    return byLayout().map((part) => ({ ...part, asFacts }));
  }
  if (reports.length > 0) return reports;
  const binding = first && holdsCodes && namesPeople(first) ? bindCodes(first) : undefined;
  if (!binding || missingColumns(binding.layout, binding.sources).length > 0) throw nobodyNamed(sheet);
  return [tablePart(binding, sheet, planning)];
}

async function sheetParts(
  sheet: Sheet,
  { kind, layout, mapping }: Reading,
  sheets: readonly Sheet[],
  planning: Planning,
): Promise<Part[]> {
  const { store } = planning;
  const mapped = (remembered: RememberedMapping): Part[] => [
    { ...tablePart(bindMapping(remembered.mapping, sheet), sheet, planning), remembered },
  ];
  if (typeof mapping === 'string') return mapped(mappingNamed(store, mapping));
  if (mapping) return [tablePart(bindMapping(mapping, sheet), sheet, planning)];
  const named = layout === undefined ? undefined : layoutNamed(layout);
  if (named?.kind === 'table') return [tablePart(bindNamed(named, sheet), sheet, planning)];
  const records = named ?? LAYOUTS.find((one) => one.kind === 'records' && one.recognizes(sheet.top));
  if (records?.kind === 'records')
    return [{ source: sheet.source, layout: records, sheet, read: (run) => records.read(sheet, run) }];
  const remembered = kind ? undefined : mappingThatFits(store.all(rememberedMappings), sheet);
  if (remembered) return mapped(remembered);
  const headingsOf = ({ top }: Sheet): string | undefined => top[0]?.cells.join();
  const hasTwin = sheets.some(
    (other) => other !== sheet && !other.isHidden && headingsOf(other) === headingsOf(sheet),
  );
  return understoodParts(sheet, kind, hasTwin, planning);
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
export async function planFile(chosen: ChosenFile, planning: Planning): Promise<FilePlan> {
  const { options, progress } = planning;
  const file = await openSourceFile(chosen.name, chosen.content);
  const named = chosen.layout === undefined ? undefined : layoutNamed(chosen.layout);
  if (!named && isW2File(file))
    return {
      file,
      parts: [{ source: file.name, layout: { name: 'w2-file', title: 'The W-2 file' }, content: file }],
      unread: [],
    };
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
  for (const {
    name,
    kind = chosen.kind,
    layout = chosen.layout,
    mapping = chosen.mapping,
  } of chosen.sheets ?? [])
    plan.parts.push(
      ...(await sheetParts(sheetNamed(sheets, name, file), { kind, layout, mapping }, sheets, planning)),
    );
  for (const sheet of chosen.sheets ? [] : sheets) {
    try {
      const reason = reasonToLeave(sheet, sheets, named);
      if (reason) throw reason;
      plan.parts.push(...(await sheetParts(sheet, chosen, sheets, planning)));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      plan.unread.push({ sheet, reason: error });
    }
  }
  const placeOf = ({ layout }: Part): number => LAYOUTS.findIndex(({ name }) => name === layout.name);
  plan.parts.sort((a, b) => placeOf(a) - placeOf(b));
  return plan;
}
