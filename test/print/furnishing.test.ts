import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { countFormsOwed } from '../../core/workflow/furnishing/status.ts';
import type { Ssn } from '../../core/model/values/identifiers.ts';
import { commandLine } from '../support/cli.ts';
import { refusalOf } from '../support/desk.ts';
import { expectSoundPdf, readPdf, textIn, type PdfPage } from '../support/pdf.ts';
import { aHousehold, AN_ADDRESS, anAcaFile, named, saveAcaFile, year } from '../support/records.ts';
import { on, openOffice, people } from './support.ts';

/** Whether the word CORRECTED is in the margin, and whether its box is checked. */
function marksOn(page: PdfPage) {
  return [
    textIn(page, { x: 0, y: 0, width: 400, height: 40 }),
    textIn(page, { x: 561, y: 84, width: 14, height: 14 }),
  ];
}

test('printing furnishes nothing; recording a run later logs what was printed, not what has been typed since', async () => {
  const { desk, scope, print, edit } = await openOffice(people('Ames', 'Born'));
  const run = await print({ layout: 'mailer' });
  expect(await desk.call('furnishing.status', scope)).toMatchObject({ formCount: 2, furnishedCount: 0 });
  await edit(0, { months: year('1E 99.00 2C'), address: { ...AN_ADDRESS, line1: '8 New St' } });

  const record = (input: object) =>
    desk.call('furnishing.record', { runId: 1, method: 'mail', ...input }, on('2026-02-05'));
  expect(await refusalOf(record({ on: '02/06/2026' }))).toContain('has not come yet');
  expect(await refusalOf(record({ on: '02/01/2026' }))).toContain('was printed on 02/02/2026');
  expect(await refusalOf(record({ people: [9] }))).toContain('ACA number 9 was not printed in run 1');
  expect(await record({ dryRun: true })).toEqual({ count: 2 });
  expect(await record({ people: [2], method: 'hand' })).toEqual({ count: 1 });
  expect(await record({ on: '02/03/2026' })).toEqual({ count: 1 });
  expect(await refusalOf(record({}))).toContain('already in the log');

  const { rows } = await desk.call('furnishing.log', scope);
  expect(rows).toMatchObject([
    {
      who: 'Ames, Iris',
      version: 1,
      furnishedOn: '2026-02-03',
      method: 'mail',
      sentTo: '4 Quarry Rd, Ashford, TN 37015',
    },
    { who: 'Born, Iris', version: 1, furnishedOn: '2026-02-05', method: 'hand', sentTo: '' },
  ]);
  expect((await desk.call('furnishing.log', { ...scope, search: 'born' })).total).toBe(1);
  expect((await desk.call('furnishing.status', scope)).changed).toMatchObject([
    { who: 'Ames, Iris', why: 'Line 15' },
  ]);

  await desk.call('history.undo', {});
  await desk.call('history.undo', {});
  const again = await desk.call('furnishing.reprint', { copyId: rows[0]!.id });
  expect((await readPdf(again.bytes)).pages).toEqual((await run.read()).pages.slice(0, 2));
  expect(await desk.call('furnishing.strike', { runId: 1 })).toEqual({ count: 2 });
  expect((await desk.call('furnishing.log', scope)).total).toBe(0);
});

test('a changed form carries the word CORRECTED until the IRS has an earlier version, and then the ticked box', async () => {
  const { desk, scope, print, edit } = await openOffice(people('Ames', 'Born', 'Cole'));
  const changed = async () =>
    (await desk.call('furnishing.status', scope)).changed.map(({ who, mark }) => `${who} ${mark}`);
  const first = await print({ furnished: 'mail' });
  expect(marksOn((await first.read()).pages[0]!)).toEqual(['', '']);
  await edit(0, { months: year('1E 120.00 2F') });
  await edit(1, { address: { ...AN_ADDRESS, line1: '8 New St' } });
  expect(await changed()).toEqual(['Ames, Iris word']);
  const [employer] = (await desk.call('app.overview', {})).employers;
  const home = await desk.call('home.get', { employerId: employer!.id });
  expect(home.next.title).toBe('Furnish 1 new copy');
  const second = await (await print({ audience: 'changed', furnished: 'mail' }, '2026-02-10')).read();
  expect([second.bookmarks.length, ...marksOn(second.pages[0]!)]).toEqual([1, 'CORRECTED', '']);
  expect(await changed()).toEqual([]);

  const transmitter = {
    tcc: 'BB123',
    softwareId: '25A0000001',
    ein: scope.ein,
    name: 'Town of Ashford',
    address: AN_ADDRESS,
  };
  await desk.call('transmitter.update', {
    taxYear: 2025,
    patch: { ...transmitter, contact: { first: 'Pat', last: 'Keller', phone: '6155550100' } },
  });
  const { written } = await desk.call(
    'efile.write',
    { taxYear: 2025, folder: first.folder },
    on('2026-03-02'),
  );
  await desk.call(
    'filing.receipt',
    { transmission: written[0]!.fileName, receipt: '1094C-26-00000001' },
    on('2026-03-02'),
  );
  await desk.call(
    'filing.status',
    { transmission: '1094C-26-00000001', answer: 'accepted' },
    on('2026-03-03'),
  );
  await edit(0, { name: named('Iris', 'Ames-Ott') });
  await edit(2, { status: 'O' });
  expect(await changed()).toEqual(['Ames-Ott, Iris box']);
  expect((await desk.call('furnishing.status', scope)).withoutForm).toEqual(['Cole, Iris']);
  const third = await (await print({ audience: 'changed', furnished: 'mail' }, '2026-03-10')).read();
  expect(marksOn(third.pages[0]!)).toEqual(['', 'X']);

  const { rows } = await desk.call('furnishing.log', { ...scope, search: 'ames' });
  expect(rows.map(({ version, mark }) => `${version} ${mark}`)).toEqual(['1 none', '2 word', '3 box']);
  const again = await readPdf((await desk.call('furnishing.reprint', { copyId: rows[1]!.id })).bytes);
  expect(again.pages).toEqual(second.pages);
});

test('the log follows people through a corrected EIN, and through an undo and a new import', async () => {
  const households = people('Ames', 'Born');
  const { desk, store, scope, print } = await openOffice(households);
  await print({ furnished: 'mail' });
  await desk.call('history.undo', {});
  const { employerId } = await saveAcaFile(store, anAcaFile(households));
  expect(await desk.call('furnishing.status', scope)).toMatchObject({
    furnishedCount: 2,
    changed: [],
    withoutForm: [],
  });

  await desk.call('furnishing.addRequest', { ...scope, person: 3 }, on('2026-02-03'));
  await desk.call('employer.update', { employerId, patch: { ein: '620000077' } });
  const corrected = { ...scope, ein: '620000077' };
  expect((await desk.call('furnishing.status', corrected)).changed).toMatchObject([
    { why: 'Employer' },
    { why: 'Employer' },
  ]);
  await print({ people: [3], furnished: 'mail' }, '2026-02-04');
  expect(
    (await desk.call('furnishing.log', corrected)).rows.map(({ who, version }) => `${who} ${version}`),
  ).toEqual(['Ames, Iris 1', 'Ames, Iris 2', 'Born, Iris 1']);
  expect(await desk.call('furnishing.requests', corrected)).toMatchObject([{ answeredOn: '2026-02-04' }]);
});

test('after an undo, a copy is not credited to a stranger who has the same filler SSN', async () => {
  const ssn = '111111111' as Ssn;
  const { desk, store, scope, print } = await openOffice([aHousehold({ ssn })]);
  await print({ furnished: 'mail', draftMark: false });
  await desk.call('history.undo', {});
  await saveAcaFile(store, anAcaFile([aHousehold({ ssn, name: named('Owen', 'Boyd') })]));
  expect(await desk.call('furnishing.status', scope)).toMatchObject({
    furnishedCount: 0,
    withoutForm: ['Hale, Iris'],
  });
  expect(countFormsOwed(store, readAcaFile(store, store.all(employers)[0]!))).toBe(1);
});

test('returned mail keeps where it was sent, and is listed until a copy goes out again', async () => {
  const { desk, scope, print, edit } = await openOffice(people('Ames', 'Born'));
  await print({ furnished: 'mail' });
  expect(
    await refusalOf(desk.call('furnishing.markReturned', { copyId: 1, on: '2026-01-20' }, on('2026-02-20'))),
  ).toContain('was sent on 02/02/2026');
  await desk.call('furnishing.markReturned', { copyId: 1 }, on('2026-02-20'));
  await edit(0, { address: { ...AN_ADDRESS, line1: '8 New St' } });
  expect(await desk.call('furnishing.status', scope)).toMatchObject({
    furnishedCount: 1,
    returned: [{ why: 'The address is now 8 New St, Ashford, TN 37015' }],
  });

  await print({ audience: 'returned', furnished: 'mail' }, '2026-02-21');
  expect(await desk.call('furnishing.status', scope)).toMatchObject({ furnishedCount: 2, returned: [] });
  expect((await desk.call('furnishing.log', { ...scope, search: '1' })).rows).toMatchObject([
    { version: 1, sentTo: expect.stringContaining('4 Quarry Rd'), returnedOn: '2026-02-20' },
    { version: 1, sentTo: expect.stringContaining('8 New St'), returnedOn: null, mark: 'none' },
  ]);
});

test('furnishing on request has a notice, due dates, and a warning for states with their own rules', async () => {
  const californian = aHousehold({
    name: named('Iris', 'Cole'),
    address: { ...AN_ADDRESS, state: 'CA', zip: '90210' },
  });
  const { desk, scope, print } = await openOffice([...people('Ames', 'Born'), californian]);
  expect(await desk.call('furnishing.notice', scope)).toMatchObject({
    text: null,
    postBy: '2026-03-02',
    keepThrough: '2026-10-15',
  });
  await desk.call(
    'furnishing.saveNotice',
    { ...scope, email: 'benefits@ashford.example', postedOn: '03/03/2026' },
    on('2026-03-03'),
  );
  const { text, problems } = await desk.call('furnishing.notice', scope);
  expect(text).toMatch(
    /2025 Form 1095-C.*benefits@ashford.example.*4 Quarry Rd, Ashford, TN 37015.*\(615\) 555-0100/s,
  );
  expect(problems).toEqual([expect.stringContaining('went up after 03/02/2026')]);
  expect((await desk.call('furnishing.status', scope)).stateWarnings).toEqual([
    expect.stringMatching(/^1 person in CA.*still requires delivery/),
  ]);

  await desk.call('furnishing.addRequest', { ...scope, person: 1 }, on('2025-12-20'));
  await desk.call('furnishing.addRequest', { ...scope, person: 3 }, on('2026-01-20'));
  const requests = (day: string) => desk.call('furnishing.requests', scope, on(day));
  expect(await requests('2026-02-01')).toMatchObject([
    { who: 'Ames, Iris', dueOn: '2026-01-31', isLate: true, answeredOn: null },
    { who: 'Cole, Iris', dueOn: '2026-02-19', isLate: false, answeredOn: null },
  ]);
  expect((await print({ audience: 'requested', furnished: 'mail' })).runs[0]!.formCount).toBe(2);
  expect(await requests('2026-12-01')).toMatchObject([
    { answeredOn: '2026-02-02', isLate: true },
    { answeredOn: '2026-02-02', isLate: false },
  ]);
  expect((await desk.call('furnishing.status', scope)).stateWarnings).toEqual([]);
});

test('a form is owed to everyone without one, or under a timely notice to those who ask or live in California', async () => {
  const { desk, store, scope, print, edit } = await openOffice(people('Ames', 'Born', 'Cole'));
  const owed = () => countFormsOwed(store, readAcaFile(store, store.get(employers, 1)));
  await print({ people: [1], furnished: 'hand' });
  expect(owed()).toBe(2);
  await desk.call(
    'furnishing.saveNotice',
    { ...scope, email: 'hr@ashford.example', postedOn: '01/15/2026' },
    on('2026-02-03'),
  );
  expect(owed()).toBe(0);
  await desk.call('furnishing.addRequest', { ...scope, person: 2 }, on('2026-02-03'));
  expect(owed()).toBe(1);
  const before = owed();
  for (const at of [0, 1, 2]) await edit(at, { address: { ...AN_ADDRESS, state: 'CA', zip: '90210' } });
  expect([before, owed()]).toEqual([1, 2]);
});

test('electronic delivery is recorded only for people whose consent is in force', async () => {
  const { desk, scope, print } = await openOffice(people('Ames', 'Born'));
  await desk.call(
    'furnishing.giveConsent',
    { ...scope, person: 1, email: 'old@example.com' },
    on('2025-06-01'),
  );
  await desk.call(
    'furnishing.giveConsent',
    { ...scope, person: 1, email: 'iris@example.com' },
    on('2026-01-05'),
  );
  expect(await refusalOf(print({ furnished: 'electronic' }))).toMatch(/needs consent.*\nBorn, Iris$/);
  expect(await desk.call('furnishing.runs', scope)).toEqual([]);
  expect((await (await print({ audience: 'no-consent' })).read()).bookmarks).toMatchObject([
    { title: 'Born, Iris' },
  ]);
  await print({ audience: 'consented', perPerson: true, furnished: 'electronic' });
  expect((await desk.call('furnishing.log', scope)).rows).toMatchObject([
    { who: 'Ames, Iris', sentTo: 'iris@example.com' },
  ]);

  await desk.call('furnishing.withdrawConsent', { ...scope, person: 1 }, on('2026-02-03'));
  expect(await refusalOf(print({ people: [1], furnished: 'electronic' }, '2026-02-03'))).toContain(
    'Ames, Iris',
  );
  expect((await desk.call('furnishing.consents', scope)).map(({ withdrawnOn }) => withdrawnOn)).toEqual([
    '2026-01-05',
    '2026-02-03',
  ]);
});

test('the command line prints, aligns and keeps the furnishing records', async (context) => {
  const { databaseFile } = await openOffice(people('Ames', 'Born'));
  const { folder, run, succeed } = commandLine(dirname(databaseFile));
  const inYear = (line: string) => succeed(...line.split(' '), '--year', '2025');
  expect(inYear('align --layout mailer --top -4.5 --out test.pdf')).toBe(
    'mailer: top -4.5, left 0\nWrote the test page to test.pdf\n',
  );
  expectSoundPdf(context, join(folder, 'test.pdf'));
  expect(inYear('print --out forms --layout mailer --sort zip --person 1,2')).toContain(
    '2 Forms 1095-C, run 1, not yet recorded as furnished',
  );
  expect(succeed('furnish', 'record', '1', '--method', 'mail')).toBe('Recorded 2 forms as furnished.\n');
  succeed('furnish', 'returned', '1');
  expect(inYear('furnish status')).toMatch(/1 of 2 forms furnished.*\n {2}Returned: {2}Ames, Iris/);
  expect(inYear('furnish log')).toMatch(/Copy 1 {2}Ames, Iris .*By mail {2}4 Quarry Rd.*Returned/);
  succeed('furnish', 'reprint', '2', '--out', 'again.pdf');
  expect((await readPdf(join(folder, 'again.pdf'))).text).toContain('Iris Born');
  expectSoundPdf(context, join(folder, 'again.pdf'));
  expect(inYear('furnish request 1 --on 01/20/2026')).toContain('due by 02/19/2026');
  expect(inYear('furnish notice --email hr@example.com')).toContain('By email: hr@example.com');
  expect(inYear('furnish consent 2 --email iris@example.com')).toBe('The consent is recorded.\n');
  expect(run('print', '--year', '2025', '--out', 'forms', '--layout', 'postcard').status).toBe(2);
  expect(run('print', '--year', '2024', '--out', 'forms')).toMatchObject({ status: 1, stdout: '' });
});
