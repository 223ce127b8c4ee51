/** SQL for the values of a parameter that is a JSON array, as in `WHERE id IN ${LISTED}`. */
export const LISTED = '(SELECT value FROM json_each(?))';

const BATCH = 200;

/** Reads for a few keys at a time: a query each would be slow, and one for all would fill the memory. */
export function* inBatches<Key, Result>(
  keys: readonly Key[],
  read: (batch: readonly Key[]) => readonly Result[],
): Generator<Result> {
  for (let at = 0; at < keys.length; at += BATCH) yield* read(keys.slice(at, at + BATCH));
}
