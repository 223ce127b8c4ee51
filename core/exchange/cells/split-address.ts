import { stateCodeOf, type Address } from '../../model/values/address.ts';

type CityLine = Pick<Address, 'city' | 'state' | 'zip'>;

const MOST_STATE_WORDS = 3;

/** "Pike Ridge, KY 41501", with or without the comma or the ZIP code. */
export function splitCityLine(text: string): CityLine | undefined {
  if (text.length > 300) return undefined;
  const [, place = '', zip = ''] =
    /^(.*?)[\s,]*(\d{5}(?:[- ]?\d{4})?|(?<= )\d{4})?(?:,? (?:USA?|United States))?$/is.exec(text) ?? [];
  const gaps = [...place.matchAll(/[\s,]+/g)].slice(-MOST_STATE_WORDS);
  for (const { index, 0: gap } of gaps) {
    const state = stateCodeOf(place.slice(index + gap.length).replaceAll('.', ''));
    if (state && index > 0) return { city: place.slice(0, index), state, zip };
  }
  return undefined;
}

const END_OF_STREET =
  /^(.*?\S\s.*?\b(?:st|street|ave|avenue|rd|road|dr|drive|ln|lane|blvd|ct|court|cir|circle|way|pl|place|pkwy|parkway|hwy|highway|route|rte|trl|trail|ter|terrace|pike|loop|bend|sq|square|box)\b\.?(?: \d+)?(?: [ns]?[ew]?\b)?(?:\s+(?:apt|unit|ste|suite|lot|#)\.? ?\S+)?)\s+(\D+)$/i;

/** A whole address in one cell. `undefined` when it is only a street, or the street's end cannot be told. */
export function splitAddress(text: string): Omit<Address, 'country'> | undefined {
  const line = /\d{5}(?:-?\d{4})?(?:\D*)$/.test(text) ? splitCityLine(text) : undefined;
  if (!line) return undefined;
  const parts = line.city.split(/\s*[,\n]\s*/).filter(Boolean);
  const [line1 = '', ...rest] = parts.length > 1 ? parts : (END_OF_STREET.exec(line.city)?.slice(1) ?? []);
  const city = rest.pop();
  return city === undefined ? undefined : { ...line, line1, line2: rest.join(' '), city };
}
