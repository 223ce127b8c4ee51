import { join } from 'node:path';
import type { InputOf } from '../../service/operations/index.ts';
import { openDesk, uploadFrom, uploadOf } from '../support/desk.ts';
import { PROJECT_ROOT } from '../support/scratch.ts';
import { codesOf, exported } from './offices.ts';

export const FIXTURES = join(PROJECT_ROOT, 'test/fixtures');

export const ANSWERS = {
  employer: {
    ein: '62-0000001',
    name: 'Town of Ashford',
    address1: '1 Hall Sq',
    city: 'Ashford',
    state: 'TN',
    zip: '37015',
    contactFirstName: 'Ida',
    contactLastName: 'Verne',
    contactPhone: '6155550100',
  },
  largeEmployer: true,
  school: false,
  selfInsured: true,
  offeredTo: 'full-time',
  spouse: 'yes',
  children: true,
  minimumValue: true,
  waitingDays: 30,
  coverageBegins: 'first of month',
  coverageEnds: 'end of month',
  planYearStartMonth: 1,
  selfOnlyCost: [{ from: '2026-01-01', monthly: '100.00' }],
} satisfies InputOf<'prepare.run'>['answers'];

type Files = Record<string, string | string[] | Uint8Array>;

export function uploadsOf(files: Files) {
  return Object.entries(files).map(([name, body]) =>
    uploadOf(name, Array.isArray(body) ? body.join('\n') : (body as string)),
  );
}

/** "1E/100.00/2C x6, 1H//2A x6" */
function inRuns(codes: string[]) {
  const runs: [string, number][] = [];
  for (const one of codes) {
    if (runs.at(-1)?.[0] === one) runs.at(-1)![1]++;
    else runs.push([one, 1]);
  }
  return runs.map(([one, count]) => `${one} x${count}`).join(', ');
}

/** An empty database, and short ways to read files into it and see what they came to. */
export function openOffice() {
  const desk = openDesk();
  const lines = async (layout: string, ...headings: string[]) =>
    (await exported(desk, layout)).map((row) =>
      headings
        .map((heading) => row[heading])
        .join(' ')
        .trim(),
    );
  return {
    desk,
    lines,
    prepare: (files: Files, more: Partial<InputOf<'prepare.run'>> = {}) =>
      desk.call('prepare.run', {
        taxYear: 2026,
        files: uploadsOf(files),
        ...more,
        answers: { ...ANSWERS, ...more.answers },
      }),
    importCase: (name: string, files: string, more: Partial<InputOf<'import.run'>> = {}) =>
      desk.call('import.run', {
        files: files.split(' ').map((file) => uploadFrom(join(FIXTURES, 'reading', name, file))),
        ...more,
      }),
    jobs: () => lines('roster', 'First Name', 'Hire Date', 'Termination Date', 'Expected Status'),
    coverage: () => lines('enrollments', 'First Name', 'Coverage Start', 'Coverage End'),
    async codes() {
      const forms = (await exported(desk, 'forms')).filter((form) => form.Status !== 'O');
      return Object.fromEntries(forms.map((form) => [form['First Name'], inRuns(codesOf(form))]));
    },
  };
}

/** Chooses an answer that needs a date, and then gives the date. */
export async function answerWithDay(
  office: ReturnType<typeof openOffice>,
  files: Files,
  { id }: { id: string },
  choice: string,
  day: string,
) {
  const { questions } = await office.prepare(files, { replies: { [id]: choice } });
  return office.prepare(files, { replies: { [questions.find(({ takesDate }) => takesDate)!.id]: day } });
}

export const STAFF = [
  'Emp No,Name,SSN,Hired,Term Date,Status',
  '1,"Hale, Iris",410-12-0001,1/5/2020,,FT',
  '2,"Reed, Omar",410-12-0002,2/6/2019,3/12/2026,FT',
  '3,"Voss, Abe",410-12-0003,3/7/2018,,PT',
];
export const JOBS = ['Iris 01/05/2020  FT', 'Omar 02/06/2019 03/12/2026 FT', 'Abe 03/07/2018  PT'];
