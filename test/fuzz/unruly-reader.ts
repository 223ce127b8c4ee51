// The ways in which a library can go wrong on a damaged file.
import { setTimeout as delay } from 'node:timers/promises';
import { answerWith } from '../../core/exchange/files/limited-reader.ts';

await answerWith(async (way: string) => {
  if (way === 'gives up') process.exit(1);
  if (way === 'waits') await delay(1e9);
  const buffers: Buffer[] = [];
  for (;;) if (way === 'fills buffers' && buffers.length < 300) buffers.push(Buffer.alloc(2 ** 20));
});
