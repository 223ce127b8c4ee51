/** Each word adds tests to the query, so the rest are ignored. */
const MAX_SEARCH_WORDS = 6;

/** The words typed in a search box. One that `spell` leaves empty does not count. */
export function searchWords(search: string, spell = (word: string): string => word): string[] {
  return search
    .split(/[\s,]+/)
    .map(spell)
    .filter((word) => word !== '')
    .slice(0, MAX_SEARCH_WORDS);
}
