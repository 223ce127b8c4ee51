import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { refusalOf, uploadFrom, uploadOf } from '../support/desk.ts';
import { aHousehold, anAcaFile, anEmployer, marks, saveAcaFile } from '../support/records.ts';
import { sharedPath } from '../support/shared.ts';
import { EIN, office } from './support.ts';

const ein = EIN;
const ENROLLMENTS =
  'Subscriber SSN,SSN,First Name,Last Name,Birth Date,Relationship,Plan,Coverage Start,Coverage End\n';
const OFFERS = 'SSN,Plan,Offer Start,Offer End,Coverage Start,Coverage End,COBRA\n';

test.for(['plans', 'offers', 'wages', 'enrollments'])(
  'the example %s go in, and come out as they were',
  async (layout, context) => {
    const example = readFileSync(sharedPath(context, 'examples', `${layout}.csv`), 'utf8');
    const { importTwice, importText, exportText, desk } = office();
    expect(await importTwice(example)).toMatchObject({
      layout,
      tally: { added: example.trim().split('\n').length - 1 },
    });
    const { text } = await exportText(layout);
    const lines = example.trim().split(/\r?\n/);
    expect(
      text
        .trim()
        .split('\r\n')
        .map((line, at) => line.slice(0, lines[at]?.length)),
    ).toEqual(lines);
    expect((await importText(text)).changedRows).toBe(0);
    const workbook = await desk.call('export.layout', { layout, format: 'xlsx' });
    const again = await desk.call('import.run', {
      files: [uploadOf('x.xlsx', new Uint8Array(workbook.bytes))],
    });
    expect([again.reports[0]?.layout, again.summary.totalRows]).toEqual([layout, 0]);
    expect((await exportText(layout, { taxYear: 2024 })).text.trim()).not.toContain('\n');
    const template = await desk.call('export.template', { layout });
    expect((await importText(Buffer.from(template.bytes).toString())).layout).toBe(layout);
  },
);

test('the example town’s coverage fills Ruth’s year and Carl’s eight months', async (context) => {
  const { store, desk } = office();
  const employer = anEmployer({ taxYear: 2026, ein: '621234567' as typeof ein });
  const { employerId } = await saveAcaFile(
    store,
    anAcaFile([aHousehold({ ssn: '219099901' as never })], { employer }),
  );
  const files = ['plans', 'offers', 'enrollments'].map((name) =>
    uploadFrom(sharedPath(context, 'examples', `${name}.csv`)),
  );
  await desk.call('import.run', { files });
  await desk.call('coverage.fill', { taxYear: 2026, through: 12 });
  expect(readAcaFile(store, store.get(employers, employerId)).households[0]?.covered).toMatchObject([
    { type: 'E', months: marks('XXXXXXXXXXXX') },
    { type: 'S', name: { first: 'Carl' }, months: marks('XXXXXXXX....') },
  ]);
});

test('a column that is absent leaves a value alone, an empty cell empties it, and zero is kept', async () => {
  const { importText, exportText } = office();
  await importText(
    'Plan,Start Date,Spouse,Self-Only Monthly Cost,Safe Harbor\nPPO,1/1/2026,conditional,0,w-2',
    { ein },
  );
  await importText('Plan,Start Date,Safe Harbor,Self Insured\nPPO,1/1/2026,,yes', { ein });
  expect((await exportText('plans')).text).toContain('62-0000001,PPO,01/01/2026,,Y,,,C,,0.00,\r\n');
});

test('a file with no EIN goes to the only employer, and is refused with the fix when there is none', async () => {
  const { store, importText, facts } = office();
  const wages = 'Tax Year,SSN,W-2 Box 1\n2025,410-55-0001,"$1,042.50"';
  expect(await refusalOf(importText(wages))).toContain('--ein');
  await saveAcaFile(store, anAcaFile([]));
  expect((await importText(wages)).said).toContain('Nobody on the roster has this SSN yet');
  expect(facts('410550001', 'W-2')).toEqual(['2025 | 1042.50']);
});

test('the plan and COBRA offered on one day stay two offers, and overlapping coverage is named', async () => {
  const { importTwice, facts } = office();
  const rows = ['PPO,1/1/2026,,1/1/2026,,N', 'PPO,1/1/2026,,,,Y', 'HMO,7/1/2026,,7/1/2026,,'];
  const { said } = await importTwice(OFFERS + rows.map((row) => `410550001,${row}`).join('\n'), { ein });
  expect(facts('410550001', 'Offers')).toHaveLength(3);
  expect(said).toContain(
    'This overlaps PPO (from 01/01/2026). If one replaces the other, end the earlier on 06/30/2026.',
  );
});

test.for([
  [OFFERS + '410550001,PPO,2/1/2026,1/1/2026,,,N', 'The offer ends on 01/01/2026, before it starts'],
  [OFFERS + '410550001,PPO,1/1/2026,,,3/1/2026,N', 'an end and no start'],
  [OFFERS + '410550001,PPO,1/1/2026,,,,N\n410550001,ppo,1/1/2026,,,,N', 'Row 2 is for the same'],
  [ENROLLMENTS + '410550001,410550001,Milo,Hale,,Child,PPO,1/1/2026,', 'has the subscriber’s SSN'],
  [ENROLLMENTS + '410550001,,,,,Child,PPO,1/1/2026,', 'A dependent needs a name'],
  [ENROLLMENTS + '410550001,,Milo,Hale,,Child,PPO,2/1/2026,1/1/2026', 'before it starts'],
  [
    ENROLLMENTS +
      '410550001,410550002,Ana,Hale,,Child,PPO,1/1/2026,\n410550001,410550002,Ben,Hale,,Child,PPO,2/1/2026,',
    'gives this SSN to Ana',
  ],
])('a bad row is refused with its cause: %#', async ([text = '', cause]) => {
  expect(await refusalOf(office().importText(text, { ein }))).toContain(cause);
});

test('twins with filler SSNs stay two, and a newborn’s SSN joins the same person', async () => {
  const { importTwice, coverage, facts } = office();
  const twin = (first: string, ssn: string, end = '') =>
    `410550001,${ssn},${first},Hale,4/10/2026,Child,PPO,4/10/2026,${end}\n`;
  await importTwice(
    ENROLLMENTS + twin('Ana', '000000000') + twin('Ben', '000000000') + '410550001,,,,,Self,PPO,,',
    { ein },
  );
  await importTwice(ENROLLMENTS + twin('Ben', '410550003', '9/30/2026'), { ein });
  expect(coverage('410550001')).toEqual([
    ' PPO Dates not known',
    'Ana PPO From 04/10/2026',
    'Ben PPO 04/10/2026 to 09/30/2026',
  ]);
  expect(facts('410550001', 'Enrollments')[2]).toContain('XXX-XX-0003');
});
