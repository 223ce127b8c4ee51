import { describe, expect, test } from 'vitest';
import { changes, FAMILY, full, JAN, OPEN_FAMILY, replayed } from './feeds.ts';
import { IRIS, loop, MILO, NORA, openCarriers, OWEN, type Who } from './support.ts';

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
