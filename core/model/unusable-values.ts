import { Refusal } from './refusal.ts';

/** The refusal of an operation's input. Each detail starts with the value's path, such as `details.hireDate: `. */
export const UNUSABLE_VALUES = 'Some of the values given cannot be used.';

const PATH = /^(?:\w+\.)*([a-z]\w*)(?:\.\d+)*(?=: )/;

/** Where a key's own words are not those on its box. */
const LABELS = new Map([['asOf', 'Roster received on']]);

function inWords(key: string): string {
  return key
    .replace(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`)
    .replace(/\b(?:id|ssn|ein|tcc|zip|cobra)\b/g, (initials) => initials.toUpperCase())
    .replace(/^./, (first) => first.toUpperCase());
}

/** A refusal's details for a screen, where a path means nothing. */
export function detailsToShow(error: unknown): readonly string[] {
  if (!(error instanceof Refusal)) return [];
  if (error.message !== UNUSABLE_VALUES) return error.details;
  return error.details.map((line) => line.replace(PATH, (_, key: string) => LABELS.get(key) ?? inWords(key)));
}
