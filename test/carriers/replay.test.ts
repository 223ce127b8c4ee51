import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { carrierMembers } from '../../core/store/tables/carriers.ts';
import { refusalOf } from '../support/desk.ts';
import {
  EMPLOYER_CSV,
  interchange,
  IRIS,
  loop,
  MILO,
  NORA,
  NOW,
  openCarriers,
  OWEN,
  type Heading,
  type Who,
} from './support.ts';

const full = (date: string, loops: string[], heading: Heading = {}) =>
  interchange(loops, { date: `2026${date}`, ...heading });
const changes = (date: string, loops: string[], heading: Heading = {}) =>
  full(date, loops, { action: '2', ...heading });
const JAN = '20260101';
const END = { action: '024' };
const FAMILY = [loop(IRIS, JAN, { tier: 'FAM' }), loop(OWEN, JAN), loop(MILO, JAN)];
const OPEN_FAMILY = ['Iris 2026-01-01..', 'Milo 2026-01-01..', 'Owen 2026-01-01..'];

/** The spans that the files give, without the year. */
async function replayed(source: string, ...files: string[]) {
  const { importing, spans, identities } = await openCarriers();
  const { said } = await importing(files, { source });
  return { spans: spans().join('; ').replaceAll('2026-', ''), said, identities: identities() };
}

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
  ] as const)('%s is recognised from the envelope', async ([name, heading]) => {
    const { said } = await (await openCarriers()).importing(full('0105', FAMILY, heading), { dryRun: true });
    expect(said).toContain(`Read with the profile ${name},`);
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

describe('who is who', () => {
  const BABY: Who = { ...MILO, first: 'Baby Boy', born: '20260310', ssn: '' };
  const twin = (who: Partial<Who>, order: number) =>
    loop({ ...BABY, ...who }, '20260310', { ins: `${'*'.repeat(12)}${order}` });

  test.for(['SPO', 'SPC', 'CHD', 'DEP'])(
    'tier %s lists the subscriber without covering them',
    async (tier) => {
      const dependentsOnly = (start: string) => [loop(IRIS, start, { tier }), loop(OWEN, start)];
      expect((await replayed('tennessee', full('0105', dependentsOnly(JAN)))).spans).toBe('Owen 01-01..');
      const { spans } = await replayed(
        'tennessee',
        full('0105', FAMILY.slice(0, 2)),
        full('0605', dependentsOnly('20260601')),
      );
      expect(spans).toBe('Iris 01-01..05-31; Owen 01-01..');
    },
  );

  test('a corrected name, birth date or SSN changes the person and adds no other', async () => {
    const was = (who: Who) => `NM1*70*1*${who.last}*${who.first}****34*${who.ssn}~DMG*D8*${who.born}`;
    const corrected = [
      loop({ ...IRIS, ssn: '410129999', last: 'Stone', family: 'E999' }, null, {
        action: '001',
        named: was(IRIS),
      }).replace('NM1*IL', 'NM1*74'),
      loop({ ...MILO, first: 'Miles', born: '20150903', ssn: '410128888', family: 'E999' }, null, {
        action: '001',
        named: was(MILO),
      }),
    ];
    const { importing, spans, identities } = await openCarriers();
    await importing(changes('0105', FAMILY));
    await importing(changes('0205', corrected));
    expect(spans()).toEqual(OPEN_FAMILY.map((span) => span.replace('Milo', 'Miles')));
    expect(identities()).toEqual([
      'Stone, Iris 410129999 1984-04-12 self of 410129999',
      'Hale, Owen 410120002 1982-02-03 spouse of 410129999',
      'Hale, Miles 410128888 2015-09-03 child of 410129999',
    ]);
  });

  test('a newborn gains a name, then a wrong SSN, then the right one', async () => {
    const stages = [
      BABY,
      { ...BABY, first: 'Theo' },
      { ...BABY, first: 'Theo', ssn: '410127777' },
      { ...BABY, first: 'Theo', ssn: '410120010' },
    ];
    const { spans, identities } = await replayed(
      'tennessee',
      ...stages.map((who, at) => full(`0${4 + at}05`, [FAMILY[0]!, loop(who, '20260310')])),
    );
    expect(spans).toBe('Iris 01-01..; Theo 03-10..');
    expect(identities[1]).toContain('410120010');
  });

  test.for(['', '999999999', '410127777'])(
    'twins who both have the SSN “%s” stay two people',
    async (ssn) => {
      const { spans, identities } = await replayed(
        'tennessee',
        full('0405', [FAMILY[0]!, twin({ first: 'Ada', ssn }, 1), twin({ first: 'Eve', ssn }, 2)]),
        full('0505', [
          twin({ first: 'Eve', ssn: '410120012' }, 2),
          twin({ first: 'Ada', ssn: '410120011' }, 1),
          FAMILY[0]!,
        ]),
      );
      expect(spans).toBe('Ada 03-10..; Eve 03-10..; Iris 01-01..');
      expect(identities.join()).toMatch(/Ada 410120011.*Eve 410120012/);
    },
  );

  test('two subscribers with one filler SSN are not merged', async () => {
    const { spans, said } = await replayed(
      'generic',
      full(
        '0105',
        [IRIS, NORA].map((who) => loop({ ...who, ssn: '999999999' }, JAN)),
      ),
    );
    expect(spans).toBe('Iris 01-01..');
    expect(said).toContain('Pike, Nora: Another subscriber has the same SSN');
  });

  test('survivors stay covered under a dead subscriber, until one takes a contract of their own', async () => {
    const death = [
      loop(IRIS, JAN, { ins: '***TE***D8*20260412' }),
      loop(OWEN, JAN, { status: 'S' }),
      loop(MILO, JAN, { status: 'S' }),
    ];
    const own = loop({ ...OWEN, relation: '18', family: 'E300' }, '20260801', { status: 'S' });
    const { spans } = await replayed(
      'unitedhealth',
      full('0105', FAMILY),
      full('0505', death),
      changes('0725', [own]),
    );
    expect(spans).toBe('Iris 01-01..04-12; Milo 01-01..; Owen 01-01..07-31; Owen 08-01..');
  });

  test('a dependent whose subscriber no file names is placed by the employee number', async () => {
    const { importing, identities } = await openCarriers();
    await importing(
      'EIN,SSN,Employee Number,First Name,Last Name,Hire Date\n62-0000001,410-12-0001,7788,Iris,Hale,01/01/2020\n',
    );
    await importing(changes('0105', [loop({ ...MILO, family: '00007788' }, JAN)]), { source: 'tennessee' });
    expect(identities()).toEqual(['Hale, Milo 410120003 2015-09-30 child of 410120001']);
  });
});

describe('across imports', () => {
  test('the same file again changes nothing, and undo takes back the file with its enrollments', async () => {
    const { desk, importing, spans } = await openCarriers();
    expect((await importing(full('0105', FAMILY))).tally).toMatchObject({ added: 3 });
    const again = await importing(full('0105', FAMILY));
    expect([again.summary.totalRows, again.tally.unchanged]).toEqual([0, 3]);
    const exported = Buffer.from(
      (await desk.call('export.layout', { layout: 'enrollments' })).bytes,
    ).toString();
    expect(exported).toContain('410-12-0001,410-12-0003,Milo,,Hale,,09/30/2015,Child,,01/01/2026,');
    expect((await importing(exported)).summary.totalRows).toBe(0);

    expect((await importing(changes('0620', [loop(MILO, `${JAN}-20260630`, END)]))).tally).toMatchObject({
      changed: 1,
    });
    await desk.call('history.undo', {});
    expect(spans()).toEqual(OPEN_FAMILY);
    await importing(full('0705', FAMILY));
    expect(spans()).toEqual(OPEN_FAMILY);
  });

  test('a file that is set aside no longer counts, until it is restored', async () => {
    const { desk, importing, spans, identities } = await openCarriers();
    await importing([full('0105', [...FAMILY, loop(NORA, JAN)]), full('0205', FAMILY)]);
    await desk.call('carrier.setAside', { id: 1, setAside: true });
    expect([spans(), identities().length]).toEqual([OPEN_FAMILY, 3]);
    await desk.call('carrier.setAside', { id: 1, setAside: false });
    expect(spans()).toContain('Nora 2026-01-01..');
  });

  test('a file ends enrollments that came from a table, and setting it aside gives them back', async () => {
    const { desk, importing, spans } = await openCarriers();
    const rows = [IRIS, OWEN, MILO].map(({ ssn, first }) => `410120001,${ssn},${first},Hale,Gold,01/01/2026`);
    await importing(['Subscriber SSN,SSN,First Name,Last Name,Plan,Coverage Start', ...rows].join('\n'));
    await importing(full('0105', [loop(IRIS, JAN, { plan: 'G7' })]));
    const { said } = await importing(
      changes('0620', [loop(IRIS, '-20260630', END), loop(OWEN, '-20260531', END)]),
    );
    expect(spans()).toEqual([
      'Iris 2026-01-01..2026-06-30 Gold',
      'Milo 2026-01-01..2026-06-30 Gold',
      'Owen 2026-01-01..2026-05-31 Gold',
    ]);
    expect(said).toContain('Hale, Milo, whom no carrier file lists, was ended');
    await desk.call('carrier.setAside', { id: 2, setAside: true });
    expect(spans()).toEqual(OPEN_FAMILY.map((span) => `${span} Gold`));
  });

  test('a bad date refuses the import; skipped, it does not end the person’s coverage', async () => {
    const { importing, spans } = await openCarriers();
    await importing(full('0105', FAMILY), { source: 'sanford' });
    const damaged = full('0205', [...FAMILY.slice(0, 2), loop(MILO, '20260231')]);
    expect(await refusalOf(importing(damaged))).toMatch(
      /row 25, DTP\*348 \(Hale, Milo\): This is not a date/,
    );
    await importing(damaged, { skipBadRows: true });
    expect(spans()).toEqual(OPEN_FAMILY);
  });

  test('a file goes to the employer that it names, or else to --ein or the only one', async () => {
    const stranger = full('0105', FAMILY, { ein: '629999999' });
    expect((await (await openCarriers()).importing(stranger)).said).toContain('It went to 62-0000001');
    const { desk, importing } = await openCarriers(`${EMPLOYER_CSV}2026,62-0000002,Ashford Library,C\n`);
    expect(await refusalOf(importing(stranger))).toContain('add --ein');
    expect((await importing(full('0105', FAMILY), { ein: '620000002' })).tally.skipped).toBe(3);
    await importing(stranger, { ein: '620000002' });
    await importing(full('0105', FAMILY));
    expect((await desk.call('carrier.files', {})).map(({ ein }) => ein)).toEqual(['620000002', '620000001']);
  });

  test('months that no file shows are flagged, for the carrier and for each person', async () => {
    const { desk, importing } = await openCarriers();
    const december = [loop(IRIS, '20261001', { tier: 'EMP' }), loop(NORA, '-20261201')];
    const { said } = await importing([full('0105', FAMILY.slice(0, 2)), full('1105', december)], {
      source: 'generic',
    });
    expect(said).toContain('No file for ACME HEALTH gives evidence for Feb–Oct 2026');
    const [found] = await desk.call('carrier.months', { taxYear: 2026 }, { now: NOW });
    expect(found!.people).toEqual([
      { name: 'Hale, Iris', finding: 'Assumed for Feb–Sep, Dec' },
      { name: 'Hale, Owen', finding: 'Assumed for Feb–Dec' },
      { name: 'Pike, Nora', finding: 'No file gives the start' },
    ]);
  });
});

describe('a generated year', () => {
  /** For each person and month: not covered, or a plan and tier. */
  const year = fc.array(
    fc.array(fc.constantFrom('', '', 'PPOV1N*EMP', 'PPOV1N*FAM', 'HSAV1N*EMP'), {
      minLength: 6,
      maxLength: 6,
    }),
    { minLength: 2, maxLength: 3 },
  );
  const day = (month: number, of: string) => `2026${String(month + 1).padStart(2, '0')}${of}`;
  const lastDay = (month: number) => day(month, String(new Date(2026, month + 1, 0).getDate()));

  function loopsFor(source: string, who: Who, months: string[], month: number) {
    const [now, before] = [months[month]!, months[month - 1] ?? ''];
    const since = (last: number) =>
      months.slice(0, last).findLastIndex((terms) => terms !== months[last]) + 1;
    const [plan, tier] = (now || before).split('*') as [string, string];
    if (now)
      return source === 'dean' && now === before
        ? []
        : [loop(who, day(since(month), '01'), { plan, tier, action: source === 'dean' ? '021' : '030' })];
    if (!before) return [];
    const dates =
      source === 'tennessee'
        ? `-${day(month, '01')}`
        : `${day(since(month - 1), '01')}-${lastDay(month - 1)}`;
    return [loop(who, dates, { plan, tier, ...END })];
  }

  test('gives the true months, whatever the source and the order of import', async () => {
    const { desk, importing, spans } = await openCarriers();
    const order = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 });
    await fc.assert(
      fc.asyncProperty(
        year,
        fc.constantFrom('tennessee', 'dean', 'sanford'),
        order,
        fc.integer({ min: 1, max: 5 }),
        async (people, source, picked, split) => {
          const who = (at: number): Who => ({
            ...NORA,
            first: `P${at}`,
            ssn: `41012010${at}`,
            family: `F${at}`,
          });
          const files = picked.map((month) =>
            interchange(
              people.flatMap((months, at) => loopsFor(source, who(at), months, month)),
              { date: day(month, '05'), action: source === 'dean' ? '2' : '4' },
            ),
          );
          for (const part of [files.slice(0, split), files.slice(split)]) await importing(part, { source });
          const found = spans().map((span) => /^P(\d) (.+)\.\.(\S*) (\w+)$/.exec(span)!);
          for (const _ of [1, 2]) await desk.call('history.undo', {});
          const plansIn = (at: number, month: number) =>
            found
              .filter(
                ([, person, start, end]) =>
                  Number(person) === at &&
                  Number(start!.slice(5, 7)) <= month + 1 &&
                  (!end || Number(end.slice(5, 7)) > month),
              )
              .map((span) => span[4]);
          expect(people.map((months, at) => months.map((_, month) => plansIn(at, month).join()))).toEqual(
            people.map((months) => months.map((terms) => terms.split('*')[0])),
          );
        },
      ),
    );
  });
});
