import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { openDesk, uploadFrom } from '../support/desk.ts';
import { expectSoundPdf, readPdf } from '../support/pdf.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sharedPath } from '../support/shared.ts';
import { empty, expectFields, irsFields, type Expected } from './irs-fields.ts';
import { wordsOf } from './support.ts';

type Row = Record<string, string>;

const masked = (ssn = '') => ssn && `XXX-XX-${ssn.slice(-4)}`;
const cellsOf = (row: Row, heading: RegExp) =>
  Object.entries(row)
    .filter(([key]) => heading.test(key))
    .map(([, cell]) => cell);
const nameOf = (row: Row): Expected => ({
  name: [row['First Name']!, row['Middle Name']!, row['Last Name']! + row.Suffix!],
});
const addressOf = (row: Row) => [
  [row['Address 1'], row['Address 2']].filter(Boolean).join(', '),
  row.City!,
  row.State!,
  row.Country! + row.ZIP!,
];

function coveredRows(employee: Row, rows: Row[], rowCount: number) {
  return Array.from({ length: rowCount }, (_, at): Expected[] => {
    const row = rows[at];
    if (!row) return empty(18);
    const [last = '', given = ''] = row.Name!.split(', ');
    const name: Expected = row.Type === 'E' ? nameOf(employee) : { name: [given, '', last] };
    return [
      name,
      masked(row.SSN),
      row.SSN ? '' : row['Date of birth']!,
      ...cellsOf(row, /coverage$/).map((mark) => (mark === 'x' ? 'X' : '')),
    ];
  }).flat();
}

test('every value of the example town’s 2025 files is in its box on the PDFs', async (context) => {
  const path = (name: string) => sharedPath(context, 'examples', `${name}.csv`);
  const rowsOf = (name: string) =>
    Papa.parse<Row>(readFileSync(path(name), 'utf8'), { header: true, skipEmptyLines: true }).data;
  const desk = openDesk();
  await desk.call('import.run', {
    files: ['employers', 'forms', 'covered'].map((name) => uploadFrom(path(name))),
  });
  const { files, runs, warnings } = await desk.call('print.run', { taxYear: 2025, folder: scratchFolder() });
  expect([runs.map(({ formCount }) => formCount), warnings]).toEqual([[8, 1], []]);
  for (const file of files) expectSoundPdf(context, file.path);

  const fileOf = (form: string) => files.find(({ name }) => name.startsWith(form))!.path;
  const pagesOf = (form: string) =>
    wordsOf(context, fileOf(form)).filter((words) => !words.some(({ text }) => text === 'Recipient'));
  const [city, library] = rowsOf('employers') as [Row, Row];
  const people = rowsOf('forms')
    .filter(({ Status }) => Status !== 'O')
    .toSorted((a, b) => a['Last Name']!.localeCompare(b['Last Name']!, 'en'));
  const coveredOf = ({ SSN }: Row) =>
    rowsOf('covered').filter((row) => row['Employee SSN'] === SSN!.replaceAll('-', ''));

  const pages = pagesOf('1095-C');
  const [street, ...town] = addressOf(city);
  for (const person of people.filter(({ EIN }) => EIN === city.EIN)) {
    const front = [
      [...empty(2), nameOf(person), masked(person.SSN), ...addressOf(person)],
      [city.Name!, city.EIN!, street!, city['Contact Phone']!, ...town],
      [person['Last Name'] === 'Petrov' ? '34' : '', '01', ...cellsOf(person, /^Line/)],
    ].flat();
    expectFields(pages.shift()!, irsFields(context, '1095c-2024', 1), front, false);
    for (let covered = coveredOf(person); covered.length > 0; covered = covered.slice(13))
      expectFields(
        pages.shift()!,
        irsFields(context, '1095c-2024', 3),
        ['X', ...coveredRows(person, covered, 13)],
        false,
      );
  }
  expect(pages).toEqual([]);

  const pruitt = people.find(({ EIN }) => EIN === library.EIN)!;
  const [front, continuation] = pagesOf('1095-B');
  const top = [nameOf(pruitt), masked(pruitt.SSN), ''];
  const parts = [
    ...empty(2),
    ...top,
    ...addressOf(pruitt),
    'B',
    ...empty(7),
    library.Name!,
    library.EIN!,
    library['Contact Phone']!,
    ...addressOf(library),
  ];
  expectFields(
    front!,
    irsFields(context, '1095b-2024', 1),
    [...parts, ...coveredRows(pruitt, coveredOf(pruitt), 6)],
    false,
  );
  expectFields(
    continuation!,
    irsFields(context, '1095b-2024', 3),
    [...top, ...coveredRows(pruitt, coveredOf(pruitt).slice(6), 12)],
    false,
  );

  const contact = ['Dana Whitlock', city['Contact Phone']!];
  const transmittalC = [
    '',
    city.Name!,
    city.EIN!,
    ...addressOf(city),
    ...contact,
    ...empty(9),
    '8',
    'X',
    '8',
    '',
    'X',
    ...empty(5),
  ];
  expectFields(pagesOf('1094-C')[0]!, irsFields(context, '1094c-2025', 1), transmittalC, false);
  expectFields(
    pagesOf('1094-B')[0]!,
    irsFields(context, '1094b-2016', 1),
    [library.Name!, library.EIN!, ...contact, ...addressOf(library), '1', ''],
    false,
  );
  expect((await readPdf(fileOf('1095-C'))).text).toMatch(/María José Muñoz-Łaska.*Seán O’Malley Jr\./s);
});
