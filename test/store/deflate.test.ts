import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deflate, inflate, inflateEach, TextBlock } from '../../core/store/deflate.ts';

const text = fc
  .tuple(fc.string({ unit: 'grapheme', minLength: 1 }), fc.constantFrom(1, 1, 40_000))
  .map(([part, times]) => part.repeat(times));

test('a block holds exactly the text that was added, however far it has to grow', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(text, { maxLength: 5 }), async (parts) => {
      const block = new TextBlock();
      for (const part of parts) block.add(part);
      const whole = Buffer.from(parts.join(''));
      expect(block.byteSize).toBe(whole.length);
      expect(inflate(await block.deflate()).equals(whole)).toBe(true);
    }),
    { numRuns: 25 },
  );
});

test('pieces are inflated in order, whatever their size, and a damaged one fails the whole', async () => {
  const texts = ['a', 'b'.repeat(2_000_000), 'c'.repeat(5_000), 'd'];
  const pieces = await Promise.all(texts.map(deflate));
  const seen: string[] = [];
  await inflateEach(pieces, (bytes) => seen.push(bytes.toString()));
  expect(seen).toEqual(texts);
  await expect(inflateEach([...pieces, Uint8Array.of(255, 255)], () => {})).rejects.toThrow('invalid');
});
