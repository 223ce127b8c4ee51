import { describe, expect, test } from 'vitest';
import { carrierMembers } from '../../core/store/tables/carriers.ts';
import { refusalOf } from '../support/desk.ts';
import { changes, END, FAMILY, full, JAN, replayed } from './feeds.ts';
import { IRIS, loop, MILO, NORA, openCarriers, OWEN } from './support.ts';

describe('what a profile settles', () => {
  test.for([
    ['tennessee', '04-30'],
    ['tufts', '04-30'],
    ['dean', '05-01'],
    ['generic', '05-01'],
  ] as const)('an end on the 1st at %s', async ([source, end]) => {
    const { spans, said } = await replayed(source, changes('0105', [loop(IRIS, `${JAN}-20260501`)]));
    expect(spans).toBe(`Iris 01-01..${end}`);
    expect(said.includes('all of May counts')).toBe(source === 'generic');
  });

  test.for([
    ['sanford', '03-31'],
    ['tennessee', '01-31'],
    ['dean', ''],
    ['unitedhealth', ''],
    ['anthem', ''],
  ] as const)('absence from a full file at %s', async ([source, end]) => {
    const { spans } = await replayed(source, full('0105', FAMILY), full('0310', FAMILY.slice(0, 2)));
    expect(spans).toBe(`Iris 01-01..; Milo 01-01..${end}; Owen 01-01..`);
  });

  test('absence means nothing in a change file, or in another carrier’s, group’s or line’s file', async () => {
    const nora = (said = {}) => [loop(NORA, JAN, said)];
    for (const later of [
      changes('0310', nora()),
      full('0310', nora(), { receiver: 'OTHER' }),
      full('0310', nora({ group: 'G2' })),
      full('0310', nora(), { policy: 'P2' }),
      full('0310', nora({ line: 'DEN' })),
      full('0310', []),
      full('0105', nora(), { policy: 'P1' }),
    ])
      expect((await replayed('tennessee', full('0105', FAMILY, { policy: 'P1' }), later)).spans).toContain(
        'Iris 01-01..; Milo 01-01..;',
      );
  });

  test('a roster in several sets or interchanges is gathered before absence counts', async () => {
    const { spans } = await replayed(
      'sanford',
      full('0105', [...FAMILY, loop(NORA, JAN)]),
      full('0310', FAMILY) + full('0310', [loop(NORA, JAN)]),
    );
    expect(spans).not.toContain('03-31');
  });

  test('Sanford ends by the month of receipt, and asks for it when the file’s date cannot tell', async () => {
    const { importing, spans } = await openCarriers();
    const files = [
      full('0105', FAMILY, { receiver: 'SHP' }),
      full('0329', FAMILY.slice(0, 2), { receiver: 'SHP' }),
    ];
    expect(await refusalOf(importing(files))).toContain('add --as-of');
    const { reports } = await importing(files, { asOf: '2026-04-02' });
    expect(spans()).toContain('Milo 2026-01-01..2026-04-30');
    expect(reports[1]!.lists[0]!.rows).toEqual([['Hale, Milo', '01/05/2026', '04/30/2026']]);
    await importing(files[1]!, { asOf: '2026-03-30' });
    expect(spans()).toContain('Milo 2026-01-01..2026-03-31');
  });

  test('whoever an open enrollment roster leaves out is covered to the end of the year', async () => {
    const { spans } = await replayed(
      'sanford',
      full('0105', FAMILY),
      full('1110', [loop(IRIS, '20270101', { tier: 'EMP' })]),
    );
    expect(spans).toBe('Iris 01-01..; Milo 01-01..12-31; Owen 01-01..12-31');
  });

  test('a void removes the family’s span at Dean, and elsewhere is one day with a warning', async () => {
    const files = [changes('0105', FAMILY), changes('0110', [loop(IRIS, `${JAN}-${JAN}`, END)])];
    expect((await replayed('dean', ...files)).spans).toBe('');
    const { spans, said } = await replayed('anthem', ...files);
    expect(spans).toContain('Iris 01-01..01-01');
    expect(said).toContain('That one day earns the month');
  });

  test('voiding a later start keeps the months before it', async () => {
    const { spans } = await replayed(
      'dean',
      changes('0105', [loop(IRIS, JAN, { plan: 'A' })]),
      changes('0420', [loop(IRIS, '20260501', { plan: 'B' })]),
      changes('0510', [loop(IRIS, '20260501-20260501', { plan: 'B', ...END })]),
    );
    expect(spans).toBe('Iris 01-01..04-30 A');
  });

  test('only medical lines become enrollments, and the rest are kept as carrier facts', async () => {
    const { importing, spans, store } = await openCarriers();
    const others = ['DEN*D1', 'VIS', 'PDG', 'HLT*MEDSUP', 'HLT*EAP'].map(
      (line) => `HD*030**${line}~DTP*348*D8*${JAN}`,
    );
    await importing(
      full(
        '0105',
        [loop(IRIS, '20260301', { plan: 'PPOV1N', tier: 'EMP', after: `REF*1L*77~${others.join('~')}` })],
        { sender: 'TN01' },
      ),
    );
    expect(spans()).toEqual(['Iris 2026-03-01.. PPOV1N']);
    const { details, lines } = store.all(carrierMembers)[0]!;
    expect(details).toMatchObject({
      sex: 'F',
      relationshipCode: '18',
      subscriberId: 'E100',
      address: { zip: '37015-1234' },
    });
    expect(lines).toHaveLength(6);
    expect(lines).toContainEqual(
      expect.objectContaining({ line: 'HLT', tier: 'EMP', group: 'G1', policy: '77', isMedical: true }),
    );
    expect((await replayed('vsp', full('0105', FAMILY))).spans).toBe('');
  });

  test('a new plan leaves the old one open at Educators Mutual', async () => {
    const files = [
      changes('0105', [loop(IRIS, JAN, { plan: 'A' })]),
      changes('0420', [loop(IRIS, '20260501', { plan: 'B' })]),
    ];
    expect((await replayed('educators-mutual', ...files)).spans).toBe('Iris 01-01.. A; Iris 05-01.. B');
    expect((await replayed('anthem', ...files)).spans).toBe('Iris 01-01..04-30 A; Iris 05-01.. B');
  });

  test('a group transfer at AmeriHealth ends the dependents who are left out', async () => {
    const moved = [IRIS, OWEN].map((who) => loop(who, '20260701', { group: 'G2', action: '001' }));
    expect((await replayed('amerihealth-nj', changes('0105', FAMILY), changes('0620', moved))).spans).toBe(
      'Iris 01-01..; Milo 01-01..06-30; Owen 01-01..',
    );
  });

  test('Advance puts the end of everything in INS12', async () => {
    const { spans } = await replayed(
      'advance',
      changes(
        '0105',
        [IRIS, OWEN].map((who) => loop(who, JAN, { line: 'PPO' })),
      ),
      changes('0620', [loop(IRIS, null, { ...END, ins: '***TE***D8*20260630' })]),
    );
    expect(spans).toBe('Iris 01-01..06-30; Owen 01-01..06-30');
  });

  test.for([
    ['tennessee', { sender: 'TN01', receiver: '411289245' }],
    ['sanford', { receiver: 'SHP' }],
    ['dean', { receiver: '39113' }],
    ['anthem', { receiver: 'BCCAWGS' }],
    ['unitedhealth', { receiver: '411289245' }],
    ['amerihealth-nj', { receiver: '95044' }],
    ['educators-mutual', { receiver: 'EMIA777777' }],
    ['advance', { receiver: 'ASK INC' }],
    ['vsp', { receiver: '94-1632821' }],
    ['new-mexico', { sender: 'NM1' }],
    ['nctracks', { sender: 'NTRACKSBAT' }],
    ['med-quest', { sender: 'MQD996001089' }],
    ['generic', {}],
  ] as const)('%s is recognized from the envelope', async ([name, heading]) => {
    const { said } = await (await openCarriers()).importing(full('0105', FAMILY, heading), { dryRun: true });
    expect(said).toContain(`” (${name}), `);
    expect(said.includes('is not employer coverage')).toBe(
      ['new-mexico', 'nctracks', 'med-quest'].includes(name),
    );
  });
});

describe('ends', () => {
  test('a 357 on the subscriber ends every line of the family, and a reinstatement brings one back', async () => {
    const ended = changes('0620', [loop(IRIS, null, { ...END, member: 'DTP*357*D8*20260630' })]);
    expect((await replayed('generic', changes('0105', FAMILY), ended)).spans).toBe(
      'Iris 01-01..06-30; Milo 01-01..06-30; Owen 01-01..06-30',
    );
    const back = changes('0825', [loop(IRIS, null, { action: '025', member: 'DTP*303*D8*20260901' })]);
    expect((await replayed('generic', changes('0105', FAMILY), ended, back)).spans).toMatch(
      /^Iris 01-01..06-30; Iris 09-01..; Milo 01-01..06-30;/,
    );
  });

  test('an end of dental leaves medical alone', async () => {
    const { spans } = await replayed(
      'dean',
      changes('0105', FAMILY),
      changes('0620', [loop(IRIS, `${JAN}-20260630`, { ...END, line: 'DEN' })]),
    );
    expect(spans).toBe('Iris 01-01..; Milo 01-01..; Owen 01-01..');
  });

  test('an end may move either way, and the family follows', async () => {
    const ending = (date: string, end: string) => changes(date, [loop(IRIS, `${JAN}-${end}`, END)]);
    for (const end of ['0531', '0831']) {
      const { spans } = await replayed(
        'dean',
        changes('0105', FAMILY),
        ending('0501', '20260630'),
        ending('0515', `2026${end}`),
      );
      expect(spans.match(/\.\.\d\d-\d\d/g)).toEqual(Array(3).fill(`..${end.slice(0, 2)}-31`));
    }
  });

  test('an end that is backdated past a plan change cuts both plans', async () => {
    const { spans } = await replayed(
      'tennessee',
      full('0105', [loop(IRIS, JAN, { plan: 'PPOV1N' })]),
      full('0505', [loop(IRIS, '20260501', { plan: 'HSAV1N' })]),
      full('0512', [loop(IRIS, '-20260401', { plan: 'HSAV1N' })]),
    );
    expect(spans).toBe('Iris 01-01..03-31 PPOV1N');
  });

  test('a transfer that lists the new line before the old one’s end leaves no gap, week after week', async () => {
    const transfer = [
      loop(IRIS, '20260501', { group: 'G2' }),
      loop(MILO, '20260501', { group: 'G2' }),
      loop(IRIS, '-20260501'),
      loop(MILO, '-20260501'),
    ];
    const weeks = [
      full('0420', transfer),
      full('0427', transfer.toReversed()),
      full('0504', transfer.slice(0, 2)),
    ];
    expect((await replayed('tennessee', full('0105', [FAMILY[0]!, FAMILY[2]!]), ...weeks)).spans).toBe(
      'Iris 01-01..; Milo 01-01..',
    );
  });

  test('two live coverages end one at a time, and copies for other vendors add nothing', async () => {
    const dual = [loop(IRIS, JAN, { plan: 'PPOV1N' }), loop(IRIS, '20260301', { plan: 'HSAV1N' })];
    const later = [loop(IRIS, '-20260701', { plan: 'PPOV1N' }), dual[1]!];
    const files = ['ACME', 'DRUGS'].flatMap((receiver) => [
      full('0305', dual, { receiver }),
      full('0605', later, { receiver }),
    ]);
    expect((await replayed('tennessee', ...files)).spans).toBe(
      'Iris 01-01..06-30 PPOV1N; Iris 03-01.. HSAV1N',
    );
  });

  test('a plan change that is backdated past another leaves one plan to end', async () => {
    const steps = [
      loop(IRIS, '20260301', { plan: 'A' }),
      loop(IRIS, '20260201', { plan: 'B' }),
      loop(IRIS, '-20260630', { plan: 'B', ...END }),
    ];
    expect((await replayed('dean', ...steps.map((step, at) => changes(`0${3 + at}15`, [step])))).spans).toBe(
      'Iris 02-01..06-30 B',
    );
  });

  test('someone who is dropped, and is back months later with the old start, is flagged', async () => {
    const { spans, said } = await replayed(
      'sanford',
      full('0105', FAMILY),
      full('0205', FAMILY.slice(0, 2)),
      full('0705', FAMILY),
    );
    expect(spans).toContain('Milo 01-01..;');
    expect(said).toContain('Hale, Milo: Coverage that had ended on 02/28/2026 is listed again');
  });

  test('a gap stays a gap, even when the sender goes back to the first start date', async () => {
    const steps = [
      loop(IRIS, JAN),
      loop(IRIS, `${JAN}-20260331`, END),
      loop(IRIS, '20260701', { action: '021' }),
      loop(IRIS, JAN, { action: '001' }),
    ];
    const { spans } = await replayed(
      'generic',
      ...steps.map((step, at) => changes(`0${1 + 2 * at}15`, [step])),
    );
    expect(spans).toBe('Iris 01-01..03-31; Iris 07-01..');
  });
});
