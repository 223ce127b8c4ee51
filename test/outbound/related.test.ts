import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../core/model/refusal.ts';
import { openDesk, refusalOf, uploadFrom, uploadOf } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sharedPath } from '../support/shared.ts';
import { EIN, fromCarrier, IRIS, OTTO, sender, ZOE } from './support.ts';

type Read = {
  readings: {
    title: string;
    sentences: string[];
    tables: { label: string; rows: string[][] }[];
    text?: string;
  }[];
};

function words({ readings }: Read) {
  const lines = readings.flatMap(({ title, sentences, tables, text }) => [
    title,
    ...sentences,
    ...tables.flatMap(({ label, rows }) => rows.map((row) => `${label}: ${row.join(' | ')}`)),
    text ?? '',
  ]);
  return lines.join('\n');
}

test.for([
  ['999', 'IK'],
  ['997', 'AK'],
])('a %s names the file, the person and the fault', async ([type, prefix]) => {
  const office = await sender('sanford');
  const { sent, segments } = await office.write();
  const position = segments.indexOf('DMG*D8*20150930*M') - 1;
  const read = await office.read(
    fromCarrier(
      type!,
      `AK1*BE*${sent.control}~AK2*834*0001~${prefix}3*DMG*${position}**8~${prefix}4*2*1251*8*20150930~${prefix}3*NM1*${position + 8}**8~${prefix}4*9*67*7*${OTTO}~${prefix}5*R*5~AK9*R*1*1*0`,
    ),
  );
  expect(words(read)).toContain(
    `The file was rejected (${type})\nIt answers TOWNOFELM_834_20260310.txt (full roster for sanford`,
  );
  expect(read.readings[0]!.tables[0]!.rows).toEqual([
    [
      'Hale, Milo',
      `Birth date and sex (set 0001, segment ${position}), value 2`,
      'The date is not valid',
      '20150930',
    ],
    ['Voss, Otto', expect.stringContaining('Name or SSN'), 'The code is not valid', 'XXXXX0002'],
  ]);
  expect(read.answers).toEqual([{ fileId: sent.id, status: 'rejected' }]);
});

test('a TA1 and an 864 find their file, and a late receipt does not undo a rejection', async () => {
  const office = await sender('sanford');
  const { sent } = await office.write();
  const control = String(sent.control).padStart(9, '0');
  const ta1 = (verdict: string) =>
    office.read(
      `${fromCarrier('999', '').slice(0, 106)}TA1*${control}*260310*0930*${verdict}~IEA*0*000000009~`,
    );
  expect((await ta1('A*000')).answers).toEqual([{ fileId: sent.id, status: 'received' }]);
  const rejected = await ta1('R*025');
  expect(words(rejected)).toMatch(
    /rejected unopened[^]*It answers TOWNOFELM[^]*The control number was used before/,
  );
  await office.call('carrier.recordAnswers', { answers: rejected.answers });
  expect((await ta1('A*000')).answers).toEqual([]);

  const report = fromCarrier(
    '864',
    `BMG*00*STATUS~MIT*1*ERROR REPORT~MSG*  ISA CONTROL #: ${control}*SS~MSG*  HALE,  IRIS   ${IRIS}  410-55-0011*SS`,
  );
  expect(words(await office.read(report))).toMatch(
    /It answers TOWNOFELM[^]*#: \d{9}\n {2}HALE, {2}IRIS {3}XXXXX0001 {2}XXX-XX-0011$/,
  );
  expect(words(await office.read(report, { showSsns: true }))).toContain(IRIS);
  expect(words(await office.read(fromCarrier('999', 'AK1*BE*5~AK9*A*1*1*1')))).toContain(
    'not a file that was written here',
  );
  expect(words(await office.read(fromCarrier('999', `AK1*BE*${control}`)))).toContain('no verdict');
});

test('an 820 is written from the enrollments and premiums, and reads back in balance', async () => {
  const office = await sender('sanford');
  const pay = (options = {}) =>
    office.opened(
      office.call('carrier.pay', {
        ...office.scope,
        year: 2026,
        month: 3,
        trace: '10442',
        folder: scratchFolder(),
        ...options,
      }),
    );
  expect(await refusalOf(pay())).toContain('Town PPO has no premium for “Family”');
  await office.call('carrier.savePlan', {
    ...office.scope,
    plan: { plan: 'Town PPO', premiums: { EMP: 61240, FAM: 171000 } },
  });
  await office.cover(['Zoe', '3/16/2026']);
  const { segments, text, gaps } = await pay();
  expect(segments[1]).toMatch(/^GS\*RA\*.*004010X061A1$/);
  expect(segments.slice(3, 12)).toEqual([
    `BPR*I*2934.80*C*CHK******1${EIN}******20260310`,
    `TRN*3*10442*1${EIN}`,
    'DTM*582****RD8*20260301-20260331',
    'N1*PE*SHP*FI*450409348',
    `N1*PR*TOWN OF ELM*65*${EIN}`,
    `ENT*1*2J*34*${IRIS}`,
    'NM1*QE*1*HALE*IRIS',
    'RMR*AZ*SUB1**1710.00',
    'DTM*582****RD8*20260301-20260331',
  ]);
  expect(gaps.map(({ who }) => who)).toEqual(['O’Day, Zoë']);
  const read = await office.read(text);
  expect([read.warnings, read.readings[0]!.tone]).toEqual([[], 'good']);
  expect(words(read)).toContain('3 people, compared with the plans of sanford');
  expect((await pay({ invoice: 'inv-7', method: 'ACH', month: 2 })).text).toMatch(
    /BPR\*I\*2322.40\*C\*ACH\*CCP.*RMR\*IK\*INV-7/,
  );
});

test('an 820 from elsewhere: its totals, who is paid but not enrolled, and who is enrolled but not paid', async () => {
  const office = await sender('generic');
  await office.cover(['Zoe', '1/1/2026', '1/31/2026']);
  const read = await office.read(
    fromCarrier(
      '820',
      `BPR*I*1500*C*CHK~DTM*582****RD8*20260301-20260331~N1*PE*X~N1*PR*TOWN*FI*${EIN}~
      ENT*1*2J*ZZ*77~NM1*QE*1*HALE*IRIS~RMR*AZ*1**900*1000~ADX*-50*52~
      ENT*2*2J*34*${ZOE}~NM1*QE*1*ODAY*ZOE~RMR*AZ*1**300~RMR*AZ*1**-300~DTM*582****RD8*20260201-20260228~
      ENT*3*2J*34*410559999~NM1*QE*1*NOBODY*NED~RMR*AZ*1**400`,
    ),
  );
  expect(words(read).split('\n').slice(2, -1)).toEqual([
    'The lines add up to $1,300.00, which is $200.00 less than the total.',
    'It names 3 people, compared with all medical enrollments for 03/01/2026 to 03/31/2026.',
    'Paid but not enrolled: 2. Enrolled but not paid: 1.',
    'Amounts that do not add up: HALE, IRIS | $1,000.00 billed and -$50.00 of adjustments do not make the $900.00 paid.',
    'Paid but not enrolled: ODAY, ZOE | 03/01/2026 to 03/31/2026 | $300.00 | 01/01/2026 to 01/31/2026',
    'Paid but not enrolled: NOBODY, NED | 03/01/2026 to 03/31/2026 | $400.00 | No enrollment',
    'Enrolled but not paid: Voss, Otto | XXX-XX-0002 | From 01/01/2026',
  ]);
});

test('a 270 asks about the chosen people, and the 271’s dates are compared with ours', async () => {
  const office = await sender('generic');
  await office.edit('otto', { details: { memberId: 'A77' } });
  const memberIds = [];
  for (const who of ['otto', 'milo', 'iris', 'ben']) memberIds.push(await office.idOf(who));
  const asking = { ...office.scope, memberIds, folder: scratchFolder() };
  expect(await refusalOf(office.call('carrier.ask', { ...asking, day: '3/11/2026' }))).toContain(
    'has not come',
  );
  const { segments, text, sent } = await office.opened(office.call('carrier.ask', asking));
  const [otto, milo, iris, ben] = memberIds.map((id) => `TRN*2*${sent.control}-${id}`);
  expect(segments.slice(4, 21).join('~')).toBe(
    `HL*1**20*1~NM1*PR*2*ACME HEALTH*****FI*630000009~HL*2*1*21*1~NM1*P5*2*TOWN OF ELM*****FI*${EIN}~` +
      `HL*3*2*22*0~TRN*1*${sent.control}-${memberIds[0]}*1${EIN}~NM1*IL*1*VOSS*OTTO****MI*A77~REF*SY*${OTTO}~DMG*D8*19700506*M~DTP*291*D8*20260310~EQ*30~` +
      `HL*4*2*22*1~NM1*IL*1*HALE*IRIS~REF*SY*${IRIS}~DMG*D8*19850304*F~HL*5*4*23*0~TRN*1*${sent.control}-${memberIds[1]}*1${EIN}`,
  );
  expect(words(await office.read(text))).toContain('It asks about 4 people');

  const read = await office.read(
    fromCarrier(
      '271',
      `BHT*0022*11*1*20260311~HL*1**20*1~HL*2*1*21*1~
      HL*3*2*22*0~${otto}~NM1*IL*1*V*O~DTP*346*D8*20260101~EB*1**30~
      HL*4*2*22*1~NM1*IL*1*HALE*IRIS~HL*5*4*23*0~${milo}~NM1*03*1*HALE*MILO~EB*6**30~DTP*357*D8*20260228~
      HL*6*2*22*0~${iris}~NM1*IL*1*HALE*IRIS~DTP*291*RD8*20260201-99991231~EB*1**30~
      HL*7*2*22*0~${ben}~NM1*IL*1*HALE*BEN~AAA*N**67*C~
      HL*8*2*22*0~NM1*IL*1*ODAY*ZOE~EB*1~
      HL*9*2*22*0~NM1*IL*1*X~REF*SY*${OTTO}~DTP*307*RD8*20260101-20260630~EB*1**30~
      HL*10*2*22*0~NM1*IL*1*NOBODY*NED~EB*1**30`,
    ),
  );
  expect(read.readings[0]!.tables[0]!.rows.map((row) => row.join(' | '))).toEqual([
    'Voss, Otto | Active, from 01/01/2026 | From 01/01/2026 | Agrees',
    'Hale, Milo | Not active, until 02/28/2026 | From 01/01/2026 | Only we show coverage on 03/10/2026',
    'Hale, Iris | Active, from 02/01/2026 | From 01/01/2026 | The start differs',
    'Hale, Ben | The person was not found | From 01/01/2026 | Not answered',
    'O’Day, Zoë | Active | No enrollment | Only the carrier shows coverage on 03/11/2026',
    'Voss, Otto | Active, 01/01/2026 to 06/30/2026 | From 01/01/2026 | The end differs',
    'NOBODY, NED | Active |  | Not found among our members',
  ]);
  expect(read.answers).toEqual([{ fileId: sent.id, status: 'accepted' }]);
});

test('claim status is summed up with no patient, and leaves no database behind', async (context) => {
  const desk = openDesk();
  const read = async (name: string) =>
    words(await desk.call('carrier.read', { file: uploadFrom(sharedPath(context, 'x12/public', name)) }));
  const answer = await read('277-5010-lfh-claim-level-status.edi');
  expect(answer).toContain('Claims: ABCXYC3 | Finished and denied | 06/12/2005 | $150.00 | $0.00');
  expect(answer).not.toMatch(/SMITH|MANN|HOSPITAL/);
  expect(await read('276-5010-lfh-claim-level-status.edi')).toContain('It asks ABC INSURANCE about 3 claims');
  expect(existsSync(desk.databaseFile)).toBe(false);
});

function samples(context: Parameters<typeof sharedPath>[0]) {
  return ['public', 'guide-samples'].flatMap((part) => {
    const folder = sharedPath(context, 'x12', part);
    return readdirSync(folder).map((name) => ({ name, text: readFileSync(join(folder, name), 'utf8') }));
  });
}

const isRelated = ({ name }: { name: string }) => /^(?:27|820|99|010-(?:999|864|ta1))/.test(name);

test('every sample is read or refused in words, and each related one is read', async (context) => {
  const office = await sender('generic');
  const said = new Map<string, string>();
  for (const sample of samples(context)) {
    const outcome = await office.read(sample.text).then(words, (error) => error);
    expect(
      typeof outcome === 'string' || (outcome instanceof Refusal && !isRelated(sample)),
      `${sample.name}: ${outcome}`,
    ).toBe(true);
    said.set(sample.name, String(outcome));
  }
  expect(said.get('010-999-rejected.edi')).toContain('The count of segments is wrong');
  expect(said.get('010-ta1.edi')).toContain('The sender ID is not valid');
  expect(said.get('010-864-level2-report.edi')).toMatch(/SHAW-DAVIDSON, HARLEY +XXXXX4567/);
  expect(said.get('820-5010-stupidedi-list-bill.edi')).toContain('The lines add up to the total');
  expect(said.get('820-5010-stupidedi-summary-bill-payment.edi')).toMatch(/\$2,250.00 less[^]*names nobody/);
  expect(said.get('271-5010-lfh-subscriber-health-benefit-check-error.edi')).toContain(
    'The inquiry was refused',
  );
});

test('a damaged transaction is read or refused, and never a fault', async (context) => {
  const { call } = await sender('generic');
  const junk = fc.constantFrom(
    '',
    '*',
    '~',
    '-',
    'constructor',
    '99999999999999999999',
    '\u001b[2J',
    'HL*9**22',
    'ENT',
  );
  const edits = fc.array(fc.tuple(fc.nat(), junk), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples(context).filter(isRelated)),
      edits,
      async ({ text }, changes) => {
        const parts = text.split(/([*~])/);
        for (const [at, value] of changes) parts[at % parts.length] = value;
        const outcome = await call('carrier.read', { file: uploadOf('x.edi', parts.join('')) }).then(
          words,
          (error) => error,
        );
        expect(
          outcome instanceof Refusal ||
            (typeof outcome === 'string' &&
              !/undefined|NaN|\[object|function /.test(outcome) &&
              !outcome.includes('\u001b')),
          String(outcome),
        ).toBe(true);
      },
    ),
    { numRuns: 300 },
  );
});
