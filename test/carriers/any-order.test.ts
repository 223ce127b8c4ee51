import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interchange, IRIS, loop, MILO, NORA, openCarriers, OWEN } from './support.ts';

const day = fc.constantFrom('20260101', '20260131', '20260301', '20260430', '20260501', '20260915');
const maybeDay = fc.option(day, { nil: '', freq: 3 });

const member = fc
  .record({
    who: fc.constantFrom(IRIS, OWEN, MILO, NORA, { ...MILO, ssn: '' }, { ...IRIS, ssn: '410129999' }),
    dates: fc.option(fc.tuple(maybeDay, fc.option(day, { nil: '', freq: 2 })).map((pair) => pair.join('-'))),
    action: fc.constantFrom('001', '002', '021', '024', '025', '030'),
    status: fc.constantFrom('A', 'A', 'C'),
    line: fc.constantFrom('HLT', 'HLT', 'DEN'),
    plan: fc.constantFrom('', 'A', 'B'),
    tier: fc.constantFrom('', 'FAM', 'SPO'),
    group: fc.constantFrom('G1', 'G2'),
    member: fc
      .tuple(fc.constantFrom('356', '357', '303', '336'), day)
      .map(([kind, date]) => `DTP*${kind}*D8*${date}`),
  })
  .map(({ who, dates, ...said }) => loop(who, dates, said));

const file = fc.tuple(fc.array(member, { maxLength: 5 }), fc.constantFrom('2', '4'));
const source = fc.constantFrom(
  'generic',
  'tennessee',
  'sanford',
  'dean',
  'amerihealth-nj',
  'educators-mutual',
);

test('whatever files say, importing them one by one in any order equals importing them at once', async () => {
  const { desk, importing, spans, identities } = await openCarriers();
  const state = () => ({ spans: spans(), people: identities().sort() });
  const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(file, { minLength: 4, maxLength: 4 }),
      order,
      source,
      async (contents, picked, name) => {
        const files = contents.map(([loops, action], at) =>
          interchange(loops, { date: `20260${1 + 2 * at}10`, action }),
        );
        await importing(files, { source: name });
        const atOnce = state();
        await desk.call('history.undo', {});
        for (const at of picked) await importing(files[at]!, { source: name });
        const oneByOne = state();
        for (const _ of picked) await desk.call('history.undo', {});

        expect(oneByOne).toEqual(atOnce);
        expect(state()).toEqual({ spans: [], people: [] });
        const dates = atOnce.spans.map((span) => /(\d\S+)\.\.(\d\S+)/.exec(span));
        expect(dates.filter((span) => span && span[1]! > span[2]!)).toEqual([]);
      },
    ),
  );
});
