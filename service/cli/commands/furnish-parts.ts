import { Option, type Command } from 'commander';
import { parseDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import { employerLabel } from '../../../core/model/aca-file/employer.ts';
import { parseCount } from '../../../core/model/values/text.ts';
import { example, readWith, requiredYearOption } from '../options.ts';
import type { Session } from '../session.ts';

type Scope = { taxYear: number; ein: string };
export interface Dated {
  year: number;
  on?: CalendarDate;
}

export const readNumber = readWith(parseCount);

export function subcommand(furnish: Command, name: string, description: string, sample: string): Command {
  return furnish
    .command(name)
    .description(description)
    .addHelpText('after', example(`furnish ${name} ${sample}`));
}

export function yearly(furnish: Command, name: string, description: string, sample = ''): Command {
  return subcommand(furnish, name, description, `${sample} --year 2026`.trim()).addOption(
    requiredYearOption(),
  );
}

export function onOption(what: string): Option {
  return new Option('--on <date>', `the day ${what} (default: today)`).argParser(readWith(parseDate));
}

export function printLine(...cells: (string | number | false | null)[]): void {
  console.log(`  ${cells.filter(Boolean).join('  ')}`);
}

/** An action that lists something under the name of each employer that `--year` and `--ein` choose. */
export function forEachEmployer<Options extends { year: number }>(
  session: Session,
  list: (scope: Scope, options: Options) => Promise<void>,
): (options: Options) => Promise<void> {
  return async (options: Options): Promise<void> => {
    for (const employer of await session.call('furnishing.employers', {
      taxYear: options.year,
      ein: session.ein,
    })) {
      console.log(employerLabel(employer));
      await list({ taxYear: employer.taxYear, ein: employer.ein }, options);
    }
  };
}
