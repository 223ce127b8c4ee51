import { newEmployer } from '../../model/aca-file/employer.ts';
import { Refusal } from '../../model/refusal.ts';
import { TAX_YEARS } from '../../model/tax-years.ts';
import { EMPTY_ADDRESS, isBlankAddress, type Address } from '../../model/values/address.ts';
import { parseEin, parseSsn, realSsn, type Ein } from '../../model/values/identifiers.ts';
import type { Cents } from '../../model/values/money.ts';
import { listName } from '../../model/values/names.ts';
import { formatCount, tidyText } from '../../model/values/text.ts';
import { employers } from '../../store/tables/aca-file.ts';
import { saveRecord } from '../../workflow/save-record.ts';
import { splitWholeName } from '../cells/split-name.ts';
import type { SourceFile } from '../files/source-file.ts';
import { RowProblem, type ImportRun, type Outcome } from '../import-run.ts';
import { SHAPES } from './columns/shapes.ts';
import type { Line } from './rows/line.ts';
import { NO_MENTION, tidyAddress } from './rows/person.ts';

// The Social Security Administration's EFW2 format, Publication 42-007. Positions count from 1, as it does.
const RECORD_LENGTH = 512;

export function isW2File({ head }: SourceFile): boolean {
  return /^(?:RA\d{9}|RCA\d{9}|RE20\d\d.\d{9})[^,\t|\r\n]{20}/.test(head) && /^[^\r\n]{100}/.test(head);
}

/** Records end with a line end, or only by their length. */
async function* recordsOf(file: SourceFile): AsyncGenerator<[record: string, share: number]> {
  let rest = '';
  for await (const { text, bytesRead } of file.pieces()) {
    const lines = (rest + text).split(/[\r\n]+/);
    const hasMore = bytesRead < file.content.size;
    const records = lines.flatMap((line) =>
      line.length < 2 * RECORD_LENGTH ? line : (line.match(/.{1,512}/gs) ?? []),
    );
    rest = hasMore ? (records.pop() ?? '') : '';
    for (const record of records) if (/\w/.test(record)) yield [record, bytesRead / file.content.size];
  }
}

function field(record: string, from: number, to: number): string {
  return tidyText(record.slice(from - 1, to));
}

/** The unit comes before the street, though some programs write them the other way round. */
function addressAt(record: string, at: number, foreignAt: number): Address {
  const part = (offset: number, length: number): string =>
    field(record, at + offset, at + offset + length - 1);
  const [unit, street] = [part(0, 22), part(22, 22)];
  const isSwapped = street === '' || (SHAPES.street(unit) && !SHAPES.street(street));
  const lines = { line1: isSwapped ? unit : street, line2: isSwapped ? street : unit, city: part(44, 22) };
  const country = field(record, foreignAt + 38, foreignAt + 39);
  if (country !== '' && part(66, 2) === '')
    return {
      ...lines,
      state: field(record, foreignAt, foreignAt + 22),
      zip: field(record, foreignAt + 23, foreignAt + 37),
      country,
    };
  return {
    ...lines,
    state: part(66, 2),
    zip: [part(68, 5), part(73, 4).replace('0000', '')].filter(Boolean).join('-'),
    country: '',
  };
}

function employerOf(record: string, source: string): { ein: Ein; taxYear: number } {
  const ein = parseEin(field(record, 7, 7) === '1' ? field(record, 17, 25) : field(record, 8, 16));
  const taxYear = Number(field(record, 3, 6));
  if (ein.ok && taxYear > 2000) return { ein: ein.value, taxYear };
  throw new Refusal(
    `${source} has an employer record with no year or EIN. Ask payroll for the W-2 file again.`,
  );
}

/** Adds the employer, or fills in what is still empty. */
function saveEmployer(record: string, ein: Ein, taxYear: number, run: ImportRun): Outcome {
  if (!TAX_YEARS.some(({ year }) => year === taxYear)) return 'unchanged';
  const [known] = run.store.all(employers, { ein, taxYear });
  const before = known ?? newEmployer(taxYear, ein, 'C');
  const { first, last } = splitWholeName(field(record, 222, 248), {
    isSurnameFirst: false,
    spellsMiddles: true,
  });
  const contact =
    before.contact.last === '' && last !== ''
      ? { first, last, phone: field(record, 249, 263) }
      : before.contact;
  const address = isBlankAddress(before.address)
    ? { ...EMPTY_ADDRESS, ...addressAt(record, 97, 179) }
    : before.address;
  const saved = saveRecord(run.changes, employers, known, {
    ...before,
    name: before.name || field(record, 40, 96),
    address,
    contact,
  });
  run.employer(saved.record);
  return saved.outcome;
}

function lineOf(record: string, row: number, ein: Ein, taxYear: number, run: ImportRun): Line {
  const name = {
    first: field(record, 12, 26),
    middle: field(record, 27, 41),
    last: field(record, 42, 61),
    suffix: field(record, 62, 65),
  };
  run.who = listName(name);
  const ssn = parseSsn(field(record, 3, 11));
  if (!ssn.ok) throw new RowProblem('SSN', ssn.problem);
  if (!/^\d{11}$/.test(field(record, 188, 198)))
    throw new RowProblem('Box 1', 'This is not an amount. Ask payroll for the W-2 file again.');
  return {
    run,
    row,
    ein,
    mention: { ...NO_MENTION, ssn: realSsn(ssn.value), name },
    address: tidyAddress(addressAt(record, 66, 148), run),
    wages: { taxYear, amount: Number(field(record, 188, 198)) as Cents },
    outcome: 'unchanged',
  };
}

/** The EINs of a W-2 file's employers, by year. */
export async function employersIn(file: SourceFile): Promise<{ ein: Ein; taxYear: number }[]> {
  const found = [];
  for await (const [record] of recordsOf(file))
    if (record.startsWith('RE')) found.push(employerOf(record, file.name));
  return found;
}

/** Reads the names, addresses and box 1 wages, and stores the employers. */
export async function readW2File(file: SourceFile, run: ImportRun): Promise<Line[]> {
  if (file.head.startsWith('RC'))
    throw new Refusal(
      `${file.name} is a file of W-2 corrections. Choose the W-2 file itself, and correct the wages on the person’s page.`,
    );
  const lines: Line[] = [];
  let employer: { ein: Ein; taxYear: number } | undefined;
  let [number, forms, stated] = [0, 0, NaN];
  for await (const [record, share] of recordsOf(file)) {
    const [source, type] = [{ number: ++number, cells: [record] }, record.slice(0, 2)];
    if (number % 1000 === 0) run.progress(share);
    if (type === 'RE') employer = employerOf(record, file.name);
    if (type === 'RF') stated = Number(field(record, 8, 16));
    if (type === 'RW') forms++;
    const of = employer;
    if (!of || (type !== 'RE' && type !== 'RW'))
      run.skip(source, 'Not an employer’s or an employee’s record.');
    else
      run.attempt(source, () => {
        const ein = run.ein(of.ein);
        if (type === 'RE') return saveEmployer(record, ein, of.taxYear, run);
        lines.push(lineOf(record, number, ein, of.taxYear, run));
        return 'deferred';
      });
  }
  if (forms === 0)
    throw new Refusal(
      `${file.name} is a state’s copy of the W-2 file, with no box 1 wages. Ask payroll for the federal file.`,
    );
  if (stated !== forms)
    run.warn(
      '',
      `The file has ${formatCount(forms)} W-2s, and its last record ${Number.isNaN(stated) ? 'is missing' : 'gives another count'}. Check that it is whole.`,
    );
  return lines;
}
