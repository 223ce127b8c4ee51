import { describe, expect, test } from 'vitest';
import { changes, full, JAN } from './feeds.ts';
import { IRIS, loop, MILO, NORA, NOW, openCarriers, OWEN, type Who } from './support.ts';

const DEAN = { receiver: '39113' };
const SANFORD = { receiver: 'SHP' };
const listed = (...people: Who[]) => people.map((who) => loop(who, JAN));
const CHILD = { ...MILO, ssn: '' };

async function replayed(...files: string[]) {
  const carriers = await openCarriers();
  const { said } = await carriers.importing(files);
  return { ...carriers, said };
}

describe('nobody is merged or doubled', () => {
  const jose = (middle: string, ssn = '') =>
    loop({ ...MILO, first: 'Jose', ssn }, JAN).replace(/Jose\*?/, `Jose*${middle}`);

  test('twins who differ only in the middle name', async () => {
    const together = await replayed(full('0105', [loop(IRIS, JAN), jose('Luis'), jose('Maria')]));
    expect(together.identities()).toHaveLength(3);
    const apart = await replayed(
      changes('0105', [loop(IRIS, JAN), jose('Luis', '410120011')]),
      changes('0112', [loop(IRIS, JAN), jose('Maria', '410120012')]),
    );
    expect(apart.identities().join()).toMatch(/Jose Luis 410120011.*Jose Maria 410120012/);
  });

  test('newborns whose records are alike are pointed out, and part when they are named', async () => {
    const baby = { ...CHILD, first: 'Baby Boy' };
    const { said, spans } = await replayed(
      full('0105', listed(IRIS, baby, baby)),
      full('0205', listed(IRIS, { ...baby, first: 'Tom' }, { ...baby, first: 'Tim' })),
    );
    expect(said).toContain('has this record twice');
    expect(spans()).toEqual(['Iris 2026-01-01..', 'Tim 2026-01-01..', 'Tom 2026-01-01..']);
  });

  test.for([{ first: 'Mylo' }, { born: '20150903' }, { born: '20160930' }])(
    'a roster that corrects %o of a child with no SSN',
    async (correction) => {
      const { identities } = await replayed(
        full('0105', listed(IRIS, CHILD)),
        full('0205', listed(IRIS, { ...CHILD, ...correction })),
      );
      expect(identities()).toHaveLength(2);
    },
  );

  test('a son who has his father’s name and birthday', async () => {
    const father = { ...OWEN, ssn: '' };
    const son = { ...father, relation: '19', born: '20160203' };
    const { identities } = await replayed(
      full('0105', listed(IRIS, father)),
      changes('0205', listed(IRIS, son)),
    );
    expect(identities()).toHaveLength(3);
  });

  test('a twin who comes later is not taken for a correction', async () => {
    const mila = { ...CHILD, first: 'Mila' };
    const regrouped = loop(CHILD, JAN, { group: 'G2' });
    for (const later of [
      full('0205', [...listed(IRIS, mila), regrouped]),
      changes('0205', listed(IRIS, mila)),
    ])
      expect((await replayed(full('0105', listed(IRIS, CHILD)), later)).identities()).toHaveLength(3);
  });

  test('a roster that corrects a subscriber’s SSN and id at once, unless the old one is still on it', async () => {
    const corrected = [{ ...IRIS, ssn: '410129999' }, OWEN].map((who) => ({ ...who, family: '410129999' }));
    const first = full('0105', listed(IRIS, OWEN));
    const { identities, said } = await replayed(first, full('0205', listed(...corrected)));
    expect(identities()).toEqual([
      'Hale, Iris 410129999 1984-04-12 self of 410129999',
      'Hale, Owen 410120002 1982-02-03 spouse of 410129999',
    ]);
    expect(said).toContain('taken as a correction of the SSN');
    const both = await replayed(first, full('0205', [loop(corrected[0]!, JAN), loop(IRIS, '20260201')]));
    expect(both.identities()).toHaveLength(3);
  });
});

test('a file that ends someone counts as a change, also when it is picked with the one that adds them', async () => {
  const { importing } = await openCarriers();
  const { reports } = await importing([
    full('0605', [loop(IRIS, JAN), loop(OWEN, '-20260630')]),
    full('0105', listed(IRIS, OWEN)),
  ]);
  expect(reports.map(({ tally }) => tally)).toMatchObject([{ changed: 1, unchanged: 1 }, { added: 2 }]);
});

test('after a change of carrier, the old one’s open lines do not outlast the new one’s end', async () => {
  const { spans } = await replayed(
    full('0605', listed(IRIS, OWEN, MILO, NORA), SANFORD),
    changes(
      '0620',
      [IRIS, OWEN].map((who) => loop(who, '20260701')),
      DEAN,
    ),
    changes('0920', [loop(IRIS, '20260701-20260930', { action: '024' })], DEAN),
  );
  expect(spans()).toEqual([
    'Iris 2026-01-01..2026-09-30',
    'Milo 2026-01-01..2026-06-30',
    'Nora 2026-01-01..',
    'Owen 2026-01-01..2026-09-30',
  ]);
});

test('a second line at another carrier leaves the first alone while that one’s files go on', async () => {
  const { spans } = await replayed(
    changes('0105', listed(IRIS), DEAN),
    changes('0305', [loop(IRIS, '20260401-20260630')]),
    changes('0805', listed(NORA), DEAN),
  );
  expect(spans()).toEqual(['Iris 2026-01-01..', 'Nora 2026-01-01..']);
});

test('a void takes back a family’s enrollments from a table, until its file is set aside', async () => {
  const { desk, importing, spans } = await openCarriers();
  const rows = [IRIS, OWEN, MILO].map(({ ssn, first }) => `410120001,${ssn},${first},Hale,Gold,01/01/2026`);
  await importing(['Subscriber SSN,SSN,First Name,Last Name,Plan,Coverage Start', ...rows].join('\n'));
  const before = spans();
  await importing(changes('0105', listed(IRIS, OWEN), DEAN));
  const { said } = await importing(changes('0112', [loop(IRIS, `${JAN}-${JAN}`, { action: '024' })], DEAN));
  expect(spans()).toEqual([]);
  expect(said).toContain('Hale, Milo from 01/01/2026 was removed');
  await desk.call('carrier.setAside', { id: 2, setAside: true });
  expect(spans()).toEqual(before);
  await desk.call('history.undo', {});
  expect(spans()).toEqual([]);
  await importing(changes('0119', listed(IRIS), DEAN));
  expect(spans()).toContain('Iris 2026-01-01.. Gold');
});

describe('what the files leave open is pointed out', () => {
  test('someone who leaves the roster with only the plan year’s end', async () => {
    const [iris, nora] = [IRIS, NORA].map((who) => loop(who, `${JAN}-20261231`));
    const { desk, said } = await replayed(
      full('0105', [iris!, nora!], SANFORD),
      full('0305', [nora!], SANFORD),
    );
    expect(said).toContain('leaves out 1 person');
    const months = await desk.call('carrier.months', { ein: '620000001', taxYear: 2026 }, { now: NOW });
    expect(JSON.stringify(months)).toContain('{"name":"Hale, Iris","finding":"Assumed for Feb–Dec"}');
  });

  test('a tier that drops dependents whom no record ends', async () => {
    const { said } = await replayed(
      full('0105', listed(IRIS, OWEN)),
      changes('0605', [loop(IRIS, '20260601', { action: '001', tier: 'emp' })]),
    );
    expect(said).toContain('The tier is employee only');
  });

  test('an offer that outlasts the files’ end, and a plan code that is none of our plans', async () => {
    const { importing } = await openCarriers();
    await importing([
      'EIN,Plan,Start Date,End Date,Self Insured,Minimum Essential,Minimum Value,Spouse,Dependents,Self-Only Monthly Cost\n620000001,Gold,1/1/2026,12/31/2026,Y,Y,Y,Y,Y,50',
      `EIN,SSN,Plan,Offer Start,Coverage Start\n620000001,${IRIS.ssn},Gold,1/1/2026,1/1/2026`,
    ]);
    const { said } = await importing(
      full('0605', [loop(IRIS, `${JAN}-20260630`, { plan: 'GOLD' }), loop(NORA, JAN, { plan: 'P7' })]),
    );
    expect(said).toContain('Hale, Iris: The files end this person’s own coverage on 06/30/2026');
    expect(said).toContain('None of your plans is called P7,');
  });

  test('a start that moves before it has come', async () => {
    const { said } = await replayed(
      full('0105', [loop(IRIS, '20260201')]),
      full('0112', [loop(IRIS, '20260301')]),
    );
    expect(said).toContain('was to start on 02/01/2026');
  });
});
