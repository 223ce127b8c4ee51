import { readFileSync, statSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { read } from '@e965/xlsx';
import Papa from 'papaparse';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { LAYOUTS } from '../../core/exchange/layouts/index.ts';
import { REPORT_FORMATS } from '../../core/model/outputs/report-choices.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { operations, type OperationName } from '../../service/operations/index.ts';
import { sender, SETUPS } from '../outbound/support.ts';
import { uploadOf } from '../support/desk.ts';
import { readPdf } from '../support/pdf.ts';
import { scratchFolder } from '../support/scratch.ts';
import { FILING_DAY, openWholeTown, TOWN, TOWN_SSNS, withMarkup } from '../support/whole-town.ts';

type Call = [name: OperationName, input: object];
type Desk = Awaited<ReturnType<typeof openWholeTown>>;
interface Output {
  name: string;
  bytes: Uint8Array;
}

const SSN = new RegExp(TOWN_SSNS.map((ssn) => ssn.replace(/(...)(..)/, '$1\\D?$2\\D?')).join('|'));
const ACCOUNT = 'ORG0000000000001';
const EXPORTED = LAYOUTS.filter((layout) => layout.export !== undefined).map(({ name }) => name);
const REPORTS = operations['report.file'].input.shape.request.options.map(({ shape }) => shape.name.value);

/** Enough for most operations, so that a new one is tried without being named here. */
const USUAL = {
  ...TOWN,
  employerId: 1,
  employeeId: 1,
  copyId: 1,
  acaNumbers: [1],
  transmission: 1,
  formType: 'C',
  mark: 'none',
  isDraft: false,
  acceptErrors: true,
  account: ACCOUNT,
};

function everyCall(): Call[] {
  const formats = Object.keys(REPORT_FORMATS);
  const badRow = uploadOf('wages.csv', `SSN,W-2 Box 1\n${TOWN_SSNS[0]},=much\n`);
  const chosen: Call[] = [
    ['print.run', { furnished: 'mail' }],
    ['print.run', { fullSsn: true, layout: 'mailer', perPerson: true }],
    ['print.run', { copy: 'employer', layout: 'data-only' }],
    ['print.previewForm', { copy: 'employer', employeeId: 2 }],
    ['efile.write', { test: true }],
    ['efile.write', {}],
    ['import.run', { files: [{ ...badRow, layout: 'wages' }], skipBadRows: true }],
    ['export.list', { headings: ['Who', 'Was'], rows: [[withMarkup('Hale'), '410-12-0001']] }],
    ...EXPORTED.map((layout): Call => ['export.layout', { layout }]),
    ...['forms', 'covered', 'roster'].map((layout): Call => ['export.layout', { layout, format: 'xlsx' }]),
    ...REPORTS.flatMap((name) => [
      ['report.file', { format: 'csv', request: { name, ...TOWN } }] as Call,
      ...formats.map((format): Call => [
        'report.file',
        { format, request: { name, ...TOWN, includeSsn: true } },
      ]),
    ]),
  ];
  const reads = Object.entries(operations).filter(([, { lane }]) => lane === 'job' || lane === 'query');
  const swept = reads.flatMap(([name]) =>
    [{}, { fullSsn: true }].map((input): Call => [name as OperationName, { ...input, isSwept: true }]),
  );
  return [...chosen, ...swept];
}

function downloadsIn(value: unknown): Output[] {
  if (typeof value !== 'object' || value === null) return [];
  if ('bytes' in value && value.bytes instanceof Uint8Array)
    return [{ name: 'name' in value ? String(value.name) : 'preview.pdf', bytes: value.bytes }];
  return Object.values(value).flatMap(downloadsIn);
}

/** The files that a call returns or saves, and whether it was listed in the history as holding SSNs. */
async function outputsOf(desk: Desk, [name, input]: Call) {
  const listed = async () =>
    (await desk.call('history.list', {})).rows.filter(({ title }) => title.endsWith('with full SSNs')).length;
  const [before, folder] = [await listed(), scratchFolder()];
  const paths: string[] = [];
  const options = {
    ...FILING_DAY,
    onSaved: (files: { path: string }[]) => paths.push(...files.map(({ path }) => path)),
  };
  const result = await desk
    .call(name, { ...USUAL, folder, badRowsFolder: folder, ...input } as never, options)
    .catch((error) => {
      if (!(error instanceof Refusal && 'isSwept' in input))
        throw new Error(`${name} failed`, { cause: error });
    });
  expect(paths.filter((path) => dirname(path) !== folder)).toEqual([]);
  expect(paths.filter((path) => process.platform !== 'win32' && statSync(path).mode & 0o077)).toEqual([]);
  const saved = paths.map((path) => ({ name: path.slice(folder.length + 1), bytes: readFileSync(path) }));
  return { outputs: [...downloadsIn(result), ...saved], isListed: (await listed()) > before };
}

/** Reads a file as the program that opens it would. `live` is whatever that program would act on. */
async function open({ name, bytes }: Output): Promise<{ texts: string[]; live: string[] }> {
  const text = Buffer.from(bytes)
    .toString()
    .replace(/^\uFEFF/, '');
  switch (extname(name)) {
    case '.csv': {
      const { data, errors } = Papa.parse<string[]>(text, {
        delimiter: text.startsWith('HEAD|') ? '|' : ',',
      });
      const formulas = data.flat().filter((cell) => /^[=+@-]/.test(cell) && Number.isNaN(Number(cell)));
      return { texts: data.flat(), live: [...formulas, ...errors.map(({ message }) => message)] };
    }
    case '.xlsx': {
      const sheets = Object.values(read(bytes, { dense: true }).Sheets);
      const cells = sheets.flatMap((sheet) => sheet['!data']!.flat());
      return { texts: cells.map(({ v }) => String(v)), live: cells.flatMap(({ f }) => f ?? []) };
    }
    case '.xml': {
      const [parser, texts, live] = [new SaxesParser(), [] as string[], [] as string[]];
      parser.on('text', (part) => texts.push(part));
      parser.on('opentag', (tag) => tag.name === 'img' && live.push(tag.name));
      parser.write(text).close();
      return { texts, live };
    }
    case '.pdf':
      return { texts: [(await readPdf(bytes)).text], live: [] };
    case '.json':
      return { texts: [JSON.stringify(JSON.parse(text)).replace(/\\(.)/g, '$1')], live: [] };
    default:
      return { texts: [text], live: [] };
  }
}

test('names stay text in every output, and each that holds a full SSN is in the history', async () => {
  const desk = await openWholeTown(undefined, withMarkup);
  const [unlisted, showsTheName, givers] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const call of everyCall()) {
    const { outputs, isListed } = await outputsOf(desk, call);
    for (const output of outputs) {
      const { texts, live } = await open(output);
      expect(live, output.name).toEqual([]);
      expect(output.name).toMatch(/^[\w. -]+$/);
      expect(output.name).not.toMatch(new RegExp(`Hale|Pike|${SSN.source}`, 'i'));
      givers.add(call[0]);
      if (!isListed && texts.some((text) => SSN.test(text))) unlisted.add(`${call[0]} ${output.name}`);
      if (texts.some((text) => text.includes(withMarkup('Hale')))) showsTheName.add(extname(output.name));
    }
  }
  expect([...unlisted]).toEqual([]);
  // The IRS's alphabet has no markup, so XML shows the name without it.
  expect([...showsTheName].sort()).toEqual(['.csv', '.json', '.pdf', '.txt', '.xlsx']);
  expect([...givers]).toEqual(
    expect.arrayContaining(['derive.auditPack', 'filing.save', 'furnishing.reprint', 'ssnRequest.letters']),
  );
});

test('delimiters in names move nothing to another column of an export', async () => {
  const desk = await openWholeTown(undefined, withMarkup);
  for (const layout of EXPORTED) {
    const { bytes, rowCount } = await desk.call('export.layout', { layout, ...TOWN, account: ACCOUNT });
    if (rowCount === 0) continue;
    const files = [{ ...uploadOf('again.csv', new Uint8Array(bytes)), layout }];
    const { summary } = await desk.call('import.run', { files, ...TOWN, dryRun: true }, FILING_DAY);
    const fields = summary.rows.flatMap((row) => row.fields);
    const isPiece = (text: string) => /<img|&lt;/.test(text) && !text.includes(withMarkup('').slice(1));
    expect(
      fields.filter(({ before, after }) => before.includes('<img') || isPiece(after)),
      layout,
    ).toEqual([]);
  }
});

test.for(Object.keys(SETUPS))(
  'markup in a name leaves the shape of a carrier’s file alone: %s',
  async (guide) => {
    const { call, importText, write } = await sender(guide);
    const shapeOf = (text: string) => {
      if (!text.startsWith('ISA')) return text.length;
      // The separators of elements, repeats, components and segments, as the file declares them.
      const separators = [3, 82, 104, 105].map((at) => text[at]!).filter((one) => /\W/.test(one));
      return text
        .split('')
        .filter((one) => separators.includes(one))
        .join('');
    };
    const plain = await write({ isTest: true });
    const quoted = ['Milo', 'Hale'].map((name) => `"${withMarkup(name).replaceAll('"', '""')}"`).join(',');
    await importText(
      `Subscriber SSN,SSN,First Name,Last Name,Plan,Coverage Start,Insurance Line\n410550001,410550011,${quoted},Town PPO,1/1/2026,${guide.startsWith('vsp') ? 'VIS' : 'HLT'}`,
    );
    const marked = await write({ isTest: true });
    expect(marked.text).toMatch(/img/i);
    expect(shapeOf(marked.text)).toEqual(shapeOf(plain.text));
    expect((await call('history.list', {})).rows[0]!.title).toMatch(/with full SSNs$/);
  },
);
