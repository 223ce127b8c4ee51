import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';

/** Just under the limit on a row, and enough to stall a pattern that backtracks. */
const LONG = 400_000;

// prettier-ignore
export const AWKWARD_VALUES = [
  '', ' ', '0', '-1', '1', '13', '99', '1e309', 'NaN', '0.005', '-0', '2015', '9999', '999999999', '4294967296', '9'.repeat(40),
  '00000000', '00010101', '99991231', '20260230', '01/01/0001', '01/01/1900', '12/31/9999', '02/29/2026', '31/12/2026', '2026-13-01',
  '__proto__', 'constructor', 'toString', 'null', 'Y', 'X', '1H', '2A', 'CANADA', '=1+1', '"', "'", '""', '<', '&', '&#0;', '&x;', ']]>',
  '<!--', '<![CDATA[', '\0', '\r', '\n', '\t', ',', '|', '*', '~', '\\', '../', '%s', '$&', '\uFEFF', '\u202E', '\uFFFF', 'Ł', 'ß', '李', '😀',
  'e\u0301', '\uFDFA'.repeat(150), '---', ', ,', 'A'.repeat(199),
];
const LONG_RUNS = [' ', '9', 'A', '0', ',', '"', "'", '<', '<a>', '<a ', '(', '-', '.', '\n', '*', '~', '1 '];

/** Text is edited as Latin-1, so that any byte can be reached. */
const asBytes = (text: string) => Buffer.from(text).toString('latin1');

type Pick = <T>(from: readonly T[]) => T;
type Edit = (text: string, pick: Pick, at: number) => string;

const splice = (text: string, at: number, length: number, put: string) =>
  text.slice(0, at) + put + text.slice(at + length);

function ofMatch(pattern: RegExp, rewrite: (found: string, pick: Pick, all: string[]) => string): Edit {
  return (text, pick) => {
    const all = [...text.matchAll(pattern)];
    if (all.length === 0) return text;
    const { index, 0: found } = pick(all);
    const others = all.map(([one]) => one);
    return splice(text, index, found.length, rewrite(found, pick, others));
  };
}

/** Past the first line, which is usually headings; in XML, an element's text or an attribute's value. */
const VALUE = /(?<=[,|*>"\n(]|  )[\w./:-][\w./: -]{0,40}?(?=[,|*<"~)\r\n]|  )/g;
const NUMBER = /\d+/g;
const RECORD = /[^\n~]+[\n~]+|<(\w+)[^<>]*>[^<>]*<\/\1>/g;
const ELEMENT = /<[^<>]*>|[^\n~<]+[\n~]+/g;
const pastHeadings =
  (edit: Edit): Edit =>
  (text, pick, at) => {
    const start = Math.max(text.indexOf('\n'), 0);
    return text.slice(0, start) + edit(text.slice(start), pick, at);
  };

const awkwardValue = ofMatch(VALUE, (_, pick) => asBytes(pick(AWKWARD_VALUES)));
const EDITS: Edit[] = [
  awkwardValue,
  pastHeadings(awkwardValue),
  pastHeadings(awkwardValue),
  pastHeadings(ofMatch(VALUE, (_, pick, all) => pick(all))),
  // These two keep the width of a fixed record.
  ofMatch(VALUE, (found, pick) => asBytes(pick(AWKWARD_VALUES)).padEnd(found.length).slice(0, found.length)),
  ofMatch(NUMBER, (found, pick) => found.replace(/\d/g, (digit) => pick([digit, digit, '0', '1', '9']))),
  ofMatch(NUMBER, (_, pick) => pick(['0', '1', '32', '9999', '1048577', '999999999', '9'.repeat(20)])),
  ofMatch(VALUE, (found, pick) => found + pick(LONG_RUNS).repeat(LONG).slice(0, LONG) + pick(['', 'x'])),
  ofMatch(RECORD, () => ''),
  ofMatch(RECORD, (found, pick) => found.repeat(found.length < 2_000 ? pick([2, 3, 120]) : 2)),
  ofMatch(RECORD, (found, pick, all) => pick(all) + found),
  ofMatch(ELEMENT, (_, pick, all) => pick(['', pick(all)])),
  (text, _, at) => text.slice(0, at),
  (text, pick, at) => splice(text, at, pick([1, 2, 50]), ''),
  (text, pick, at) => splice(text, at, 0, asBytes(pick(AWKWARD_VALUES))),
  (text, pick, at) => splice(text, at, 1, pick(['\0', '\x01', '\x7f', '\x80', '\xc3', '\xff'])),
];

const anyNumber = fc.noBias(fc.nat());
/** Each step is a run of numbers, from which every choice is taken in turn. */
export const anyDamage = fc.array(fc.array(anyNumber, { minLength: 12, maxLength: 12 }), {
  minLength: 1,
  maxLength: 3,
});

function applyStep(bytes: Uint8Array, numbers: number[]): Uint8Array {
  let next = 0;
  const below = (limit: number) => numbers[next++ % numbers.length]! % Math.max(limit, 1);
  const pick: Pick = (from) => from[below(from.length)]!;
  function edited(part: Uint8Array) {
    const text = Buffer.from(part).toString('latin1');
    return Buffer.from(pick(EDITS)(text, pick, below(text.length)), 'latin1');
  }
  const entries = below(5) > 0 ? entriesOf(bytes) : undefined;
  if (!entries) return edited(bytes);
  const name = pick(
    Object.keys(entries).flatMap((one) => (/sheet\d/.test(one) ? [one, one, one, one] : one)),
  );
  return zipSync({ ...entries, [name]: edited(entries[name]!) }, { level: 1, mtime: '2026-01-01' });
}

/** Damage to a zip's own bytes rarely gets past unpacking, so most goes to a file inside it. */
function entriesOf(bytes: Uint8Array) {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) return undefined;
  try {
    const entries = unzipSync(bytes, { filter: ({ originalSize }) => originalSize < 10 * LONG });
    return Object.keys(entries).length > 0 ? entries : undefined;
  } catch {
    return undefined;
  }
}

export function damaged(bytes: Uint8Array, steps: number[][]) {
  return steps.reduce(applyStep, bytes);
}
