import { formatEin, type Ein } from '../../model/values/identifiers.ts';
import { fileOf } from '../tables/sheet.ts';
import { distinctValues, having } from './columns/column.ts';
import { looseDate } from './columns/shapes.ts';
import type { Asking } from './questions.ts';
import type { Understood } from './understand.ts';

const CHOICES = { no: 'No, leave it out', yes: 'Yes, use it' };

function otherEin({ table }: Understood, ein: Ein | undefined): string | undefined {
  const named = table.titles.flatMap((title) => /\bF?EIN\b\W*(\d\d-?\d{7})\b/i.exec(title)?.[1] ?? []);
  return ein && named.every((text) => text.replace('-', '') !== ein) ? named[0] : undefined;
}

/** The year in the titles, where it is over and nothing in the table happens later. */
function earlierYear({ table, columns, kinds }: Understood, taxYear: number): number | undefined {
  const years = table.titles.flatMap((title) => title.match(/(?<!\d)20[2-4]\d(?!\d)/g) ?? []).map(Number);
  const year = Math.max(...years);
  if (years.length === 0 || year >= taxYear || !['people', 'enrollments'].includes(kinds[0] ?? ''))
    return undefined;
  const days = having(columns, 'hire', 'termination', 'changeDate', 'coverageStart').flatMap(distinctValues);
  return days.some((text) => looseDate(text)?.startsWith(String(taxYear))) ? undefined : year;
}

/** Asks whether a report is the right one, where its title names another employer or an earlier year. */
export function doubtAboutFile(
  understood: Understood,
  ein: Ein | undefined,
  taxYear: number,
): Asking | undefined {
  const source = fileOf(understood.table.sheet.source);
  const [other, year] = [otherEin(understood, ein), earlierYear(understood, taxYear)];
  if (other && ein)
    return {
      about: `A report for EIN ${other}`,
      source,
      text: `This report is for EIN ${other}. Are its people those of EIN ${formatEin(ein)}?`,
      choices: CHOICES,
    };
  return year === undefined
    ? undefined
    : {
        about: `The report ${source} of ${year}, for ${taxYear}`,
        source,
        text: `This report seems to be from ${year}, so it would lack those who came or left in ${taxYear}. Is it right for ${taxYear}?`,
        choices: CHOICES,
      };
}
