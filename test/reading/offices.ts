import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import type { Desk } from '../../service/desk.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
type Row = Record<string, string>;

export function rowsOf(csv: string) {
  return Papa.parse<Row>(csv.replace(/^\uFEFF/, ''), { header: true, skipEmptyLines: true }).data;
}

export async function exported(desk: Desk, layout: string) {
  return rowsOf(Buffer.from((await desk.call('export.layout', { layout })).bytes).toString());
}

/** The reports, answers and expected forms in one office's folder. */
export function officeIn(folder: string) {
  const text = (name: string) => readFileSync(join(folder, name), 'utf8');
  const paths = readdirSync(join(folder, 'files')).map((name) => join(folder, 'files', name));
  return {
    paths,
    files: paths.map((path) => ({
      name: path.split(/[\\/]/).at(-1)!,
      content: new Blob([readFileSync(path)]),
    })),
    answers: JSON.parse(text('answers.json')),
    forms: rowsOf(text('expected-forms.csv')),
    covered: rowsOf(text('expected-covered.csv')),
  };
}

const plain = (text = '') =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');

export function codesOf(form: Row) {
  return MONTHS.map((month) => [14, 15, 16].map((line) => form[`Line ${line} ${month}`]).join('/'));
}

/** Every way in which the forms on file differ from the expected ones. */
export async function differences(desk: Desk, expected: { forms: Row[]; covered: Row[] }) {
  const forms = (await exported(desk, 'forms')).filter((form) => form.Status !== 'O');
  const found: string[] = [];
  for (const form of forms)
    if (!expected.forms.some(({ SSN }) => SSN === form.SSN))
      found.push(`Extra form ${form.SSN} ${form['Last Name']}: ${codesOf(form).join(' ')}`);
  for (const want of expected.forms) {
    const form = forms.find(({ SSN }) => SSN === want.SSN);
    const who = `${want.SSN} ${want['Last Name']} (${want.Story})`;
    if (!form) found.push(`No form for ${who}`);
    if (!form) continue;
    for (const part of ['First Name', 'Last Name'])
      if (plain(form[part]) !== plain(want[part]))
        found.push(`${who}: ${part} is ${form[part]}, not ${want[part]}`);
    for (const part of ['Address 1', 'ZIP'])
      if (!plain(form[part]).startsWith(plain(want[part])))
        found.push(`${who}: ${part} is ${form[part]}, not ${want[part]}`);
    const wrong = codesOf(form).flatMap((codes, at) =>
      want[MONTHS[at]!]!.split(' or ').includes(codes)
        ? []
        : `${MONTHS[at]} ${codes}, not ${want[MONTHS[at]!]}`,
    );
    if (wrong.length > 0) found.push(`${who}: ${wrong.join('; ')}`);
  }
  const covered = (await exported(desk, 'covered')).flatMap((row) => {
    const marks = Object.entries(row).filter(([heading]) => /^[A-Z][a-z]+ coverage$/.test(heading));
    const months = marks.map(([, mark]) => (mark === 'X' ? 'X' : '.')).join('');
    const first = row['First Name'] || row.Name!.split(', ')[1]?.split(' ')[0];
    return row.Status === 'O' || !months.includes('X')
      ? []
      : `${row['Employee SSN']} ${plain(first?.split(' ')[0])} ${months}`;
  });
  for (const row of expected.covered) {
    const line = `${row['Employee SSN']} ${plain(row['First Name']!.split(' ')[0])} ${row.Months!.replace(/[^X]/g, '.')}`;
    if (covered.includes(line)) covered.splice(covered.indexOf(line), 1);
    else found.push(`Not covered: ${line}`);
  }
  return [...found, ...covered.map((line) => `Extra covered: ${line}`)];
}
