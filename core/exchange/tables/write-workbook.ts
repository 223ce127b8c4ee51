// SheetJS holds a whole workbook several times over to write it: a gigabyte for a report on 30,000 employees.
// This writes the few parts of an .xlsx file that plain tables need, and compresses the rows as they come.
import { Refusal } from '../../model/refusal.ts';
import { formatCount } from '../../model/values/text.ts';
import { writeZip } from '../files/write-zip.ts';
import { DECIMAL, type OutputCell, type OutputTable } from './output-table.ts';

const EXCEL_ROW_LIMIT = 1_048_576;
const EXCEL_CELL_LIMIT = 32_767;
const WIDEST_COLUMN = 60;
/** A sheet gives its widths ahead of its rows, so they are taken from the first rows. */
const ROWS_MEASURED = 2_000;
const MOST_STRINGS_SHARED = 60_000;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIP = `${SCHEMAS}/officeDocument/2006/relationships`;

/** Positions in the list of cell formats. Those for 0, 1, 2… decimal places come last. */
const STYLES = { general: 0, text: 1, heading: 2, decimal: 3 };
const MOST_DECIMALS = 15;
const TEXT_FORMAT = 49;
const FIRST_OWN_FORMAT = 164;

/** Excel writes what XML cannot hold as _x0001_, so an underscore that would start such a code is one too. */
function escape(text: string): string {
  return text
    .replace(/_(?=x[\da-f]{4})|[^\t\n -\uFFFD]/gi, (sign) => {
      return `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
    })
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;');
}

function textElement(text: string): string {
  return `<t xml:space="preserve">${escape(text)}</t>`;
}

/** A, B… Z, AA. */
function columnName(at: number): string {
  return (at >= 26 ? columnName(Math.floor(at / 26) - 1) : '') + String.fromCharCode(65 + (at % 26));
}

/** Excel wants names that differ, have at most 31 characters and none of \ / ? * [ ] : */
function sheetName(wanted: string, taken: readonly string[]): string {
  const base = wanted.replace(/[\\/?*[\]:']/g, ' ').trim() || 'Sheet';
  for (let copy = 1; ; copy++) {
    const ending = copy === 1 ? '' : ` ${copy}`;
    const name = base.slice(0, 31 - ending.length) + ending;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}

/** The rest of a text cell: a number in the shared strings or, once they are full, the text itself. */
function textXml(text: string, strings: Map<string, number>): string {
  if (!strings.has(text) && strings.size < MOST_STRINGS_SHARED) strings.set(text, strings.size);
  const shared = strings.get(text);
  return shared === undefined ? `t="inlineStr"><is>${textElement(text)}</is>` : `t="s"><v>${shared}</v>`;
}

function rowXml(
  cells: readonly OutputCell[],
  number: number,
  { columns }: OutputTable,
  strings: Map<string, number>,
): string {
  let xml = `<row r="${number}">`;
  for (const [at, cell] of cells.entries()) {
    if (cell === null || cell === '') continue;
    const start = `<c r="${columnName(at)}${number}"`;
    const decimal = typeof cell === 'string' && number > 1 && columns[at]?.numeric && DECIMAL.exec(cell);
    if (decimal) {
      const places = Math.min(decimal[1]?.length ?? 0, MOST_DECIMALS);
      xml += `${start} s="${STYLES.decimal + places}"><v>${Number(cell)}</v></c>`;
    } else if (Number.isFinite(cell)) xml += `${start}><v>${cell}</v></c>`;
    else {
      const style = number > 1 ? STYLES.text : STYLES.heading;
      xml += `${start} s="${style}" ${textXml(String(cell).slice(0, EXCEL_CELL_LIMIT), strings)}</c>`;
    }
  }
  return `${xml}</row>`;
}

function widthsXml({ columns }: OutputTable, rows: readonly (readonly OutputCell[])[]): string {
  const widths = columns.map(({ heading }) => heading.length + 2);
  for (const row of rows)
    for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, String(cell ?? '').length);
  const each = widths.map(
    (width, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${Math.min(width + 2, WIDEST_COLUMN)}" customWidth="1"/>`,
  );
  return each.length > 0 ? `<cols>${each.join('')}</cols>` : '';
}

function* sheetPart(table: OutputTable, strings: Map<string, number>): Generator<string> {
  const rows = Iterator.from(table.rows);
  const first: (readonly OutputCell[])[] = [];
  // Not `take`, which would close the rows.
  for (let next; first.length < ROWS_MEASURED && !(next = rows.next()).done;) first.push(next.value);
  const frozenHeadings = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  yield `<worksheet xmlns="${SPREADSHEET}"><sheetViews><sheetView workbookViewId="0">${frozenHeadings}</sheetView></sheetViews>`;
  yield `${widthsXml(table, first)}<sheetData>`;
  let number = 0;
  for (const some of [[table.columns.map(({ heading }) => heading)], first, rows]) {
    for (const row of some) {
      if (++number > EXCEL_ROW_LIMIT)
        throw new Refusal(
          `An Excel sheet holds ${formatCount(EXCEL_ROW_LIMIT)} rows at most. Save this as CSV.`,
        );
      yield rowXml(row, number, table, strings);
    }
  }
  // Without this, Excel marks every SSN and ZIP code as a number stored as text.
  const everywhere = `A1:${columnName(Math.max(table.columns.length - 1, 0))}${number}`;
  yield `</sheetData><ignoredErrors><ignoredError sqref="${everywhere}" numberStoredAsText="1"/></ignoredErrors></worksheet>`;
}

function* stringsPart(strings: ReadonlyMap<string, number>): Generator<string> {
  yield `<sst xmlns="${SPREADSHEET}" uniqueCount="${strings.size}">`;
  for (const text of strings.keys()) yield `<si>${textElement(text)}</si>`;
  yield '</sst>';
}

function list(name: string, items: readonly string[]): string {
  return `<${name} count="${items.length}">${items.join('')}</${name}>`;
}

function stylesPart(): string[] {
  const codes = Array.from({ length: MOST_DECIMALS + 1 }, (_, places) => (0).toFixed(places));
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
  const format = (id: number, fontId = 0): string =>
    `<xf numFmtId="${id}" fontId="${fontId}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  const numberFormats = codes.map(
    (code, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${code}"/>`,
  );
  const decimals = codes.map((_, at) => format(FIRST_OWN_FORMAT + at));
  return [
    `<styleSheet xmlns="${SPREADSHEET}">`,
    list('numFmts', numberFormats),
    list('fonts', [font(''), font('<b/>')]),
    list('fills', [fill('none'), fill('gray125')]),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list('cellXfs', [format(0), format(TEXT_FORMAT), format(TEXT_FORMAT, 1), ...decimals]),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    '</styleSheet>',
  ];
}

function workbookPart(tables: readonly OutputTable[]): string[] {
  const names: string[] = [];
  for (const { name } of tables) names.push(sheetName(name, names));
  return [
    `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIP}"><bookViews><workbookView/></bookViews><sheets>`,
    ...names.map((name, at) => `<sheet name="${escape(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`),
    '</sheets></workbook>',
  ];
}

interface Part {
  /** Within the folder xl. */
  path: string;
  kind: 'worksheet' | 'styles' | 'sharedStrings';
  xml: Iterable<string>;
}

function relationshipsPart(targets: readonly { kind: string; path: string }[]): string[] {
  return [
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`,
    ...targets.map(
      ({ kind, path }, at) =>
        `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIP}/${kind}" Target="${path}"/>`,
    ),
    '</Relationships>',
  ];
}

function contentTypesPart(parts: readonly Part[]): string[] {
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...[{ path: 'workbook.xml', kind: 'sheet.main' }, ...parts].map(
      ({ path, kind }) =>
        `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
    ),
    '</Types>',
  ];
}

/** An .xlsx file with a sheet for each table, in pieces. No cell is ever a formula. */
export function workbookPieces(tables: readonly OutputTable[]): Uint8Array[] {
  const strings = new Map<string, number>();
  const parts: Part[] = [
    ...tables.map((table, at): Part => ({
      path: `worksheets/sheet${at + 1}.xml`,
      kind: 'worksheet',
      xml: sheetPart(table, strings),
    })),
    { path: 'styles.xml', kind: 'styles', xml: stylesPart() },
    // After the sheets, which gather the strings.
    { path: 'sharedStrings.xml', kind: 'sharedStrings', xml: stringsPart(strings) },
  ];
  const files: [string, Iterable<string>][] = [
    ['[Content_Types].xml', contentTypesPart(parts)],
    ['_rels/.rels', relationshipsPart([{ kind: 'officeDocument', path: 'xl/workbook.xml' }])],
    ['xl/workbook.xml', workbookPart(tables)],
    ['xl/_rels/workbook.xml.rels', relationshipsPart(parts)],
    ...parts.map(({ path, xml }): [string, Iterable<string>] => [`xl/${path}`, xml]),
  ];
  return writeZip(
    files.map(([path, xml]) => ({ path, pieces: [[DECLARATION], xml].values().flatMap((some) => some) })),
  );
}

export async function writeWorkbook(tables: readonly OutputTable[]): Promise<Uint8Array> {
  return new Uint8Array(Buffer.concat(workbookPieces(tables)));
}
