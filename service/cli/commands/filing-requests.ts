import { Option, type Command } from 'commander';
import { formatDate, parseDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import {
  parseRequestMethod,
  REQUEST_METHODS,
  type RequestMethod,
} from '../../../core/model/outputs/filing.ts';
import { countOf, parseCount } from '../../../core/model/values/text.ts';
import { example, parseNumbers, readWith, requiredYearOption } from '../options.ts';
import type { Session } from '../session.ts';

interface WhomOptions {
  year: number;
  people?: number[];
}

interface RequestOptions extends WhomOptions {
  method: RequestMethod;
  date?: CalendarDate;
  note?: string;
}

function peopleOption(): Option {
  return new Option('--people <numbers>', 'ACA numbers (default: everyone with a mismatch)').argParser(
    readWith(parseNumbers),
  );
}

export function addRequestCommands(filing: Command, session: Session): void {
  const whom = ({ year, people }: WhomOptions) => ({ taxYear: year, ein: session.ein, acaNumbers: people });

  filing
    .command('letter')
    .description('write letters that ask employees to confirm a name and SSN')
    .addOption(requiredYearOption())
    .addOption(peopleOption())
    .requiredOption('--out <file>', 'the PDF to write')
    .addHelpText('after', example('filing letter --year 2026 --out letters.pdf'))
    .action(async (options: WhomOptions & { out: string }) => {
      const { bytes, count } = await session.call('ssnRequest.letters', whom(options));
      await session.writeResult(options.out, bytes);
      console.log(`${countOf(count, 'letter')} in ${options.out}`);
      console.error('Once they are sent, log them with: aca-desk filing request');
    });

  filing
    .command('request')
    .description('log that employees were asked to confirm a name and SSN')
    .addOption(requiredYearOption())
    .addOption(peopleOption())
    .option(
      '--method <method>',
      Object.keys(REQUEST_METHODS).join(', '),
      readWith(parseRequestMethod),
      'letter',
    )
    .option('--date <date>', 'the day they were asked (default: today)', readWith(parseDate))
    .option('--note <text>', 'such as the answer')
    .addHelpText(
      'after',
      example('filing request --year 2026 --people 417 --method phone --note "Confirmed, unchanged"'),
    )
    .action(async (options: RequestOptions) => {
      const { method, date, note } = options;
      const { count } = await session.call('ssnRequest.log', { ...whom(options), method, on: date, note });
      console.log(`Logged ${countOf(count, 'request')}.`);
    });

  filing
    .command('requests')
    .description('list the name and SSN mismatches, and the requests made')
    .addOption(requiredYearOption())
    .option('--remove <number>', 'first remove a request that was logged by mistake', readWith(parseCount))
    .addHelpText('after', example('filing requests --year 2026'))
    .action(async ({ year, remove }: { year: number; remove?: number }) => {
      if (remove !== undefined) await session.call('ssnRequest.remove', { id: remove });
      const people = await session.call('ssnRequest.list', { taxYear: year, ein: session.ein });
      for (const { who, acaNumber, mismatched, requests } of people) {
        console.log(
          `${who}, ACA number ${acaNumber}${mismatched.length > 0 ? `. Not matched: ${mismatched.join('; ')}` : ''}`,
        );
        for (const { id, askedOn, method, note } of requests)
          console.log(`  ${id}  ${formatDate(askedOn)}  ${REQUEST_METHODS[method]}  ${note}`.trimEnd());
        if (requests.length === 0) console.log('  Not asked yet');
      }
      if (people.length === 0) console.error('There is no mismatch and no request.');
    });
}
