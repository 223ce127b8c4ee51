import { BOLD, printable, REGULAR, type Typeface } from './font.ts';

export interface TextStyle {
  /** In points; 9 unless given. */
  size?: number;
  bold?: boolean;
  align?: 'left' | 'center' | 'right';
  /** From 0, black, to 1, white. */
  gray?: number;
}

export const DEFAULT_SIZE = 9;
/** The distance between the lines of a value that is wrapped to fit its box, as a share of the size. */
export const TIGHT_LEADING = 1.08;
/** One line is preferred to two down to this size. */
const SMALLEST_SINGLE_LINE = 7;

export function typefaceOf({ bold }: TextStyle): Typeface {
  return bold ? BOLD : REGULAR;
}

export function textWidth(text: string, style: TextStyle = {}): number {
  return typefaceOf(style).widthOf(printable(text), style.size ?? DEFAULT_SIZE);
}

function breakWord(word: string, width: number, style: TextStyle): string[] {
  if (textWidth(word, style) <= width) return [word];
  const pieces = [];
  let piece = '';
  for (const character of word) {
    if (piece !== '' && textWidth(piece + character, style) > width) {
      pieces.push(piece);
      piece = '';
    }
    piece += character;
  }
  return [...pieces, piece];
}

/** Breaks at spaces and line breaks, and inside a word only when it is wider than `width`. */
export function wrapText(text: string, width: number, style: TextStyle = {}): string[] {
  return text.split('\n').flatMap((paragraph) => {
    const lines = [];
    let line = '';
    for (const word of paragraph.split(' ').flatMap((whole) => breakWord(whole, width, style))) {
      const longer = line === '' ? word : `${line} ${word}`;
      const isFull = line !== '' && textWidth(longer, style) > width;
      if (isFull) lines.push(line);
      line = isFull ? word : longer;
    }
    return [...lines, line];
  });
}

/** The largest setting of all of `text` within the given room. Nothing is ever cut off. */
export function fitText(
  text: string,
  room: { width: number; height: number },
  style: TextStyle,
): { lines: string[]; size: number } {
  const wanted = style.size ?? DEFAULT_SIZE;
  const oneLine = Math.min(wanted, Math.floor((100 * wanted * room.width) / textWidth(text, style)) / 100);
  if (oneLine >= Math.min(wanted, SMALLEST_SINGLE_LINE)) return { lines: [text], size: oneLine };
  for (let size = Math.min(wanted, 8); size > oneLine; size -= 0.25) {
    const sized = { ...style, size };
    const keepsWords = size < 5 || text.split(' ').every((word) => textWidth(word, sized) <= room.width);
    const lines = wrapText(text, room.width, sized);
    if (keepsWords && lines.length * size * TIGHT_LEADING <= room.height) return { lines, size };
  }
  return { lines: [text], size: oneLine };
}
