import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openSourceFile } from '../../core/exchange/files/source-file.ts';
import { readX12 } from '../../core/exchange/x12/envelope.ts';
import { Tokenizer, type Segment } from '../../core/exchange/x12/tokenizer.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { refusalOf } from '../support/desk.ts';
import { interchange, IRIS, loop, MILO, NORA, openCarriers } from './support.ts';

const FILE = interchange([loop(IRIS, '20260101'), loop(MILO, '20260101')]);

function tokenize(text: string, pieceLength = text.length) {
  const segments: Segment[] = [];
  const tokenizer = new Tokenizer('x.edi', (segment) => segments.push(segment));
  for (let at = 0; at < text.length; at += pieceLength) tokenizer.push(text.slice(at, at + pieceLength));
  tokenizer.end();
  return segments;
}

async function warningsOf(text: string) {
  const warnings: string[] = [];
  await readX12(await openSourceFile('x.edi', new Blob([text])), {
    set: () => undefined,
    warn: (message) => warnings.push(message),
  });
  return warnings;
}

const style = fc.record({
  element: fc.constantFrom('*', '|', '{', '\t', '\x1d', '+'),
  component: fc.constantFrom(':', '>', '\\'),
  ending: fc.constantFrom('~', '~\n', '~\r\n', '~\r', '~ \n', '\r\n', '\n', '\r', '\x1c', '!'),
  wrap: fc.option(fc.integer({ min: 20, max: 132 })),
  isShort: fc.boolean(),
  opening: fc.constantFrom('', '\uFEFF', '\r\n\r\n'),
});

test('any delimiters, wrapping, padding and piece size give the same segments, in each of several interchanges', () => {
  const plain = FILE.split('~\n')
    .filter(Boolean)
    .map((segment) => segment.split('*'));
  const trimmed = (segments: readonly Segment[]) =>
    segments.map((segment) =>
      segment[0] === 'ISA' ? segment.slice(0, 16).map((text) => text.trim()) : segment,
    );
  fc.assert(
    fc.property(
      fc.array(style, { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 1, max: 3000 }),
      (styles, pieceLength) => {
        const texts = styles.map(({ element, component, ending, wrap, isShort, opening }) => {
          const isa = [...(isShort ? trimmed(plain) : plain)[0]!.slice(0, 16), component];
          const text = [isa, ...plain.slice(1)].map((segment) => segment.join(element) + ending).join('');
          return (
            opening + (wrap && ending === '~' ? text.replace(new RegExp(`.{${wrap}}`, 'g'), '$&\r\n') : text)
          );
        });
        expect(trimmed(tokenize(texts.join(''), pieceLength))).toEqual(styles.flatMap(() => trimmed(plain)));
      },
    ),
  );
});

test('an ISA with an element too many or too few keeps its ids', () => {
  for (const damaged of ['*1200**^*', '*1200**'])
    expect(tokenize(FILE.replace('*1200*^*', damaged))[0]!.slice(12)).toEqual([
      '00501',
      '000000001',
      '0',
      'P',
      ':',
    ]);
  expect(() => tokenize('ISA*00*nonsense~GS*BE~')).toThrow(/ISA header of x.edi is damaged/);
});

test('wrong counts and control numbers warn', async () => {
  expect(await warningsOf(`${FILE}\x1a`)).toEqual([]);
  const wrong = FILE.replace(/SE\*\d+/, 'SE*3')
    .replace('GE*1*1', 'GE*2*1')
    .replace('IEA*1*000000001', 'IEA*1*9');
  expect((await warningsOf(wrong)).join('\n')).toMatch(
    /SE trailer .* count of 3.*\n.*GE trailer .* count of 2.*\n.*IEA .* another control number/,
  );
});

test('a file that is cut off anywhere before its last trailer is refused', async () => {
  for (let length = 10; length < FILE.indexOf('IEA') + 3; length += 7)
    expect(await refusalOf(warningsOf(FILE.slice(0, length)))).toMatch(/is cut off|is damaged/);
  for (const trailer of ['SE', 'GE', 'IEA']) {
    const lacking = FILE.replace(new RegExp(`^${trailer}\\*.*\n`, 'm'), '');
    expect(await refusalOf(warningsOf(lacking + FILE))).toContain(`the ${trailer} trailer is missing`);
  }
});

test('a cut-off roster changes nothing, and neither do the files picked with it', async () => {
  const { importing, spans } = await openCarriers();
  const later = interchange([loop(IRIS, '20260101'), loop(NORA, '20260101')], { date: '20260205' });
  expect(await refusalOf(importing([FILE, later.slice(0, later.lastIndexOf('INS'))]))).toContain('cut off');
  expect(spans()).toEqual([]);
});

test('a damaged file is imported or refused, and never crashes the reader', async () => {
  const { importing } = await openCarriers();
  await importing(FILE);
  const damage = fc.tuple(
    fc.nat(FILE.length),
    fc.nat(12),
    fc.constantFrom('', '*', '~', '0', '99999999', '\t', '\f', 'é', '~HD~', '~INS~', '~NM1*70~', '__proto__'),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 4 }), async (damages) => {
      const text = damages.reduce(
        (all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut),
        FILE,
      );
      const outcome = await importing(text, { dryRun: true, skipBadRows: true }).catch((error) => error);
      if (outcome instanceof Error && !(outcome instanceof Refusal)) throw outcome;
    }),
  );
});
