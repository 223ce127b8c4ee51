import type { Entry } from '../fields/useEntry.ts';

/** The values of a form's text boxes, or `null` once every problem among them is showing. */
export function readEntries<Values>(entries: { [Key in keyof Values]: Entry<Values[Key]> }): Values | null {
  const read = Object.entries<Entry<unknown>>(entries).map(([key, entry]) => ({
    key,
    parsed: entry.check(),
  }));
  const values = read.flatMap(({ key, parsed }) => (parsed.ok ? [[key, parsed.value]] : []));
  return values.length === read.length ? (Object.fromEntries(values) as Values) : null;
}
