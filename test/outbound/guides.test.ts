import { expect, test } from 'vitest';
import { GUIDES } from '../../core/model/carriers/carrier-guides.ts';
import { formatSpan } from '../../core/model/facts/spans.ts';
import { readFamily } from '../../core/store/queries/benefits.ts';
import { carrierFactsOf } from '../../core/store/queries/carriers.ts';
import { openDesk, openTestStore, refusalOf, uploadOf } from '../support/desk.ts';
import { EIN, IRIS, loopsOf, OTTO, segmentsOf, sender, SETUPS, TOWN, ZOE } from './support.ts';

/** X12's own rules, counted apart from the writer. */
function expectSoundEnvelope(text: string) {
  const segments = segmentsOf(text).map((one) => one.split('*'));
  const [isa, gs] = segments as [string[], string[]];
  expect(text.indexOf('~')).toBe(105);
  expect(isa.map((one) => one.length)).toEqual([3, 2, 10, 2, 10, 2, 15, 2, 15, 6, 4, 1, 5, 9, 1, 1, 1]);
  const starts = segments.flatMap(([id], at) => (id === 'ST' ? at : []));
  const ends = segments.flatMap(([id], at) => (id === 'SE' ? at : []));
  expect(ends.map((at) => segments[at])).toEqual(
    starts.map((at, set) => ['SE', String(ends[set]! - at + 1), segments[at]![2]]),
  );
  expect(segments.slice(-2)).toEqual([
    ['GE', String(starts.length), gs[6]],
    ['IEA', '1', isa[13]],
  ]);
  expect(text).not.toMatch(/\*~|[a-z]|[^\r\n -~]/);
}

/** A family changes over three files: an addition, then a dependent's end, a move and a whole family's end. */
async function threeFiles(guide: string, later: string) {
  const office = await sender(guide);
  const first = await office.write({ kind: guide === 'advance' ? 'changes' : 'full' });
  office.on('2026-04-06');
  await office.cover(['Zoe', '4/1/2026']);
  const second = await office.write({ kind: later });
  office.on('2026-07-07');
  await office.cover(['Ben', '1/1/2026', '6/30/2026'], ['Otto', '1/1/2026', '5/31/2026']);
  await office.edit('day', {
    details: { address: { line1: '77 Fir Ave', city: 'Elm', state: 'TN', zip: '38402' } },
  });
  return { office, files: [first, second, await office.write({ kind: later })] };
}

const RUNS = GUIDES.flatMap(({ name, kinds }) =>
  ['full', 'changes'].filter((kind) => kind in kinds).map((kind) => [name, kind] as const),
);

test('every guide has a case here', () => {
  expect(Object.keys(SETUPS).sort()).toEqual(GUIDES.map(({ name }) => name).sort());
});

test.for(RUNS)('%s: %s files read back as the same coverage', async ([guide, kind]) => {
  const { files } = await threeFiles(guide, kind);
  const desk = openDesk();
  await desk.call('import.run', { files: [uploadOf('employers.csv', TOWN[0]!)] });
  for (const { name, text, sent } of files) {
    if (text.startsWith('ISA')) expectSoundEnvelope(text);
    const { reports } = await desk.call(
      'import.run',
      { files: [uploadOf(name, text)], asOf: sent.day },
      { now: new Date('2026-08-01') },
    );
    expect(reports[0]!.problems).toEqual([]);
  }
  const store = openTestStore(desk.databaseFile);
  const people = [IRIS, OTTO, ZOE].flatMap((ssn) => readFamily(store, EIN as never, ssn as never));
  const read = people.map(({ member, spans }) => {
    const { lines, details } = carrierFactsOf(store, member.id)!;
    const covers = guide.startsWith('vsp') ? [{ start: lines[0]!.start, end: lines.at(-1)!.end }] : spans;
    return `${member.name.first} ${member.ssn} ${member.birthDate} ${details.sex} ${member.relationship}: ${covers.map(formatSpan).join('; ')}`;
  });
  const until = (end: string) =>
    guide === 'educators-mutual-flat' ? 'From 01/01/2026' : `01/01/2026 to ${end}`;
  expect(read).toEqual([
    `IRIS ${IRIS} 1985-03-04 F self: From 01/01/2026`,
    `BEN 410550012 1984-01-02 M spouse: ${until('06/30/2026')}`,
    'MILO 410550011 2015-09-30 M child: From 01/01/2026',
    `OTTO ${OTTO} 1970-05-06 M self: ${until('05/31/2026')}`,
    `ZOE ${ZOE} 1999-07-08 F self: From 04/01/2026`,
  ]);
  expect(carrierFactsOf(store, people.at(-1)!.member.id)!.details.address.line1).toBe('77 FIR AVE');
});

const loopOf = (text: string, who: string) => loopsOf(text).find((one) => one.who === who)?.loop;
const envelopeOf = (text: string) =>
  text
    .slice(32, 106)
    .replace(/ +/g, '')
    .replace(/\*\d{9}\*([01])\*/, '*N*$1*');

test('Educators Mutual: the group as receiver, a line for each segment, and an end at one level only', async () => {
  const [audit, , last] = (await threeFiles('educators-mutual', 'changes')).files;
  expect(envelopeOf(audit!.text)).toBe(`ZZ*${EIN}*ZZ*EMIA777777*260310*0930*U*00401*N*1*P*>~`);
  expect(audit!.text).not.toMatch(/~(?!\r\n)/);
  expect(audit!.segments.slice(2, 4)).toEqual(['ST*834*0001', 'BGN*00*EMIA777777*20260310*0930****4']);
  expect(loopOf(audit!.text, 'IRIS')).toBe(
    `INS*Y*18*030*XN*A***FT~REF*0F*${IRIS}~REF*1L*19300~REF*DX*0001~DTP*336*D8*20200203~NM1*IL*1*HALE*IRIS****34*${IRIS}~PER*IP**HP*9315550100~N3*12 OAK ST.~N4*ELM*TN*384010412~DMG*D8*19850304*F~HD*030**HMO**FAM~DTP*348*D8*20260101~REF*1L*1234567~REF*17*00010020~LX*1~NM1*P3*1********72`,
  );
  expect(loopOf(audit!.text, 'MILO')).not.toContain('N3');
  expect(loopOf(last!.text, 'OTTO')).toMatch(/^INS\*Y\*18\*024\*07.*DTP\*357\*D8\*20260531(?!.*HD)/);
  expect(loopOf(last!.text, 'IRIS')).toContain('HD*001**HMO**ECH~DTP*303*D8*20260701~REF');
});

test('Sanford: its names, ends under the line, a new date for a new tier, and an end before the new plan', async () => {
  const { office, files } = await threeFiles('sanford', 'full');
  const { text, name } = files[2]!;
  expect(name).toBe('TOWNOFELM_834_20260707.txt');
  expect(envelopeOf(text)).toBe(`30*${EIN}*ZZ*SHP*260707*0930*^*00501*N*0*P*:~`);
  expect(text).not.toContain('DTP*357');
  expect(loopOf(text, 'IRIS')).toContain('HD*030**HLT**ECH~DTP*348*D8*20260701~REF*1L*SUB1');
  expect(loopOf(text, 'BEN')).toMatch(/N3\*12 OAK.*DTP\*349\*D8\*20260630/);

  await office.call('carrier.savePlan', {
    ...office.scope,
    plan: { plan: 'HSA', planCode: '77', group: '0123456789', policy: 'SUB2' },
  });
  await office.cover(['Zoe', '4/1/2026', '7/31/2026'], ['Zoe', '8/1/2026', '', 'HSA']);
  const next = await office.write({ isOpenEnrollment: true });
  expect(next.name).toBe('OE_TOWNOFELM_834_20260707.txt');
  expect(loopsOf(next.text).map(({ who }) => who)).toEqual(['IRIS', 'MILO', 'ZOE']);
  expect(loopOf(next.text, 'ZOE')).toMatch(
    /349\*D8\*20260731~REF\*1L\*SUB1~HD\*030\*\*HLT\*77\*EMP~DTP\*348\*D8\*20260801/,
  );
  expect((await office.write({ isTest: true })).name).toBe('TEST_TOWNOFELM_834_20260707.txt');
});

test('Dean: the subscriber comes with a dependent, an end has a reason, and a new division is one record', async () => {
  const { office, files } = await threeFiles('dean', 'changes');
  const { text, name, segments } = files[2]!;
  expect(name).toBe('TOWNOFELM_834_P_20260707_093015.dat.pgp');
  expect(envelopeOf(text)).toBe(`ZZ*${EIN}*ZZ*39113*260707*0930*^*00501*N*1*P*:~`);
  expect(segments.slice(4, 7)).toEqual([
    'REF*38*3151',
    `N1*P5*TOWN OF ELM*FI*${EIN}`,
    'N1*IN*DEAN HEALTH PLAN*94*39113',
  ]);
  expect(loopsOf(text).map(({ who, loop }) => `${who} ${loop.split('*').slice(3, 5).join(' ')}`)).toEqual([
    'IRIS 001 29',
    'BEN 024 07',
    'OTTO 024 07',
    'ZOE 001 43',
  ]);
  expect(loopOf(text, 'IRIS')).toMatch(
    /HD\*001\*\*HLT\*\*ECH~DTP\*348\*D8\*20260101~DTP\*303\*D8\*20260701$/,
  );

  await office.edit('iris', { lines: [{ line: 'HLT', start: '8/1/2026', group: '31599' }] });
  const moved = loopsOf((await office.write()).text);
  expect(moved.map(({ who }) => who)).toEqual(['IRIS', 'MILO']);
  expect(moved[1]!.loop).toMatch(/^INS\*N\*19\*001.*REF\*1L\*31599.*HD\*001\*\*HLT~DTP\*348\*D8\*20260801$/);
});

test('Anthem: RX to load, counts, a reason on each change, and an old name with no SSN', async () => {
  const { office, files } = await threeFiles('anthem', 'changes');
  expect(files[0]!.name).toMatch(/^[A-Z0-9]+\.txt$/);
  expect(files[0]!.segments[3]).toMatch(/\*RX$/);
  expect(files[0]!.segments.slice(5, 10)).toEqual([
    'QTY*ET*2',
    'QTY*DT*2',
    'QTY*TO*4',
    `N1*P5*TOWN OF ELM*FI*${EIN}`,
    'N1*IN*ANTHEM BLUE CROSS*FI*953760001',
  ]);
  expect(loopOf(files[1]!.text, 'ZOE')).toMatch(/^INS\*Y\*18\*021\*28.*DTP\*356\*D8\*20260401/);
  expect(loopOf(files[2]!.text, 'OTTO')).toContain(
    'HD*024**HLT*HEALTH 1*EMP~DTP*348*D8*20260101~DTP*349*D8*20260531',
  );
  await office.edit('milo', { name: { last: 'Stone' }, details: { sex: 'U' } });
  expect(await office.gaps()).toEqual([
    '! Stone, Milo: The sex is missing. This carrier takes F or M.',
    expect.stringContaining('? O’Day, Zoë: The roster has another address'),
  ]);
  await office.edit('milo', { details: { sex: 'M' } });
  expect(loopOf((await office.write({ kind: 'changes' })).text, 'MILO')).toMatch(
    /^INS\*N\*19\*001\*25.*NM1\*74\*1\*STONE.*NM1\*70\*1\*HALE\*MILO~HD/,
  );
  expect((await office.write({ kind: 'audit' })).segments[3]).toMatch(/\*4$/);
});

test('UnitedHealth: two submission IDs, padded numbers, the positional plan code, and an end sent once', async () => {
  const { office, files } = await threeFiles('unitedhealth', 'changes');
  const { text, segments } = files[0]!;
  expect(envelopeOf(text)).toBe(`30*${EIN}*30*411289245*260310*0930*U*00401*N*0*P*:~`);
  expect(segments[1]).toMatch(/^GS\*BE\*\d+\*CES\*.*004010X095A1$/);
  expect([text, files[1]!.text].map((one) => /REF\*38\*(\w+)/.exec(one)![1])).toEqual(['ELMFULL', 'ELMCHG']);
  expect(loopOf(text, 'MILO')).toMatch(
    /REF\*1L\*0123456~.*N3\*12 OAK ST~.*DMG\*D8\*20150930\*M\*R~HD\*030\*\*HLT\*00010002TT~DTP.*REF\*1L\*0000702$/,
  );

  await office.edit('day', {
    name: { first: 'Zoë-Wilhelmina', last: 'O’Day-Featherstonehaugh', suffix: 'Jr.' },
    details: { cobraEvent: '2' },
    lines: [{ line: 'HLT', benefitStatus: 'C' }],
  });
  await office.cover(['Milo', '1/1/2026', '7/31/2026'], ['Iris', '1/1/2026', '12/31/2026']);
  const next = await office.write();
  expect(loopOf(next.text, 'ZOE WILHELMI')).toMatch(
    /\*C\*\*2\*PT~.*NM1\*IL\*1\*ODAY FEATHERSTONE JR\*.*\*00010002TTTY\*/,
  );
  expect(next.gaps.map(({ message }) => message)).toContain(
    'The name is cut to ODAY FEATHERSTONE JR, ZOE WILHELMI.',
  );
  expect(next.text.match(/DTP\*349\*D8\*\d+/g)).toEqual(['DTP*349*D8*20260731']);
  expect(loopOf((await office.write()).text, 'MILO')).toBeUndefined();

  await office.call('carrier.savePlan', {
    ...office.scope,
    plan: { plan: 'Town PPO', line: 'MM', planCode: '00010001 EXM' },
  });
  expect(loopOf((await office.write()).text, 'IRIS')).toContain('HD*030**MM*00010001    EXM*');
});

test('AmeriHealth: nothing after a terminator, an audit with no changes in it, and the whole family resent', async () => {
  const { office, files } = await threeFiles('amerihealth-nj', 'changes');
  const { text, segments } = files[2]!;
  expect(envelopeOf(text)).toBe('ZZ*TP123456*33*95044*260707*0930*U*00401*N*0*P*:~');
  expect(text).not.toMatch(/[\r\n]/);
  expect(segments[4]).toBe('DTP*007*D8*20260707');
  expect(loopOf(text, 'MILO')).toContain('HD*001**HLT*MM10-362~DTP*303*D8*20260707~REF*1L*778899');
  expect(loopOf(text, 'BEN')).toMatch(/\*024\*.*DTP\*357\*D8\*20260630(?!.*HD)/);
  await office.cover(['Zoe', '4/1/2026', '7/31/2026']);
  const audit = await office.write({ kind: 'audit' });
  expect(audit.segments.filter((one) => /^(INS|HD)/.test(one)).every((one) => one.includes('*030*'))).toBe(
    true,
  );
  expect(audit.text).not.toMatch(/DTP\*3(49|57)/);
  expect(loopOf((await office.write()).text, 'ZOE')).toContain('DTP*357*D8*20260731');
});

test('Advance: changes only, the end of everything in INS12, and income with disability', async () => {
  const { office, files } = await threeFiles('advance', 'changes');
  expect(envelopeOf(files[0]!.text)).toBe('ZZ*0001234*ZZ*ASKINC*260310*0930*U*00401*N*0*P*:~');
  expect(files[0]!.text).toMatch(
    /\*ASK INC\*2026.*\*2~REF\*38\*4400~.*N1\*IN\*ADVANCE INSURANCE COMPANY\*FI\*860269558~/,
  );
  expect(loopOf(files[2]!.text, 'OTTO')).toMatch(
    /^INS\*Y\*18\*024\*07\*A\*\*\*FT\*\*\*D8\*20260531~(?!.*HD)/,
  );
  expect(loopOf(files[2]!.text, 'ZOE')).toMatch(/^INS\*Y\*18\*001\*AI/);
  expect(await refusalOf(office.write({ kind: 'full' }))).toContain('takes only: changes');
  await office.call('carrier.savePlan', {
    ...office.scope,
    plan: { plan: '', line: 'LTD', group: '4400-01' },
  });
  await office.edit('iris', { lines: [{ line: 'LTD', start: '7/1/2026' }] });
  expect(loopOf((await office.write()).text, 'IRIS')).toMatch(
    /^INS\*Y\*18\*001.*ICM\*7\*52000.00~HD\*021\*\*LTD\*\*EMP~DTP\*348\*D8\*20260701$/,
  );
  await office.edit('iris', { lines: [{ line: 'LTD', start: '7/1/2026', end: '7/31/2026' }] });
  expect(loopOf((await office.write()).text, 'IRIS')).toMatch(
    /^INS\*Y\*18\*001.*HD\*024\*\*LTD\*\*EMP~DTP\*349\*D8\*20260731$/,
  );
});

test('VSP: its separators, tiers on subscribers only, a tier’s date until it passes, and a transfer as two records', async () => {
  const { office, files } = await threeFiles('vsp', 'full');
  const { text, name } = files[2]!;
  expect(name).toBe('a1234567');
  expect(envelopeOf(text)).toBe(`30*${EIN}*30*94-1632821*260707*0930*=*00501*N*0*P*>~`);
  expect(loopOf(text, 'IRIS')).toMatch(
    /REF\*DX\*0002~.*HD\*030\*\*VIS\*\*ECH~DTP\*348\*D8\*20260101~DTP\*303\*D8\*20260701$/,
  );
  expect(loopOf(text, 'MILO')).toMatch(/HD\*030\*\*VIS~DTP\*348\*D8\*20260101$/);
  await office.cover(['Zoe', '4/1/2026', '7/31/2026']);
  await office.edit('day', {
    lines: [{ line: 'VIS', planCode: 'Town PPO', start: '8/1/2026', division: '0003' }],
  });
  const moved = loopsOf((await office.write({ kind: 'changes' })).text).map(({ loop }) => loop);
  expect(moved).toEqual([
    expect.stringMatching(/^INS\*Y\*18\*024.*DX\*0002.*VIS\*\*IND.*349\*D8\*20260731$/),
    expect.stringMatching(/^INS\*Y\*18\*021.*DX\*0003.*348\*D8\*20260801$/),
  ]);
  const trial = await office.write({ isTest: true });
  expect([trial.name, trial.text.includes('DTP*303')]).toEqual(['t1234567', false]);
});

const columns = (record: string, ...places: [number, number][]) =>
  places.map(([from, to]) => record.slice(from - 1, to).trimEnd()).join('|');

test('Tufts: 1,097 columns with no line breaks, its own codes, and an uncovered sponsor', async () => {
  const { office, files } = await threeFiles('tufts', 'changes');
  const records = (text: string) =>
    text
      .match(/.{1097}/g)!
      .map((one) => columns(one, [1, 1], [34, 52], [72, 73], [95, 98], [206, 213], [214, 221], [222, 225]));
  expect(files[0]!.text).toMatch(/^(?:[A-Z0-9 ]{1097}){4}$/);
  expect(
    columns(
      files[0]!.text,
      [2, 13],
      [14, 33],
      [55, 63],
      [64, 71],
      [74, 94],
      [99, 132],
      [167, 184],
      [185, 205],
    ),
  ).toBe(`${IRIS}|HALE|${IRIS}|19850304|F55501|12 OAK ST|ELM|TN3840104129315550100`);
  expect(records(files[2]!.text)).toEqual([
    'C|IRIS|01|P1F1|20260701|00000000|406',
    'T|BEN|02|P1FA|20260101|20260630|',
    'C|MILO|03|P1F1|20260701|00000000|406',
    'T|OTTO|01|P1IN|20260101|20260531|',
    'C|ZOE|01|P1IN|20260401|00000000|406',
  ]);
  await office.cover(['Iris', '1/1/2026', '7/31/2026'], ['Zoe', '4/1/2026', '8/1/2026']);
  await office.edit('iris', { lines: [{ line: 'HLT', start: '8/1/2026', tier: 'E1D' }] });
  expect(records((await office.write()).text)).toEqual([
    'R|IRIS|DO|P12C|20260801|00000000|',
    'R|MILO|03|P12C|20260801|00000000|',
    'R|ZOE|01|P1IN|20260401|20260802|',
  ]);
});

test('VSP’s flat file: 600 columns a line, each dependent after the subscriber', async () => {
  const { files } = await threeFiles('vsp-flat', 'changes');
  const { text, name } = files[2]!;
  expect([name, /^(?:[ -`]{600}\r\n)+$/.test(text)]).toEqual(['g1234567', true]);
  expect(
    text
      .split('\r\n')
      .slice(0, 2)
      .map((one) =>
        columns(
          one,
          [1, 9],
          [40, 48],
          [109, 117],
          [136, 147],
          [152, 169],
          [170, 177],
          [178, 185],
          [186, 215],
        ),
      ),
  ).toEqual([
    `MEMC99999|${IRIS}||IRIS|FD1985030420260101||20260701|0002`,
    `DEPE99999|${IRIS}|410550012|BEN|MS1984010220260101|20260630||0002`,
  ]);
});

test('Educators Mutual’s flat file: 808 columns of active members, and a word about each end that it cannot carry', async () => {
  const { files } = await threeFiles('educators-mutual-flat', 'full');
  const { text, gaps } = files[2]!;
  expect(text).toMatch(/^(?:[A-Z0-9 ]{808}\r\n){3}$/);
  expect(
    columns(
      text.split('\r\n')[1]!,
      [3, 12],
      [13, 26],
      [139, 140],
      [159, 186],
      [191, 192],
      [205, 206],
      [319, 338],
      [371, 384],
      [399, 408],
      [449, 458],
      [495, 500],
    ),
  ).toBe(`${IRIS}|IRIS|AD|AC  202601019999123120200203|F1|PA|9315550100|MILO|M 20150930|410550011|DPAC`);
  expect(gaps.filter(({ message }) => message.includes('cannot say so')).map(({ who }) => who)).toEqual([
    'Hale, Ben',
    'Voss, Otto',
  ]);
});

test('a roster that carries no ends has the tier of its own day, not next month’s', async () => {
  const [flat, audit] = [await sender('educators-mutual-flat'), await sender('amerihealth-nj')];
  for (const office of [flat, audit])
    await office.cover(['Ben', '1/1/2026', '3/31/2026'], ['Milo', '1/1/2026', '3/31/2026']);
  const records = (await flat.write()).text.split('\r\n').slice(0, 3);
  expect(records.map((one) => columns(one, [191, 192]))).toEqual(['F1', 'F1', 'F1']);
  await audit.write({ kind: 'changes' });
  const { text } = await audit.write({ kind: 'audit' });
  expect(loopOf(text, 'IRIS')).toContain('*MM10-362*FAM~');
  expect(loopOf(text, 'BEN')).toMatch(/DTP\*348\*D8\*20260101~REF/);
});

test('UnitedHealth gets all of a person’s lines when one of them changes', async () => {
  const office = await sender('unitedhealth');
  await office.call('carrier.savePlan', {
    ...office.scope,
    plan: { ...SETUPS.unitedhealth![1], plan: '', line: 'DEN' },
  });
  await office.write();
  await office.edit('otto', { lines: [{ line: 'DEN', start: '4/1/2026' }] });
  expect(loopOf((await office.write({ kind: 'changes' })).text, 'OTTO')).toMatch(
    /^INS\*Y\*18\*001.*HD\*001\*\*HLT.*HD\*021\*\*DEN/,
  );
});
