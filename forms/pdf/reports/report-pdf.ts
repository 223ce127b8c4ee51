import { formatDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import type { ReportProgress } from '../../../core/model/progress.ts';
import { followsFigures, showCell } from '../../../core/model/outputs/report-cells.ts';
import { sum, sumOf } from '../../../core/model/values/sums.ts';
import {
  groupHeading,
  rowCount,
  rowsOf,
  type Cell,
  type Report,
  type ReportGroup,
  type ReportTable,
} from '../../../core/reports/report.ts';
import { Canvas, LANDSCAPE } from '../canvas.ts';
import { PdfFile } from '../pdf-file.ts';
import { textWidth, wrapText, type TextStyle } from '../text-layout.ts';
import { columnWidths, NARROW } from './column-widths.ts';

const MARGIN = 36;
const WIDTH = LANDSCAPE.width - 2 * MARGIN;
const BOTTOM = LANDSCAPE.height - MARGIN - 8;
const SIZE = 7.5;
const LEADING = 9;
const PADDING = 2.5;
const TABLE_HEADING = 36;
const QUIET = 0.35;

interface SetRow {
  lines: string[][];
  height: number;
  style: TextStyle;
}

function wrapped(text: string, width: number, style: TextStyle): string[] {
  return text === '' || textWidth(text, style) <= width ? [text] : wrapText(text, width, style);
}

/** A narrow column has no room to spare. */
function indentOf(columns: ReportTable['columns'], at: number): number {
  return followsFigures(columns, at) && (columns[at]?.width ?? 0) > NARROW ? 4 * PADDING : PADDING;
}

/** A short group stays on one page; a long one starts wherever a few rows fit. */
function roomFor(group: ReportGroup): number {
  const { length } = rowsOf(group);
  return 3 * LEADING + (length <= 16 ? length : 3) * (LEADING + PADDING);
}

/** Lays tables down the pages, and repeats the headings wherever one runs over. */
class Pages {
  readonly #pdf: PdfFile;
  readonly #report: Report;
  readonly #printedOn: CalendarDate;
  #canvas = new Canvas(LANDSCAPE);
  #y = 0;
  #hasRows = false;
  #widths: number[] = [];

  constructor(pdf: PdfFile, report: Report, printedOn: CalendarDate) {
    this.#pdf = pdf;
    this.#report = report;
    this.#printedOn = printedOn;
    this.#startPage();
  }

  addTable(table: ReportTable, onRow: () => void): void {
    this.#widths = columnWidths(table, WIDTH, PADDING, { size: SIZE });
    const groups = table.groups.filter((group) => rowsOf(group).length > 0);
    if (this.#y + TABLE_HEADING + (groups[0] ? roomFor(groups[0]) : 0) > BOTTOM) this.#turnPage();
    this.#hasRows = false;
    this.#tableHeading(table, groups.length > 0);
    for (const group of groups) this.#addGroup(table, group, onRow);
    if (groups.length === 0)
      this.#y = this.#canvas.paragraph(table.empty, MARGIN, this.#y + 9, WIDTH, { size: 8.5 }) - 9;
    this.#y += 12;
  }

  endPage(): void {
    this.#pdf.addPage(this.#canvas);
  }

  #addGroup(table: ReportTable, group: ReportGroup, onRow: () => void): void {
    const { name, details } = groupHeading(table, group);
    const rows = rowsOf(group);
    if (this.#hasRows && (group.newPage || this.#y + roomFor(group) > BOTTOM)) this.#continueOverleaf(table);
    const isHeaded = table.groupColumns.length > 0;
    if (isHeaded) this.#groupHeading(name, details);
    for (const [at, cells] of rows.entries()) {
      const row = this.#set(table, cells, { size: SIZE, bold: at >= group.rows.length });
      if (this.#y + row.height > BOTTOM) {
        this.#continueOverleaf(table);
        if (isHeaded) this.#groupHeading(`${name} (continued)`, details);
      }
      this.#draw(table, row, 0.85);
      this.#hasRows = true;
      onRow();
    }
  }

  #startPage(): void {
    const { title, taxYear, criteria } = this.#report;
    const canvas = (this.#canvas = new Canvas(LANDSCAPE));
    const quiet = { size: 8, gray: QUIET };
    canvas.text(`${title}, ${taxYear}`, MARGIN, MARGIN + 10, { size: 13, bold: true });
    const stamp = `ACA Desk · ${formatDate(this.#printedOn)} · Page ${this.#pdf.pageCount + 1}`;
    canvas.text(stamp, MARGIN + WIDTH, MARGIN + 10, { ...quiet, align: 'right' });
    this.#y = canvas.paragraph(criteria.join(' · '), MARGIN, MARGIN + 23, WIDTH, quiet) - 1;
  }

  #turnPage(): void {
    this.endPage();
    this.#startPage();
  }

  #continueOverleaf(table: ReportTable): void {
    this.#turnPage();
    this.#tableHeading(table, true);
  }

  #tableHeading(table: ReportTable, withColumns: boolean): void {
    if (this.#report.tables.length > 1) {
      this.#canvas.text(table.title, MARGIN, this.#y + 9, { size: 10, bold: true });
      this.#y += 14;
    }
    const headings = table.columns.map(({ heading }) => heading);
    if (withColumns) this.#draw(table, this.#set(table, headings, { size: SIZE, bold: true }), 0);
  }

  #groupHeading(name: string, details: string): void {
    const width = this.#width();
    const bold = { size: 8, bold: true };
    const plain = { size: SIZE, gray: 0.2 };
    const indent = textWidth(name, bold) + 10;
    const isBeside = indent < width / 2;
    const names = wrapped(name, width - 2 * PADDING, bold);
    const lines = wrapped(details, width - 2 * PADDING - (isBeside ? indent : 0), plain);
    const firstDetail = isBeside ? 0 : names.length;
    const height = (firstDetail + lines.length) * LEADING + 2 * PADDING;
    const [x, y] = [MARGIN + PADDING, this.#y + LEADING + 0.5];
    this.#canvas.fill({ x: MARGIN, y: this.#y + 0.3, width, height }, 0.93);
    for (const [at, line] of names.entries()) this.#canvas.text(line, x, y + at * LEADING, bold);
    for (const [at, line] of lines.entries())
      this.#canvas.text(line, x + (isBeside ? indent : 0), y + (firstDetail + at) * LEADING, plain);
    this.#y += height;
  }

  #width(): number {
    return sum(this.#widths);
  }

  #set({ columns }: ReportTable, cells: readonly Cell[], style: TextStyle): SetRow {
    const lines = columns.map((column, at) =>
      wrapped(showCell(cells[at], column), (this.#widths[at] ?? 0) - indentOf(columns, at) - PADDING, style),
    );
    return { lines, style, height: Math.max(...lines.map(({ length }) => length)) * LEADING + PADDING };
  }

  #draw({ columns }: ReportTable, { lines, height, style }: SetRow, ruleGray: number): void {
    let left = MARGIN;
    for (const [at, { align = 'left' as const }] of columns.entries()) {
      const width = this.#widths[at] ?? 0;
      const x =
        left + (align === 'left' ? indentOf(columns, at) : align === 'right' ? width - PADDING : width / 2);
      for (const [line, text] of (lines[at] ?? []).entries())
        this.#canvas.text(text, x, this.#y + (line + 1) * LEADING - 0.5, { ...style, align });
      left += width;
    }
    this.#y += height;
    this.#canvas.line(MARGIN, this.#y, left, this.#y, { gray: ruleGray, thickness: 0.4 });
  }
}

export async function reportPdf(
  report: Report,
  printedOn: CalendarDate,
  progress: ReportProgress,
): Promise<Uint8Array> {
  const pdf = await PdfFile.create(`${report.title}, ${report.taxYear}`);
  const pages = new Pages(pdf, report, printedOn);
  const total = sumOf(report.tables, rowCount);
  let done = 0;
  for (const table of report.tables)
    pages.addTable(table, () => progress('Laying out the pages', ++done, total));
  pages.endPage();
  return pdf.save();
}
