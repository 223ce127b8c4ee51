import { readFileSync } from 'node:fs';
import { expect, type TestContext } from 'vitest';
import type { CoveredIndividual } from '../../core/model/aca-file/employee.ts';
import type { Box } from '../../forms/pdf/canvas.ts';
import { sharedPath } from '../support/shared.ts';
import { wordsIn, type Word } from './support.ts';

/** The rectangles of one page of an IRS blank, in the IRS's own order, from the listing that comes with it. */
export function irsFields(context: TestContext, blank: string, page: number): Box[] {
  return readFileSync(sharedPath(context, 'irs/blanks/fields', `f${blank}.tsv`), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'))
    .filter(([number]) => number === String(page))
    .map((cells) => {
      const [x, bottom, right, top] = cells.slice(3, 7).map(Number) as [number, number, number, number];
      return { x, y: 612 - top, width: right - x, height: top - bottom };
    });
}

/** A field's text. A name covers three fields, and may wrap into the room above them. */
export type Expected = string | { name: [string, string, string]; above?: number };

export const empty = (count: number) => Array<string>(count).fill('');

/** Every field holds what is expected, so a value in the wrong box fails twice. Letters are compared, not line breaks. */
export function expectFields(words: Word[], fields: Box[], expected: Expected[], dividesNames: boolean) {
  let at = 0;
  const pairs = expected.flatMap((value) => {
    if (typeof value === 'string') return [[wordsIn(words, fields[at++]!), value]];
    const { name, above = 0 } = value;
    const boxes = fields
      .slice(at, (at += 3))
      .map((box) => ({ ...box, y: box.y - above, height: box.height + above }));
    const whole = { ...boxes[0]!, width: boxes[2]!.x + boxes[2]!.width - boxes[0]!.x };
    const found = dividesNames
      ? boxes.map((box, part) => [wordsIn(words, box), name[part]!])
      : [[wordsIn(words, whole), name.join('')]];
    return found;
  });
  expect(at).toBe(fields.length);
  const side = (which: number) => pairs.map((pair, index) => `${index}: ${pair[which]!.replaceAll(' ', '')}`);
  expect(side(0)).toEqual(side(1));
}

/** SSN, birth date, the All 12 Months box and the twelve month boxes of a covered individual. */
export function coveredCells({ ssn, birthDate, months }: CoveredIndividual) {
  const isAllYear = months.every((mark) => mark === 'X');
  const [year, month, day] = birthDate!.split('-');
  return [
    ssn ? `XXX-XX-${ssn.slice(5)}` : '',
    ssn ? '' : `${month}/${day}/${year}`,
    isAllYear ? 'X' : '',
    ...months.map((mark) => (mark === 'X' && !isAllYear ? 'X' : '')),
  ];
}

export function coveredRows(
  people: readonly CoveredIndividual[],
  rowCount: number,
  dividesNames: boolean,
): Expected[] {
  return Array.from({ length: rowCount }, (_, row): Expected[] => {
    const person = people[row];
    if (!person) return empty(18);
    const { first, middle, last, suffix } = person.name;
    return [
      { name: [first, dividesNames ? middle.slice(0, 1) : middle, last + suffix], above: 22 },
      ...coveredCells(person),
    ];
  }).flat();
}
