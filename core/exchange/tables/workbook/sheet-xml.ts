import { utils, type Range } from '@e965/xlsx';
import { SaxesParser } from 'saxes';
import { LIMITS } from '../../limits.ts';
import type { SourceRow } from '../sheet.ts';
import type { PartReader } from './archive.ts';
import { cellText, type Cell } from './cell-text.ts';

/** What a sheet's cells refer to in the other parts of its workbook. */
export interface SharedParts {
  strings: readonly string[];
  /** By the number of a cell's style. */
  formats: readonly (string | undefined)[];
  is1904: boolean;
}

interface OpenCell {
  column: number;
  type: string;
  style: number;
  text: string;
  hasFormula: boolean;
}

/** Something that Excel does not write, and that SheetJS may still make sense of. */
function unusual(what: string): Error {
  return new Error(`A sheet has ${what}.`);
}

/** 0 for A1. Past the limit, one column stands for all. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65 && reference.charCodeAt(at) <= 90; at++)
    column = 26 * column + reference.charCodeAt(at) - 64;
  if (column === 0) throw unusual('a cell with no column');
  return Math.min(column - 1, LIMITS.columns);
}

function unescaped(text: string): string {
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replaceAll('\r\n', '\n');
}

function valueOf({ type, style, text, hasFormula }: OpenCell, shared: SharedParts): Cell | undefined {
  if (type === 'e') return { t: 'e' };
  if (type === 'str' || type === 'inlineStr') return { t: 's', v: unescaped(text) };
  // A formula that was never worked out has no value, which is not the same as zero.
  if (text === '') return hasFormula ? { t: 'e' } : undefined;
  if (type === 'b') return { t: 'b', v: text === '1' || text.toLowerCase() === 'true' };
  if (type === 'n') return { t: 'n', v: Number.parseFloat(text), z: shared.formats[style] };
  const string = type === 's' ? shared.strings[Number.parseInt(text, 10)] : undefined;
  if (string === undefined) throw unusual(`a cell of type ${type}`);
  return { t: 's', v: string };
}

/** Reads a worksheet of an .xlsx file a row at a time, where SheetJS would hold it whole. Throws at anything unusual. */
export function sheetXmlReader(
  shared: SharedParts,
  visit: (row: SourceRow) => void,
  visitMerge: (range: Range) => void,
): PartReader {
  const [parser, decoder] = [
    new SaxesParser({ position: false, xmlns: false }),
    new TextDecoder('utf-8', { fatal: true }),
  ];
  const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
  let [number, column] = [0, -1];
  let cells: string[] = [];
  let cell: OpenCell | undefined;
  let [isInData, isInValue, isInPronunciation] = [false, false, false];

  parser.on('opentag', ({ name, attributes: { r, ref, t = 'n', s = '0' } }) => {
    const tag = localName(name);
    if (tag === 'sheetData') isInData = true;
    else if (tag === 'mergeCell' && ref) visitMerge(utils.decode_range(ref));
    else if (!isInData) return;
    else if (tag === 'c') {
      column = r === undefined ? Math.min(column + 1, LIMITS.columns) : columnOf(r);
      cell = { column, type: t, style: Number(s), text: '', hasFormula: false };
    } else if (tag === 'row') {
      const next = r === undefined ? number + 1 : Number(r);
      if (!Number.isInteger(next) || next <= number) throw unusual('rows out of order');
      [number, column, cells] = [next, -1, []];
    } else if (tag === 'rPh') isInPronunciation = true;
    else if (cell && tag === 'f') cell.hasFormula = true;
    else isInValue = tag === (cell?.type === 'inlineStr' ? 't' : 'v') && !isInPronunciation;
  });
  for (const event of ['text', 'cdata'] as const) {
    parser.on(event, (text: string) => {
      if (cell && isInValue) cell.text += text;
    });
  }
  parser.on('closetag', ({ name }) => {
    const tag = localName(name);
    isInValue = false;
    if (cell && tag === 'c') {
      const value = valueOf(cell, shared);
      while (value && cells.length <= cell.column) cells.push('');
      if (value) cells[cell.column] = cellText(value, shared.is1904);
      cell = undefined;
    } else if (tag === 'rPh') isInPronunciation = false;
    else if (tag === 'sheetData') isInData = false;
    else if (tag === 'row' && cells.length > 0 && isInData) visit({ number, cells });
  });

  return (piece, isLast) => {
    parser.write(decoder.decode(piece, { stream: !isLast }));
    if (isLast) parser.close();
  };
}
