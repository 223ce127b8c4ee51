import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.ts';
import { openDesk, refusalOf, uploadOf } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';
import {
  aKeyPair,
  decrypt,
  enrollments,
  FACTS,
  FIRST_COVERS,
  fromCarrier,
  IRIS,
  loopsOf,
  OTTO,
  sender,
  TOWN,
  ZOE,
} from './support.ts';

const names = (text: string) => loopsOf(text).map(({ who, loop }) => `${who} ${loop.split('*')[3]}`);

test('missing data is listed by person, and nothing is written or numbered', async () => {
  const office = await sender('dean', { facts: '' });
  await office.importText(`Subscriber SSN,First Name,Last Name,Birth Date,Relationship,Plan,Coverage Start
${OTTO},Kit,Voss,1/2/2010,Other,Town PPO,1/1/2026
${OTTO},Bea,Voss,2/2/2026,Child,Town PPO,2/2/2026
${OTTO},Al,Voss,2/2/2012,Child,Town PPO,
${OTTO},Ed,Voss,2/2/2013,Child,Old HMO,1/1/2026
410550009,Lone,Child,2/2/2026,Child,Town PPO,2/2/2026`);
  await office.call('carrier.connect', { ...office.scope, settings: { masterPolicy: '' }, key: null });
  await office.call('carrier.savePlan', { ...office.scope, plan: { plan: 'town ppo', group: '' } });
  const gaps = await office.gaps();
  expect(gaps).toEqual(
    expect.arrayContaining([
      '! Master Policy (employer group number) is missing. Enter it on the connection.',
      '! Dean Health Plan takes only encrypted files, and its PGP public key is missing. Enter it on the connection.',
      '! Group of town ppo (division ID) is missing. Enter it on the plan; 7 people need it.',
      '! Hale, Iris: The sex is missing. This carrier takes F or M.',
      '! Voss, Kit: The SSN is missing.',
      '! Voss, Kit: The relationship is missing.',
      '! Voss, Al: The start of town ppo is missing.',
      '! Child, Lone: The subscriber, XXX-XX-0009, is not among the members. Add that person.',
      '? Old HMO has 1 member and is on no connection, so they are left out.',
    ]),
  );
  expect(gaps).not.toContain('! Voss, Bea: The SSN is missing.');
  const folder = join(scratchFolder(), 'out');
  const refusal = await refusalOf(office.write({ folder }));
  expect(refusal).toContain('Voss, Kit: The SSN is missing.');
  expect(refusal).not.toMatch(/41055/);
  expect([existsSync(folder), await office.call('carrier.sent', {})]).toEqual([false, []]);
});

test('control numbers never repeat: not within a second, after an undo, or from a restored backup', async () => {
  const office = await sender('sanford');
  const copy = join(scratchFolder(), 'copy.db');
  await office.call('safety.backUp', { to: copy });
  const controls = [await office.write(), await office.write({ isTest: true })].map(
    ({ sent }) => sent.control,
  );
  await office.call('history.undo', {});
  await office.call('carrier.savePlan', {
    ...office.scope,
    plan: { plan: 'Town PPO', group: '0123456789', policy: 'SUB1' },
  });
  const third = await office.write();
  expect(third.text).toMatch(
    new RegExp(`\\*0*${third.sent.control}\\*0\\*P\\*:~GS.*\\*${third.sent.control}\\*X\\*`),
  );
  const restored = await openDesk(copy).call(
    'carrier.write',
    { ...office.scope, folder: scratchFolder() },
    { now: new Date('2026-03-10T09:32:00') },
  );
  expect(new Set([...controls, third.sent.control, restored.sent.control]).size).toBe(4);
  const { rows: entries } = await office.call('history.list', {});
  expect(entries[0]!.title).toBe('Wrote a file for sanford (full roster), with full SSNs');
});

test('changes stay due through a test, an audit, a discard and a rejection', async () => {
  const office = await sender('anthem');
  const changes = (options = {}) => office.write({ kind: 'changes', ...options });
  await office.write();
  expect(await refusalOf(changes())).toContain('Nothing has changed since the last file.');
  await office.cover(['Zoe', '4/1/2026']);
  expect((await changes({ isTest: true })).text).toContain('*T*:~');
  await office.write({ kind: 'audit' });
  await office.call('carrier.discard', { id: (await changes()).sent.id });
  const { sent, text } = await changes();
  expect(names(text)).toEqual(['ZOE 021']);

  await office.edit('day', { details: { phone: '931-555-0199' } });
  expect(names((await changes()).text)).toEqual(['ZOE 001']);
  const { answers } = await office.read(fromCarrier('999', `AK1*BE*${sent.control}~AK9*R*1*1*0`));
  await office.call('carrier.recordAnswers', { answers });
  expect(names((await changes()).text)).toEqual(['ZOE 021']);
});

test('a first audit that cannot carry next month’s starts and ends leaves them due', async () => {
  const office = await sender('amerihealth-nj');
  await office.cover(['Zoe', '4/1/2026'], ['Otto', '1/1/2026', '3/31/2026']);
  await office.write({ kind: 'audit' });
  expect(names((await office.write()).text)).toEqual(['OTTO 024', 'ZOE 021']);
});

test('a renewal is no change; then a void, a reinstatement, a birth and COBRA', async () => {
  const office = await sender('dean');
  await office.write();
  await office.cover(['Milo', '1/1/2026', '2/28/2026'], ['Milo', '3/1/2026']);
  expect(await office.gaps()).toEqual(['! Nothing has changed since the last file.']);
  await office.cover(['Zoe', '3/15/2026']);
  await office.write();
  await office.call('history.undo', {});
  const voided = await office.write();
  expect(loopsOf(voided.text)[0]!.loop).toMatch(
    /^INS\*Y\*18\*024.*348\*D8\*20260315~DTP\*349\*D8\*20260315$/,
  );
  expect(voided.gaps[0]!.message).toContain('canceled as never in effect');

  await office.cover(['Otto', '1/1/2026', '2/28/2026']);
  await office.write();
  await office.cover(['Otto', '3/1/2026']);
  expect(names((await office.write()).text)).toEqual(['OTTO 025']);

  await office.call('carrier.saveMember', {
    subscriberSsn: OTTO,
    name: { first: 'Bea', last: 'Voss' },
    birthDate: '3/5/2026',
    details: { sex: 'F' },
  });
  await office.importText(
    `Subscriber SSN,First Name,Last Name,Relationship,Plan,Coverage Start\n${OTTO},Bea,Voss,Child,Town PPO,3/5/2026`,
  );
  expect(loopsOf((await office.write()).text)[1]!.loop).toMatch(
    /^INS\*N\*19\*021\*02.*NM1\*IL\*1\*VOSS\*BEA~/,
  );

  await office.importText(`SSN,Plan,Offer Start,Coverage Start,COBRA\n${IRIS},Town PPO,4/1/2026,4/1/2026,Y`);
  expect(await office.gaps()).toContain('! Hale, Milo: The event that led to COBRA is missing.');
  await office.edit('iris', { details: { cobraEvent: '1' } });
  const cobra = await office.write();
  expect(names(cobra.text)).toEqual(['IRIS 001', 'BEN 001', 'MILO 001']);
  expect(loopsOf(cobra.text)[2]!.loop).toMatch(/^INS\*N\*19\*001\*29\*C\*\*1~.*348\*D8\*20260401$/);
});

test('a survivor is not sent to a carrier whose guide has no code for one', async () => {
  const office = await sender('advance');
  await office.edit('otto', { lines: [{ line: 'PPO', benefitStatus: 'S' }] });
  expect(await office.gaps()).toContain(
    '! Voss, Otto: This carrier has no code for the benefit status of Town PPO. Type one of A, C.',
  );
});

test('an open-enrollment file is not taken back by the next weekly one, nor is a plan that leaves the connection', async () => {
  const office = await sender('generic');
  await office.cover(['Zoe', '1/1/2027']);
  expect(names((await office.write()).text)).not.toContain('ZOE 030');
  expect(names((await office.write({ day: '1/1/2027' })).text)).toContain('ZOE 030');
  expect(await office.gaps({ kind: 'changes' })).toEqual(['! Nothing has changed since the last file.']);
  await office.call('carrier.savePlan', { ...office.scope, plan: { plan: 'Other', group: 'G2' } });
  await office.call('carrier.removePlan', { ...office.scope, plan: 'Town PPO' });
  expect(await office.gaps({ kind: 'changes' })).toContain('! Nothing has changed since the last file.');
});

test.for([
  ['2', 'FAM FAM'],
  ['3', 'FAM E1D'],
  ['4', 'FAM ECH'],
  ['5', 'FAM E1D'],
])('with %s tiers, a family that loses the spouse is %s', async ([tiers, expected]) => {
  const office = await sender('generic');
  await office.call('carrier.savePlan', { ...office.scope, plan: { plan: 'Town PPO', tiers: tiers! } });
  const tier = async () => /HD\*030\*\*HLT\*\*(\w+)/.exec((await office.write()).text)![1];
  const first = await tier();
  await office.cover(['Ben', '1/1/2026', '2/28/2026']);
  expect(`${first} ${await tier()}`).toBe(expected);
});

test('an address abroad has its ISO country, where the guide takes one', async () => {
  const address = { line1: 'Ringstraße 4', city: 'Köln', state: 'NRW', zip: '50667', country: 'Germany' };
  const [anthem, united] = [await sender('anthem'), await sender('unitedhealth')];
  for (const office of [anthem, united]) await office.edit('otto', { details: { address } });
  expect((await anthem.write()).text).toContain('N3*RINGSTRASSE 4~N4*KOLN**50667*DE~');
  expect(await united.gaps()).toContain(
    '! Voss, Otto: This file takes only US addresses. Enter one, such as the employer’s.',
  );
});

test('a large roster is split between families, and Dean takes it only as an audit', async () => {
  const office = await sender('dean');
  const families = Array.from({ length: 2667 }, (_, at) => String(420_010_001 + at * 3));
  const rows = (last: (person: number) => string) =>
    families.flatMap((ssn) =>
      [0, 1, 2].map(
        (at) => `${ssn},${Number(ssn) + at},P${'ABC'[at]},Lee,1/1/1990,${at ? 'Child' : 'Self'},${last(at)}`,
      ),
    );
  const head = 'Subscriber SSN,SSN,First Name,Last Name,Birth Date,Relationship';
  await office.importText(
    [`${head},Plan,Coverage Start`, ...rows(() => 'Town PPO,1/1/2026')].join('\n'),
    [
      `${head},Sex,Hire Date,Address 1,City,State,ZIP`,
      ...rows((at) => (at ? 'F,,,,,' : 'F,1/1/2020,1 A St,Elm,TN,38401')),
    ].join('\n'),
  );
  expect(await office.gaps({ kind: 'full' })).toEqual([
    '! Dean Health Plan takes a full roster only up to 500 members. Write changes, or an audit.',
  ]);
  const sets = (await office.write({ kind: 'audit' })).text.split('~ST*').slice(1);
  expect(sets.map((set) => [set.split('~INS*').length - 1, /~INS\*(.)/.exec(set)![1]])).toEqual([
    [7999, 'Y'],
    [6, 'Y'],
  ]);
}, 120_000);

test.for(['vsp', 'tufts'])(
  '%s: no text that a user types can break a delimiter or a column',
  async (guide) => {
    const office = await sender(guide);
    const shape = ({ text }: { text: string }) =>
      guide === 'tufts' ? text.length : text.replace(/[^*~:^>=\r\n]/g, '');
    const plain = shape(await office.write({ isTest: true }));
    const unit = fc.oneof(
      fc.constantFrom(...'*~:^>=|\r\n\t"＊～'.split('')),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.string({ unit, maxLength: 60 }), async (noise) => {
        const text = `Ab${noise}`;
        await office.edit('0002', {
          name: { first: text, last: text },
          details: { address: { line1: text, city: text, state: 'TN', zip: '38401' } },
        });
        await office.call('carrier.connect', { ...office.scope, settings: { sponsorName: text } });
        const written = await office.write({ isTest: true });
        expect(written.text).toMatch(/^[ -`~]+$/);
        expect(shape(written)).toBe(plain);
      }),
      { numRuns: 20 },
    );
    expect(
      await refusalOf(
        office.call('carrier.connect', { ...office.scope, settings: { masterPolicy: '12~34' } }),
      ),
    ).toContain('Master Policy');
    expect(
      await refusalOf(office.call('carrier.connect', { ...office.scope, settings: { fileName: '../x' } })),
    ).toContain('File Name');
    expect(
      await refusalOf(
        office.call('carrier.savePlan', { ...office.scope, plan: { plan: 'Town PPO', group: '1*2' } }),
      ),
    ).toContain('plain letters');
  },
);

test('only the encrypted file reaches the folder, with its plain name inside; unfit keys are refused', async () => {
  const office = await sender('dean');
  const folder = scratchFolder();
  const { name, path } = await office.write({ folder });
  expect(readdirSync(folder)).toEqual([name]);
  expect(readFileSync(path, 'latin1')).not.toMatch(/HALE|ISA\*/);
  expect((await decrypt(readFileSync(path), office.keys!)).filename).toBe(name.replace('.pgp', ''));

  const connect = (text: string) =>
    office.call('carrier.connect', { ...office.scope, key: uploadOf('key.asc', text) });
  expect(await refusalOf(connect('hello'))).toContain('is not a PGP public key');
  expect(await refusalOf(connect(office.keys!.privateKey.armor()))).toContain('is a private key');
  await connect((await aKeyPair({ keyExpirationTime: 90 * 86_400 })).publicKey.armor());
  office.on('2026-06-01');
  expect(await refusalOf(office.write({ kind: 'full' }))).toContain('has expired');
  expect(await office.call('carrier.sent', {})).toHaveLength(1);
});

test('a file that may not have been uploaded is never written over', async () => {
  const office = await sender('vsp');
  const folder = scratchFolder();
  const { sent } = await office.write({ folder });
  expect(await refusalOf(office.write({ folder }))).toContain('a1234567 is already in');
  await office.call('carrier.discard', { id: sent.id });
  expect((await office.write({ folder })).name).toBe('a1234567');
});

test('connections and members’ facts are exported, imported elsewhere, and give the same file', async () => {
  const office = await sender('educators-mutual');
  await office.call('carrier.savePlan', {
    ...office.scope,
    plan: {
      plan: 'Smile',
      line: 'DEN',
      group: '19300',
      division: '2',
      policy: '7',
      category: '8',
      premiums: { EMP: 2150 },
    },
  });
  await office.edit('otto', {
    lines: [
      { line: 'DEN', planCode: 'Smile', start: '2/1/2026' },
      { line: 'HLT', tier: 'E1D', division: '0009' },
    ],
  });
  const other = openDesk();
  const files = [...TOWN, enrollments(FIRST_COVERS)].map((text, at) => uploadOf(`${at}.csv`, text));
  for (const layout of ['carrier-connections', 'carrier-members']) {
    const { bytes } = await office.call('export.layout', { layout });
    files.push(uploadOf(`${layout}.csv`, Buffer.from(bytes).toString()));
  }
  expect((await office.call('import.run', { files: files.slice(-2) })).summary.totalRows).toBe(0);
  await other.call('import.run', { files });
  const there = other.call(
    'carrier.write',
    { ...office.scope, folder: scratchFolder() },
    { now: new Date('2026-03-10T09:30:15') },
  );
  const { text } = await office.write();
  expect(text).toMatch(/REF\*DX\*0009~[^]*HD\*021\*\*HMO\*\*E1D~[^]*HD\*021\*\*DEN\*\*EMP~/);
  expect((await office.opened(there)).text).toBe(text);
  expect(
    await refusalOf(office.importText(`Subscriber SSN,SSN,Insurance Line,Sex\n${ZOE},${ZOE},Dental,F`)),
  ).toContain('needs its start date');
});

test('from the command line: set up, check, write, ask, pay, read and discard', () => {
  const cli = commandLine();
  const inputs = [...TOWN, enrollments(FIRST_COVERS), FACTS.replace('Voss,M', 'Voss,')];
  inputs.forEach((text, at) => writeFileSync(join(cli.folder, `${at}.csv`), text));
  cli.succeed('import', ...inputs.map((_, at) => `${at}.csv`));
  const carrier = (line: string) => cli.succeed('carrier', ...line.split('|'));
  carrier('connect|shp|--guide|sanford');
  carrier('plan|shp|Town PPO|--group|0123456789|--policy|A1|--premium|EMP=600|--premium|fam=1,700.50');
  expect(carrier('connections')).toContain('Group 0123456789, Policy A1, EMP 600.00, FAM 1700.50');
  const trial = cli.run('carrier', 'write', 'shp', '--dry-run');
  const number = /Voss, Otto: The sex is missing.*\(member (\d+)\)/.exec(trial.stderr)![1]!;
  expect([trial.status, cli.run('carrier', 'write', 'shp').status]).toEqual([1, 2]);
  carrier(`member|${number}|--sex|M|--line|VIS|--start|1/1/2026`);
  expect(carrier('members|voss')).toMatch(
    /Voss, Otto +Self +05\/06\/1970 +M +Town PPO: from 01\/01\/2026; Vision: from/,
  );

  const text = readFileSync(carrier('write|shp|--date|3/10/2026|--out|out').trim(), 'latin1');
  expect(readFileSync(carrier(`ask|shp|${number}|--date|1/5/2020|--out|out`).trim(), 'latin1')).toContain(
    'NM1*IL*1*VOSS*OTTO',
  );
  expect(carrier(`read|${carrier('pay|shp|--year|2026|--month|3|--number|104|--out|out').trim()}`)).toContain(
    'A premium payment of $2,300.50',
  );
  writeFileSync(join(cli.folder, '999.edi'), fromCarrier('999', `AK1*BE*${text.slice(90, 99)}~AK9*A*1*1*1`));
  expect(carrier('read|999.edi')).toMatch(
    /The file was accepted[^]*Recorded for TOWNOFELM_834_\d+\.txt: accepted/,
  );
  carrier('discard|2');
  expect(carrier('sent')).toMatch(/Eligibility inquiry.*Discarded[^]*Full roster.*Accepted/);
}, 180_000);
