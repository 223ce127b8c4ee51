import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import type { Ein, Ssn } from '../../core/model/values/identifiers.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { saveEmployment, saveWorker } from '../../core/workflow/roster.ts';
import { refusalOf } from '../support/desk.ts';
import { expectSoundPdf, readPdf } from '../support/pdf.ts';
import {
  aHousehold,
  AN_ADDRESS,
  anAcaFile,
  anEmployer,
  named,
  saveAcaFile,
  year,
} from '../support/records.ts';
import { scratchFolder } from '../support/scratch.ts';
import { familyOf, openOffice, people } from './support.ts';

type Run = Awaited<ReturnType<Awaited<ReturnType<typeof openOffice>>['print']>>;
const surnames = async (run: Run) =>
  (await run.read()).bookmarks.map(({ title }) => title.split(',')[0]).join(' ');

test('a run sorts by name, ZIP, SSN or location, and can be a selection or a restart', async () => {
  const rows = [
    ['Cole', '10001', '410120003', '10'],
    ['Ames', '90210', '410120002', null],
    ['Born', '02134', '410120004', '9'],
    ['Dietz', '37015', '410120001', '9'],
  ] as const;
  const { store, scope, print, edit } = await openOffice(
    rows.map(([last, zip, ssn]) =>
      aHousehold({ name: named('Iris', last), ssn: ssn as Ssn, address: { ...AN_ADDRESS, zip } }),
    ),
  );
  await change(store, 'Roster', {}, (changes) => {
    for (const [last, , ssn, location] of rows) {
      const { id } = saveWorker(changes, scope.ein, ssn as Ssn, { name: named('Iris', last) }).record;
      if (location) saveEmployment(changes, id, '2020-01-06' as CalendarDate, { location });
    }
  });
  expect(await surnames(await print())).toBe('Ames Born Cole Dietz');
  expect(await surnames(await print({ order: 'zip' }))).toBe('Born Cole Dietz Ames');
  expect(await surnames(await print({ order: 'ssn' }))).toBe('Dietz Ames Cole Born');
  expect(await surnames(await print({ order: 'location' }))).toBe('Born Dietz Cole Ames');

  const selection = await print({ people: [4, '410-12-0002'] });
  expect(await surnames(selection)).toBe('Ames Dietz');
  expect(selection.names).toEqual([
    '1095-C_2025_62-0000001_recipient_selection.pdf',
    'Totals_2025_62-0000001_recipient_selection.pdf',
  ]);
  expect(await surnames(await print({ order: 'zip', restartFrom: 1 }))).toBe('Cole Dietz Ames');

  await edit(0, { status: 'O' });
  expect(await refusalOf(print({ people: [1, 2, '999887777'] }))).toMatch(
    /ACA number 1: The status is Omit.\nSSN XXX-XX-7777: No form/,
  );
  expect(await refusalOf(print({ restartFrom: 77 }))).toContain('ACA number 77');
  expect(await refusalOf(print({ audience: 'changed' }))).toContain('nothing to print');
});

test('each employer has its own files, and a restart passes over those before', async () => {
  const { store, print } = await openOffice(people('Ames'));
  await saveAcaFile(
    store,
    anAcaFile([familyOf(2)], {
      employer: anEmployer({ ein: '620000002' as Ein, name: 'Water Board', formType: 'B' }),
    }),
  );
  expect((await print()).names.toSorted()).toEqual([
    '1094-B_2025_62-0000002.pdf',
    '1094-C_2025_62-0000001.pdf',
    '1095-B_2025_62-0000002_recipient.pdf',
    '1095-C_2025_62-0000001_recipient.pdf',
    'Totals_2025_62-0000001_recipient.pdf',
    'Totals_2025_62-0000002_recipient.pdf',
  ]);
  expect((await print({ ein: '62-0000002' })).runs).toMatchObject([{ formType: 'B' }]);
  expect((await print({ restartFrom: 2 })).runs).toMatchObject([{ formType: 'B' }]);
});

test('a restart from someone who has two employers loses nobody at the second', async () => {
  const both = () => aHousehold({ name: named('Iris', 'Moss'), ssn: '411229999' as Ssn });
  const { store, print } = await openOffice([...people('Ames'), both()]);
  const employer = anEmployer({ ein: '620000002' as Ein, name: 'Water Board' });
  await saveAcaFile(store, anAcaFile([...people('Born'), both()], { employer }));
  expect((await print({ restartFrom: '411229999' })).runs).toMatchObject([
    { formCount: 1 },
    { formCount: 2 },
  ]);
});

test('volumes and one PDF for each person hold everyone once, under names that give nobody away', async (context) => {
  const { print } = await openOffice([...people('Ames', 'Born', 'Cole', 'Dietz'), familyOf(14)]);
  const volumes = await print({ volumeSize: 2 });
  const forms = volumes.files.filter(({ name }) => name.startsWith('1095'));
  expect(forms.map(({ name }) => name.split('_').at(-1))).toEqual(['1-of-3.pdf', '2-of-3.pdf', '3-of-3.pdf']);
  expect((await readPdf(forms[1]!.path)).bookmarks).toEqual([
    { title: 'Cole, Iris', pageIndex: 0 },
    { title: 'Dietz, Iris', pageIndex: 2 },
  ]);
  const totals = (await volumes.read('Totals')).text;
  for (const line of [
    'Forms 1095-C printed 5',
    'Covered individuals 14',
    'Pages 12',
    'dependents 5',
    '2: Cole, Iris to Dietz, Iris',
    'furnishing log 1',
  ])
    expect(totals).toContain(line);

  const each = await print({ perPerson: true, people: [1, 5] });
  expect(each.names.slice(0, 2)).toEqual(
    [1, 5].map((number) => `1095-C_2025_62-0000001_recipient_selection_ACA-${number}.pdf`),
  );
  for (const { path } of [...volumes.files, ...each.files]) expectSoundPdf(context, path);
});

test('each person starts a new sheet in duplex, and preprinted stock keeps its backs and its continuation sheets apart', async (context) => {
  const { print } = await openOffice([
    familyOf(2, { ssn: '411220001' as Ssn, name: named('Iris', 'Ames') }),
    ...people('Born'),
    familyOf(14),
  ]);
  const starts = async (run: Run) => {
    const { bookmarks, pages } = await run.read();
    return [...bookmarks.map(({ pageIndex }) => pageIndex), pages.length];
  };
  expect(await starts(await print())).toEqual([0, 3, 5, 9]);
  expect(await starts(await print({ duplex: true }))).toEqual([0, 4, 6, 10]);
  expect(await starts(await print({ duplex: true, copy: 'employer' }))).toEqual([0, 2, 4, 8]);
  expect(await starts(await print({ layout: 'mailer' }))).toEqual([0, 2, 4, 8]);
  expect(await starts(await print({ layout: 'mailer', duplex: false }))).toEqual([0, 2, 4, 7]);
  expect(await starts(await print({ layout: 'data-only', duplex: true }))).toEqual([0, 2, 4, 6]);

  const stock = await print({ layout: 'data-only' });
  expect((await stock.read()).text).not.toContain('Form');
  const continuation = await readPdf(
    stock.files.find(({ name }) => name.endsWith('_continuation.pdf'))!.path,
  );
  expect(continuation.pages.map(({ items }) => items[0]!.text)).toEqual([
    'Part III for Iris Ames',
    'Part III for Iris Hale',
    'Continuation Sheet for Iris Hale',
  ]);
  expect(stock.warnings.join()).toContain('placed as on the IRS’s 2024 form');
  for (const { path } of stock.files) expectSoundPdf(context, path);
});

test('only recipient copies mask SSNs and carry instructions', async () => {
  const { print } = await openOffice([familyOf(3)]);
  const [recipient, whole, employer] = [
    await print(),
    await print({ fullSsn: true }),
    await print({ copy: 'employer' }),
  ];
  const { text } = await recipient.read();
  expect(text).not.toMatch(/411-?22/);
  expect(text).toMatch(/XXX-XX-9999.*62-0000001.*Instructions for Recipient.*XXX-XX-0101/s);
  expect((await whole.read()).text).toMatch(/411-22-9999.*Instructions for Recipient.*411-22-0101/s);
  expect((await employer.read()).text).toMatch(/Employer copy.*411-22-9999.*411-22-0101/s);
  expect((await employer.read()).text).not.toContain('Instructions for Recipient');
  expect(employer.runs[0]!.runId).toBeNull();
});

test('the history lists every print and reprint that shows whole SSNs, and a repeated preview once', async () => {
  const { desk, print, employeeIds } = await openOffice(people('Ames'));
  const disclosures = async () =>
    (await desk.call('history.list', {})).rows.filter(({ title }) => title.includes('full SSNs'));
  const preview = { employeeId: employeeIds[0]!, mark: 'none', isDraft: false } as const;
  await print({ furnished: 'mail' });
  await desk.call('print.previewForm', preview);
  await desk.call('furnishing.reprint', { copyId: 1 });
  expect(await disclosures()).toEqual([]);
  await print({ copy: 'employer' });
  await print({ fullSsn: true, furnished: 'mail' });
  for (const layout of ['standard', 'mailer'])
    await desk.call('print.previewForm', { ...preview, layout, fullSsn: true });
  await desk.call('furnishing.reprint', { copyId: 2 });
  expect(await disclosures()).toHaveLength(4);
});

test('blocking exceptions mark every form as a draft, but do not stop the run', async (context) => {
  const { print } = await openOffice([...people('Ames'), aHousehold({ ssn: null, months: year('1E - 2C') })]);
  const draft = await print();
  expect(draft.runs).toMatchObject([{ isDraft: true, runId: null }]);
  for (const start of ['1095', '1094', 'Totals'])
    expect((await draft.read(start)).pages[0]!.text).toContain('DRAFT');
  expect(draft.warnings[0]).toMatch(/has \d+ blocking exceptions, so its forms are marked DRAFT/);
  expectSoundPdf(context, draft.path('1095'));
  expect(await refusalOf(print({ furnished: 'mail' }))).toContain('A draft cannot be recorded');
  expect((await (await print({ people: [1] })).read()).text).not.toContain('DRAFT');
  expect((await (await print({ draftMark: false })).read()).text).not.toContain('DRAFT');
});

test('a character that the font lacks, and a name too long to read, are reported by person', async () => {
  const { print } = await openOffice([
    aHousehold({ name: named('明', 'Lee') }),
    aHousehold({ name: named('W'.repeat(200), 'Long') }),
  ]);
  const run = await print({ draftMark: false });
  expect((await run.read()).text).toContain('Ming Lee');
  expect(run.warnings.join('\n')).toMatch(
    /Lee, 明: The font lacks a character.*\nLong, W+: A name or address is so long/,
  );
});

test('offsets are kept for each layout, move the forms and the test page, and are refused out of range', async () => {
  const { desk, print } = await openOffice(people('Ames'));
  const ssnAt = async (layout: string) => {
    const { x, y } = (await (await print({ layout })).read()).pages[0]!.items.find(({ text }) =>
      text.startsWith('XXX'),
    )!;
    return [x, y];
  };
  const [standard, [x, y]] = [await ssnAt('standard'), await ssnAt('data-only')];
  await desk.call('print.saveOffsets', { layout: 'data-only', top: 4.5 });
  await desk.call('print.saveOffsets', { layout: 'data-only', left: -6 });
  expect(await ssnAt('data-only')).toEqual([expect.closeTo(x! - 6), expect.closeTo(y! + 4.5)]);
  expect(await ssnAt('standard')).toEqual(standard);
  expect(await refusalOf(desk.call('print.saveOffsets', { layout: 'mailer', top: 37 }))).toContain(
    'from -36 to 36',
  );
  const { bytes } = await desk.call('print.alignment', { layout: 'data-only', taxYear: 2025, formType: 'C' });
  expect((await readPdf(bytes)).pages[0]!.items[0]).toMatchObject({
    x: 114,
    y: 28.5,
    text: expect.stringContaining('Top offset 4.5, left offset -6'),
  });
});

test.for(['Printing forms', 'Keeping a copy of each form'])(
  'a run cancelled at “%s” leaves no file and no record',
  async (stopAt) => {
    const { desk, scope } = await openOffice(people('Ames', 'Born', 'Cole'));
    const folder = scratchFolder();
    const progress = (step: string, done: number) => {
      if (step === stopAt && done === 2) throw new Error('Cancelled');
    };
    await expect(desk.call('print.run', { ...scope, folder, volumeSize: 1 }, { progress })).rejects.toThrow(
      'Cancelled',
    );
    expect([readdirSync(folder), await desk.call('furnishing.runs', scope)]).toEqual([[], []]);
  },
);

test('a form costs under 5 KB in a batch', async () => {
  const { print } = await openOffice(
    Array.from({ length: 60 }, (_, at) => familyOf(4, { ssn: String(411_230_001 + at) as Ssn })),
  );
  expect((await print()).files[0]!.size / 60).toBeLessThan(5000);
});
