import { readdirSync, readFileSync } from 'node:fs';
import { PDFDocument } from 'pdf-lib';
import { expect, test, type TestContext } from 'vitest';
import { readBlank } from '../../forms/pdf/blank/read-blank.ts';
import { openOffice as openFilingOffice, town } from '../filing/office.ts';
import { refusalOf, uploadFrom, uploadOf } from '../support/desk.ts';
import { expectSoundPdf } from '../support/pdf.ts';
import { anEmployer } from '../support/records.ts';
import { sharedPath } from '../support/shared.ts';
import { alteredBlank } from './altered-blanks.ts';
import { familyOf, openOffice, people } from './support.ts';

const blankPath = (context: TestContext, name: string) => sharedPath(context, 'irs/blanks', `f${name}.pdf`);
const officeOf2024 = (households = [familyOf(2)]) =>
  openOffice(households, { employer: anEmployer({ taxYear: 2024 }) });

test('every IRS blank is recognized, and every one of its fields is accounted for', async (context) => {
  const names = readdirSync(sharedPath(context, 'irs/blanks')).filter((name) => name.endsWith('.pdf'));
  expect(names.length).toBeGreaterThanOrEqual(10);
  for (const name of names) {
    const { form, year, unknownBoxes } = await readBlank(
      name,
      readFileSync(sharedPath(context, 'irs/blanks', name)),
    );
    expect([`f${form.replace('-', '').toLowerCase()}-${year}.pdf`, unknownBoxes]).toEqual([name, 0]);
  }
});

test('blanks are added once; IRS copies are then on them alone, with whole SSNs and no fields', async (context) => {
  const { desk, print } = await officeOf2024();
  expect(await refusalOf(print({ copy: 'irs', layout: 'irs-blank' }))).toContain(
    'Form 1095-C for 2024 has not been added',
  );
  expect(await refusalOf(print({ copy: 'irs' }))).toContain('only on the IRS’s own blank');
  await desk.call('print.addBlanks', {
    files: ['1095c-2024', '1094c-2024'].map((name) => uploadFrom(blankPath(context, name))),
  });

  const run = await print({ copy: 'irs', layout: 'irs-blank' });
  const { pages, text } = await run.read();
  expect(pages.map((page) => /600\d20/.exec(page.text)?.[0])).toEqual(['600120', '600320']);
  expect(text).toContain('411-22-9999');
  expect(text + (await run.read('1094')).text).not.toMatch(/XXX|Not for filing|Part III for/);
  expect((await PDFDocument.load(readFileSync(run.path('1095')))).catalog.getAcroForm()).toBeUndefined();
  expect(run.warnings).toEqual([
    'A filer with 10 or more returns, counting Forms W-2 and 1099 too, must e-file.',
  ]);
  for (const { path } of run.files) expectSoundPdf(context, path);

  const recipient = await (await print({ layout: 'irs-blank' })).read();
  expect(recipient.pages.map((page) => /600\d20/.exec(page.text)?.[0])).toEqual([
    '600120',
    '600220',
    '600320',
    '600420',
  ]);
  expect(recipient.text).not.toContain('411-22');
  expect((await (await print()).read()).text).toContain('Not for filing with the IRS');
  await desk.call('print.removeBlank', { form: '1095-C', taxYear: 2024 });
  expect((await desk.call('print.settings', {})).blanks).toEqual([{ form: '1094-C', taxYear: 2024 }]);
});

test('ten returns bring a warning, and corrections go under a plain 1094-C that counts only them', async (context) => {
  const { print } = await officeOf2024(people(...'ABCDEFGHIJ'.split('')));
  const blanks = ['1095c-2024', '1094c-2024'].map((name) => uploadFrom(blankPath(context, name)));
  const run = await print({ copy: 'irs', blanks, people: [2, 3], corrected: true });
  expect(run.warnings[0]).toContain('has 10 forms, so the IRS will not take them on paper');
  const { items } = (await run.read('1094')).pages[0]!;
  expect(items.filter(({ text, x }) => x > 660 && /^(X|\d)$/.test(text)).map(({ text }) => text)).toEqual([
    '2',
  ]);
});

test('a corrected 1094-C prints alone and whole, with its box checked', async (context) => {
  const { print } = await officeOf2024(people('Ames', 'Born'));
  const blanks = [uploadFrom(blankPath(context, '1094c-2024'))];
  for (const look of [{}, { copy: 'irs', blanks }]) {
    const run = await print({ ...look, corrected1094: true });
    expect(run.names.map((name) => name.split('_')[0])).toEqual(['1094-C', 'Totals']);
    const { items } = (await run.read('1094')).pages[0]!;
    const label = items.find(({ text }) => text === 'CORRECTED')!;
    const tick = items.find(({ text, y }) => text === 'X' && Math.abs(y - label.y) < 4)!;
    expect(label.x - tick.x).toBeLessThan(20);
    const lines18To20 = items
      .filter(({ text, x }) => x > 660 && /^(X|\d)$/.test(text))
      .toSorted((a, b) => a.y - b.y);
    expect(lines18To20.slice(0, 3).map(({ text }) => text)).toEqual(['0', 'X', '2']);
  }
});

test('B forms print on their blanks, under a 1094-B that cannot be corrected', async (context) => {
  const employer = anEmployer({ taxYear: 2024, formType: 'B' });
  const { print } = await openOffice([familyOf(7)], { employer });
  const blanks = [
    uploadFrom(blankPath(context, '1095b-2024')),
    await alteredBlank(blankPath(context, '1094b-2016'), (item) => ({
      ...item,
      text: item.text.replace('(2016)', '(2024)'),
    })),
  ];
  const run = await print({ copy: 'irs', blanks });
  expect(run.warnings).toHaveLength(1);
  expect((await run.read()).pages.map(({ text }) => /560\d18/.exec(text)?.[0])).toEqual(['560118', '560318']);
  const { text } = await run.read('1094');
  for (const value of [employer.name, '62-0000001', employer.address.line1, 'Pat Keller'])
    expect(text).toContain(value);
  expect(text).not.toContain('Not for filing');
  for (const { path } of run.files) expectSoundPdf(context, path);
  expect(await refusalOf(print({ corrected1094: true }))).toContain('Only an authoritative Form 1094-C');
});

test('IRS copies of forms that were e-filed bring a warning', async (context) => {
  const office = await openFilingOffice(context, [town('C', people('Ames'), { taxYear: 2024 })]);
  const run = { taxYear: 2024, ein: '620000001', layout: 'irs-blank', copy: 'irs' };
  const warnings = async () => (await office.call('print.plan', run)).warnings.join();
  const { first } = await office.write();
  expect(await warnings()).not.toContain('has e-filed');
  await office.upload(first);
  expect(await warnings()).toContain('has e-filed for 2024');
});

test('a blank of the wrong form or year, or one that cannot be placed, is refused and nothing is kept', async (context) => {
  const { desk, print } = await officeOf2024();
  const path = blankPath(context, '1095c-2024');
  const reworded = (from: string, to: string) =>
    alteredBlank(path, (item) => ({ ...item, text: item.text.replace(from, to) }));
  const refusals = [
    [uploadFrom(blankPath(context, '1095c-2023')), 'is Form 1095-C for 2023, not for 2024'],
    [uploadFrom(blankPath(context, '1095b-2024')), 'is Form 1095-B for 2024, but this employer files'],
    [uploadOf('notes.pdf', 'Not a PDF'), 'notes.pdf is not a PDF'],
    [uploadOf('cut.pdf', new Uint8Array(readFileSync(path).subarray(0, 30_000))), 'cut.pdf'],
    [uploadFrom((await print({ copy: 'employer' })).path('1095')), 'has no form fields'],
    [await reworded('1095-C', '1099-R'), 'is not the IRS’s Form'],
    [await reworded('VOID', 'DRAFT AS OF'), 'is an IRS draft'],
    [await reworded('Contact telephone', 'Fax'), 'Page 1: “10 Contact telephone”'],
    [await reworded('Feb', 'Mar'), 'The column headed “Feb”'],
    [
      await alteredBlank(
        path,
        (item) => item,
        (page) => page.node.Annots()!.remove(40),
      ),
      'Page 1: “16 Section 4980H”',
    ],
  ] as const;
  for (const [file, cause] of refusals) expect(await refusalOf(print({ blanks: [file] }))).toContain(cause);
  expect((await desk.call('print.settings', {})).blanks).toEqual([]);
});

test('a box that the form has gained is left empty, with a warning', async (context) => {
  const { print } = await officeOf2024();
  const blank = await alteredBlank(
    blankPath(context, '1095c-2024'),
    (item) => item,
    ({ doc, node }) =>
      node.addAnnot(
        doc.context.register(doc.context.obj({ Subtype: 'Widget', FT: 'Tx', Rect: [36, 100, 200, 112] })),
      ),
  );
  expect((await print({ blanks: [blank] })).warnings.join()).toContain(
    'boxes that ACA Desk does not know (1)',
  );
});
