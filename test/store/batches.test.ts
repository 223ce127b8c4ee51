import { expect, test } from 'vitest';
import { inBatches } from '../../core/store/batches.ts';

test.for([0, 1, 200, 201, 450])('%i keys are each read once and in order, a batch at a time', (count) => {
  const keys = Array.from({ length: count }, (_, at) => at);
  let read = 0;
  const results = inBatches(keys, (batch) => {
    read += batch.length;
    return batch.map((key) => ({ key, ahead: read - key }));
  }).toArray();
  expect(results.map(({ key }) => key)).toEqual(keys);
  expect(results.filter(({ ahead }) => ahead > 200)).toEqual([]);
});
