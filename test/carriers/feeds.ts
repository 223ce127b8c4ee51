import { interchange, IRIS, loop, MILO, openCarriers, OWEN, type Heading } from './support.ts';

export const full = (date: string, loops: string[], heading: Heading = {}) =>
  interchange(loops, { date: `2026${date}`, ...heading });
export const changes = (date: string, loops: string[], heading: Heading = {}) =>
  full(date, loops, { action: '2', ...heading });
export const JAN = '20260101';
export const END = { action: '024' };
export const FAMILY = [loop(IRIS, JAN, { tier: 'FAM' }), loop(OWEN, JAN), loop(MILO, JAN)];
export const OPEN_FAMILY = ['Iris 2026-01-01..', 'Milo 2026-01-01..', 'Owen 2026-01-01..'];

/** The spans that the files give, without the year. */
export async function replayed(source: string, ...files: string[]) {
  const { importing, spans, identities } = await openCarriers();
  const { said } = await importing(files, { source });
  return { spans: spans().join('; ').replaceAll('2026-', ''), said, identities: identities() };
}
