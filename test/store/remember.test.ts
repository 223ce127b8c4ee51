import { expect, test } from 'vitest';
import { recordEvent } from '../../core/store/journal/ledger.ts';
import { rememberLatest } from '../../core/store/remember.ts';
import { openTestStore } from '../support/desk.ts';

test('a result is kept until a write, and a large one only until another large one', async () => {
  const store = openTestStore();
  let computed = 0;
  const asking = (isLarge: boolean) => {
    const remember = rememberLatest<number>({ isLarge });
    return () => remember(store, 'the same question', () => ++computed);
  };
  const [small, large, otherLarge] = [asking(false), asking(true), asking(true)];
  expect([small(), large(), large(), otherLarge(), large(), small()]).toEqual([1, 2, 2, 3, 4, 1]);
  await recordEvent(store, 'Anything', () => {});
  expect([small(), large()]).toEqual([5, 6]);
});
