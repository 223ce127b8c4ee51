import { expect, test } from 'vitest';
import { FLAT_LAYOUTS } from '../../core/exchange/carriers/gather.ts';
import { fieldsOf } from '../../core/exchange/flat/field-table.ts';
import { differenceTable } from '../../core/model/carriers/carrier-files.ts';
import { carrierMembers } from '../../core/store/tables/carriers.ts';
import { refusalOf, uploadOf } from '../support/desk.ts';
import { IRIS, MILO, NORA, openCarriers, OWEN, type Who } from './support.ts';

// The columns here are taken from the guides, and not from the field tables, so that they check those.
function record(width: number, columns: Record<number, string>) {
  return Object.entries(columns).reduce(
    (text, [from, value]) =>
      text.slice(0, Number(from) - 1) + value + text.slice(Number(from) - 1 + value.length),
    ' '.repeat(width),
  );
}

const subscriberOf = (who: Who) => (who === NORA ? NORA : IRIS).ssn;

function tufts(who: Who, relationship: string, more: Record<number, string> = {}) {
  // prettier-ignore
  return record(1097, {
    1: 'R', 2: subscriberOf(who), 14: who.last, 34: who.first, 55: who.ssn, 64: who.born, 72: relationship, 74: 'F',
    75: '12345000', 95: 'FAM', 99: '4 QUARRY RD', 167: 'ASHFORD', 185: 'TN', 187: '37015', 206: '20260101', 214: '00000000', ...more,
  });
}

function vsp(who: Who, code: string, more: Record<number, string> = {}) {
  const own = who.relation === '18' ? { 1: 'MEM' } : { 1: 'DEP', 109: who.ssn };
  return record(600, {
    ...own,
    4: 'R12345',
    40: subscriberOf(who),
    118: who.last,
    136: who.first,
    152: `F${code}`,
    154: who.born,
    162: '20260101',
    186: 'DIV1',
    ...more,
  });
}

function educators(who: Who, kind: string, card = 'AD') {
  // prettier-ignore
  return record(808, {
    3: subscriberOf(who), 13: 'Iris', 27: 'Hale', 139: card, 159: 'AC', 163: '20260201', 171: '99991231', 179: '20200101',
    191: 'F1', 371: who.first, 385: who.last, 399: 'F', 401: who.born, 449: who.ssn, 495: kind, 497: 'AC',
  });
}

test.for(FLAT_LAYOUTS)('the fields of $name neither overlap nor pass its width', (layout) => {
  for (const isSubscriber of [true, false]) {
    const fields = fieldsOf(layout, isSubscriber);
    expect(
      fields.filter(({ from, length }, at) => from + length > (fields[at + 1]?.from ?? layout.width + 1)),
    ).toEqual([]);
  }
});

test('Tufts: an end on the 1st, a void, an uncovered sponsor and an unknown SSN', async () => {
  const { importing, spans, identities } = await openCarriers();
  const roster = [
    tufts(IRIS, 'DO'),
    tufts(OWEN, '02'),
    tufts(MILO, '18', { 55: '000000000' }),
    tufts(NORA, '01'),
  ];
  expect((await importing(roster.join(''), { asOf: '2026-01-05' })).layout).toBe('tufts');
  expect(spans()).toEqual(['Milo 2026-01-01..', 'Nora 2026-01-01..', 'Owen 2026-01-01..']);
  expect(identities().slice(1, 3)).toEqual([
    'Hale, Owen 410120002 1982-02-03 spouse of 410120001',
    'Hale, Milo null 2015-09-30 dependent of 410120001',
  ]);

  const ends = [
    tufts(OWEN, '02', { 1: 'T', 214: '20260701' }),
    tufts(MILO, '18', { 1: 'T', 214: '20260715' }),
    tufts(NORA, '01', { 1: 'T', 214: '20260301', 222: '368' }),
  ];
  await importing(ends.join(''), { asOf: '2026-07-20' });
  expect(spans()).toEqual(['Milo 2026-01-01..2026-07-15', 'Owen 2026-01-01..2026-06-30']);
});

test('Tufts: records are read with any line ending or none, but not when cut off', async () => {
  const roster = [tufts(IRIS, '01'), tufts(OWEN, '02'), tufts(MILO, '03')];
  const { importing } = await openCarriers();
  const forms = [
    roster.join('\r\n'),
    `${roster.join('')}\n`,
    `\uFEFF${roster.join('\r')}\r\x1a`,
    roster.map((text) => text.trimEnd()).join('\n'),
  ];
  for (const text of forms)
    expect((await importing(text, { dryRun: true })).tally).toMatchObject({ added: 3, bad: 0 });
  for (const ending of ['', '\r\n'])
    expect(await refusalOf(importing(roster.join(ending).slice(0, -900)))).toContain('is cut off');
  expect(await refusalOf(importing(tufts(IRIS, '01') + tufts(OWEN, '99', { 206: '20261301' })))).toMatch(
    /row 2, Relationship code, column 72 \(Hale, Owen\): This must be one of[^]*Effective date, column 206/,
  );
});

test('VSP is kept as vision, and gives no enrollment', async () => {
  const { importing, spans, store } = await openCarriers();
  const { said } = await importing(`${vsp(IRIS, 'A')}\r\n${vsp(OWEN, 'S')}\r\n${vsp(MILO, 'C')}\r\n`, {
    asOf: '2026-01-05',
  });
  await importing(`${vsp(IRIS, 'A')}\r\n${vsp(OWEN, 'S', { 170: '20260101' })}\r\n`, { asOf: '2026-03-28' });
  expect(said).toContain('vision only');
  expect(spans()).toEqual([]);
  expect(store.all(carrierMembers).map(({ lines }) => lines)).toMatchObject([
    [{ line: 'VIS', tier: 'FAM', division: 'DIV1', end: null, isMedical: false }],
    [],
    [{ line: 'VIS', end: '2026-03-31' }],
  ]);
});

test('a flat roster of each layout is compared without being stored', async () => {
  const { desk, importing } = await openCarriers();
  const asOf = '2026-03-05';
  await importing([IRIS, OWEN, MILO].map((who, at) => tufts(who, `0${at + 1}`)).join(''), { asOf });
  await importing([vsp(IRIS, 'B'), vsp(OWEN, 'S')].join('\r\n'), { asOf });
  async function compared(records: string[]) {
    const file = uploadOf('roster_20260305.txt', records.join('\r\n'));
    const { differences } = await desk.call('carrier.compare', { file });
    return differenceTable(differences).rows.map(([finding, name, , what]) => `${finding}: ${name}: ${what}`);
  }
  expect(
    await compared([tufts(IRIS, '01'), tufts(OWEN, '02', { 64: '19820302' }), tufts(NORA, '01')]),
  ).toEqual([
    'Only here: Hale, Milo: Medical',
    'Only on the roster: Pike, Nora: Medical',
    'Details differ: Hale, Owen: Birth date',
  ]);
  expect(await compared([vsp(IRIS, 'C')])).toEqual(['Only here: Hale, Owen: Vision']);
  expect(await compared([educators(IRIS, 'CH'), educators(OWEN, 'SP'), educators(MILO, 'DP')])).toEqual(
    ['Iris', 'Milo', 'Owen'].map((first) => `Details differ: Hale, ${first}: Medical start`),
  );
  expect(await desk.call('carrier.files', {})).toHaveLength(2);
});

test('Educators Mutual: CH is the employee, and ID is dental only', async () => {
  const { desk, spans, identities } = await openCarriers();
  const text = [
    educators(IRIS, 'CH'),
    educators(OWEN, 'SP'),
    educators(MILO, 'DP'),
    educators(NORA, 'CH', 'ID'),
  ].join('\n');
  await desk.call('import.run', { files: [uploadOf('roster_20260214.txt', text)] });
  expect(spans()).toEqual(['Iris 2026-02-01..', 'Milo 2026-02-01..', 'Owen 2026-02-01..']);
  expect(identities().map((line) => line.split(' ')[4])).toEqual(['self', 'spouse', 'child', 'self']);
  expect(await desk.call('carrier.files', {})).toMatchObject([
    { date: '2026-02-14', source: 'educators-mutual', kind: 'full' },
  ]);
});
