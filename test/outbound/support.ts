import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { openDesk, uploadOf } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';

export const EIN = '620000001';
export const [IRIS, OTTO, ZOE] = ['410550001', '410550002', '410550003'];

export const TOWN = [
  `Tax Year,EIN,Name,Form Type\n2026,${EIN},Town of Elm,C`,
  `SSN,First Name,Last Name,Birth Date,Address 1,City,State,ZIP,Hire Date,Expected Status,Pay Type,Pay Rate
${IRIS},Iris,Hale,3/4/1985,12 Oak St.,Elm,TN,38401-0412,2/3/2020,FT,S,52000
${OTTO},Otto,Voss,5/6/1970,9 Mill Rd,Elm,TN,38401,6/1/2010,FT,H,21.50
${ZOE},Zoë,O’Day,7/8/1999,3 Ash Ct,Elm,TN,38401,3/2/2026,PT,H,18`,
];

const ENROLLMENT_HEADINGS =
  'Subscriber SSN,SSN,First Name,Last Name,Birth Date,Relationship,Plan,Coverage Start,Coverage End';
const PEOPLE = {
  Iris: `${IRIS},${IRIS},Iris,Hale,3/4/1985,Self`,
  Milo: `${IRIS},410550011,Milo,Hale,9/30/2015,Child`,
  Ben: `${IRIS},410550012,Ben,Hale,1/2/1984,Spouse`,
  Otto: `${OTTO},${OTTO},Otto,Voss,5/6/1970,Self`,
  Zoe: `${ZOE},${ZOE},Zoë,O’Day,7/8/1999,Self`,
};
export type Who = keyof typeof PEOPLE;
type Cover = [who: Who, start: string, end?: string, plan?: string];

export const FIRST_COVERS: Cover[] = (['Iris', 'Milo', 'Ben', 'Otto'] as const).map((who) => [
  who,
  '1/1/2026',
]);

export function enrollments(covers: Cover[]) {
  const rows = covers.map(
    ([who, start, end = '', plan = 'Town PPO']) => `${PEOPLE[who]},${plan},${start},${end}`,
  );
  return [ENROLLMENT_HEADINGS, ...rows].join('\n');
}

function vision(covers: Cover[]) {
  const rows = covers.map(
    ([who, start, end = '', plan = 'Town PPO']) => `${PEOPLE[who]},${plan},${start},${end},VIS`,
  );
  return [`${ENROLLMENT_HEADINGS},Insurance Line`, ...rows].join('\n');
}

export const FACTS = `Subscriber SSN,SSN,First Name,Last Name,Sex,Phone
${IRIS},${IRIS},Iris,Hale,F,(931) 555-0100
${IRIS},410550011,Milo,Hale,M,
${IRIS},410550012,Ben,Hale,Male,
${OTTO},${OTTO},Otto,Voss,M,931-555-0101
${ZOE},${ZOE},Zoë,O’Day,F,931-555-0102`;

/** The least that each guide needs: the connection's ids, and the plan's codes. */
export const SETUPS: Record<string, [Record<string, string>, Record<string, string>]> = {
  advance: [
    { senderId: '0001234', masterPolicy: '4400' },
    { line: 'PPO', group: '4400-01' },
  ],
  'amerihealth-nj': [
    { senderId: 'TP123456', payerId: '222222221' },
    { planCode: 'MM10-362', group: '778899' },
  ],
  anthem: [
    { senderId: 'XX12345E', receiverId: 'BCCAWGS' },
    { planCode: 'HEALTH 1', group: '00012345' },
  ],
  dean: [{ masterPolicy: '3151' }, { group: '31510' }],
  'educators-mutual': [
    { receiverId: 'EMIA777777', payerId: '870000001' },
    { line: 'HMO', group: '19300', division: '0001', policy: '1234567', category: '00010020' },
  ],
  'educators-mutual-flat': [{}, {}],
  generic: [{ receiverId: 'ACME', payerName: 'Acme Health', payerId: '630000009' }, { group: 'G1' }],
  sanford: [{}, { group: '0123456789', policy: 'SUB1' }],
  tufts: [{}, { line: 'PPO', group: '55501' }],
  unitedhealth: [
    { masterPolicy: 'ELMFULL', changesPolicy: 'ELMCHG' },
    { planCode: '00010002', group: '123456', policy: '702' },
  ],
  vsp: [{ masterPolicy: '1234567', fileName: '1234567' }, { division: '0002' }],
  'vsp-flat': [{ masterPolicy: '99999', fileName: '1234567' }, { division: '0002' }],
};

export async function aKeyPair(options = {}) {
  const { generateKey } = await import('openpgp');
  return generateKey({
    userIDs: [{ name: 'Carrier' }],
    date: new Date('2026-01-01'),
    format: 'object',
    ...options,
  });
}

export async function decrypt(bytes: Uint8Array, { privateKey }: Awaited<ReturnType<typeof aKeyPair>>) {
  const openpgp = await import('openpgp');
  const message = await openpgp.readMessage({ binaryMessage: bytes });
  const { data, filename } = await openpgp.decrypt({ message, decryptionKeys: privateKey });
  return { text: String(data), filename };
}

export function segmentsOf(text: string) {
  return text.split(/~\s*/).filter(Boolean);
}

/** Each member's loop on one line, by first name. */
export function loopsOf(text: string) {
  const loops = segmentsOf(text)
    .join('~')
    .replace(/~SE\*.*?(?=~INS\*|$)/g, '')
    .split(/~(?=INS\*)/)
    .slice(1);
  return loops.map((loop) => ({ who: /NM1\*(?:IL|74)\*1\*[^*]*\*([^*~]*)/.exec(loop)![1]!, loop }));
}

/** An employer with two families enrolled, a third person hired, and one connection named after its guide. */
export async function sender(guide: string, { facts = FACTS, folder = scratchFolder() } = {}) {
  const desk = openDesk(join(folder, 'test.db'));
  const clock = { now: new Date('2026-03-10T09:30:15') };
  const call: typeof desk.call = (name, input) => desk.call(name, input, clock);
  const scope = { connection: guide };
  const importText = (...texts: string[]) =>
    call('import.run', { files: texts.map((text, at) => uploadOf(`${at}.csv`, text)) });
  const cover = (...covers: Cover[]) => importText((guide.startsWith('vsp') ? vision : enrollments)(covers));
  await importText(...TOWN);
  await cover(...FIRST_COVERS);
  if (facts) await importText(facts);
  const [settings, codes] = SETUPS[guide]!;
  const keys = guide === 'dean' ? await aKeyPair() : undefined;
  await call('carrier.connect', {
    ...scope,
    guide,
    settings,
    key: keys && uploadOf('key.asc', keys.publicKey.armor()),
  });
  await call('carrier.savePlan', { ...scope, plan: { plan: 'Town PPO', ...codes } });

  async function opened<Result extends { files: { path: string; name: string }[] }>(
    writing: Promise<Result>,
  ) {
    const result = await writing;
    const { path, name } = result.files[0]!;
    const bytes = readFileSync(path);
    const text = keys ? (await decrypt(bytes, keys)).text : bytes.toString('latin1');
    return { ...result, name, path, text, segments: segmentsOf(text) };
  }

  async function idOf(search: string) {
    const { rows } = await call('carrier.members', { search });
    expect(rows).toHaveLength(1);
    return rows[0]!.id;
  }

  return {
    call,
    folder,
    keys,
    scope,
    importText,
    cover,
    opened,
    idOf,
    on: (day: string) => void (clock.now = new Date(`${day}T09:30:15`)),
    write: (options = {}) => opened(call('carrier.write', { ...scope, folder: scratchFolder(), ...options })),
    edit: async (who: string, patch: object) =>
      call('carrier.saveMember', { memberId: await idOf(who), ...patch }),
    async gaps(options = {}) {
      const { gaps } = await call('carrier.check', { ...scope, ...options });
      return gaps.map(({ blocks, who, message }) => `${blocks ? '!' : '?'} ${who && `${who}: `}${message}`);
    },
    read: (text: string, options = {}) =>
      call('carrier.read', { file: uploadOf('answer.edi', text), ...options }),
  };
}

/** A transaction from the carrier, in a sound envelope. */
export function fromCarrier(type: string, body: string) {
  const segments = body.split('~').map((one) => one.trim());
  return `ISA*00*          *00*          *ZZ*ACME           *ZZ*${EIN}      *260311*0800*^*00501*000000009*0*P*:~GS*FA*ACME*${EIN}*20260311*0800*9*X*005010~ST*${type}*0001~${segments.join('~')}~SE*${segments.length + 2}*0001~GE*1*9~IEA*1*000000009~`;
}
