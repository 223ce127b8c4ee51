const LEAST_COLUMNS = 4;
const WIDE_GAP = / {2,}/;

function partsOf(line: string): string[] {
  return line.trim().split(WIDE_GAP);
}

/** Where each column starts in a report whose columns are lined up with spaces; `undefined` for any other text. */
export function columnStarts(head: string, delimiter: string): number[] | undefined {
  const lines = head
    .split('\n')
    .slice(0, -1)
    .filter((line) => /\w/.test(line));
  const records = lines.filter(
    (line) => partsOf(line).length >= LEAST_COLUMNS && /\d{3}/.test(line) && !/\b(?:page|total)/i.test(line),
  );
  // A name or an address may have a comma or two, and a delimited row has more.
  const isDelimited =
    records.filter((line) => line.split(delimiter).length > LEAST_COLUMNS).length > records.length / 2;
  if (records.length < Math.max(2, lines.length / 3) || isDelimited) return undefined;
  const headings = lines
    .filter((line) => partsOf(line).length >= LEAST_COLUMNS && !/\d{3}|\bpage\b/i.test(line))
    .slice(0, 2);
  const aligned = [...headings, ...records];
  const isBlank = (at: number): boolean => aligned.every((line) => (line[at] ?? ' ') === ' ');
  const starts = [0];
  const width = Math.min(2_000, Math.max(...aligned.map(({ length }) => length)));
  for (let at = 1, isInFirst = isBlank(0); at < width; at++) {
    if (isBlank(at) || !isBlank(at - 1)) continue;
    // One space also stands in a town's name, if everyone lives there. A heading then does not start after it.
    const isColumn =
      isBlank(at - 2) ||
      headings.some((line) => line.slice(at - 2, at).trim() === '' && line[at] !== ' ' && at < line.length);
    if (isColumn && !isInFirst) starts.push(at);
    isInFirst = false;
  }
  return starts.length >= LEAST_COLUMNS ? starts : undefined;
}

/** A line that runs across the columns, as a title does, is parted only at its own wide gaps. */
export function cellsAt(line: string, starts: readonly number[]): string[] {
  if (starts.some((at) => at > 0 && /^\S\S/.test(line.slice(at - 1, at + 1))) || partsOf(line).length < 2)
    return partsOf(line);
  return starts.map((from, at) => line.slice(from, starts[at + 1]));
}
