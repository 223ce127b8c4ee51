import { Option, type Command } from 'commander';
import { formatDate } from '../../../core/model/values/dates.ts';
import { CORRECTED_MARKS, DELIVERY_METHODS } from '../../../core/model/outputs/furnishing.ts';
import { PRINT_LAYOUTS } from '../../../core/model/outputs/printing.ts';
import { countOf, formatCount } from '../../../core/model/values/text.ts';
import { addParentCommand, dryRunOption } from '../options.ts';
import type { Session } from '../session.ts';
import {
  forEachEmployer,
  onOption,
  printLine,
  readNumber,
  subcommand,
  yearly,
  type Dated,
} from './furnish-parts.ts';
import { addConsentCommands, addRequestCommands } from './furnish-requests.ts';
import { choiceOption, peopleOption } from './print-options.ts';

const LOG_PAGE = 5000;

function addLists(furnish: Command, session: Session): void {
  yearly(furnish, 'status', 'count who has been furnished, and list who needs a new copy').action(
    forEachEmployer(session, async (scope) => {
      const { formCount, furnishedCount, furnishBy, ...status } = await session.call(
        'furnishing.status',
        scope,
      );
      printLine(
        `${formatCount(furnishedCount)} of ${countOf(formCount, 'form')} furnished; due by ${formatDate(furnishBy)}`,
      );
      for (const [heading, rows] of [
        ['Changed since furnished', status.changed],
        ['Returned', status.returned],
      ] as const)
        for (const { who, acaNumber, why, mark } of rows)
          printLine(`${heading}:`, who, `ACA ${acaNumber}`, why, CORRECTED_MARKS[mark]);
      for (const who of status.withoutForm) printLine('Holds a copy but no longer gets a form:', who);
      for (const warning of status.stateWarnings) console.error(`Warning: ${warning}`);
    }),
  );
  yearly(furnish, 'runs', 'list the print runs that can be recorded as furnished').action(
    forEachEmployer(session, async (scope) => {
      for (const { id, printedOn, layout, scope: who, formCount, recordedCount } of await session.call(
        'furnishing.runs',
        scope,
      ))
        printLine(
          `Run ${id}`,
          formatDate(printedOn),
          PRINT_LAYOUTS[layout],
          who,
          `${formatCount(recordedCount)} of ${formatCount(formCount)} recorded`,
        );
    }),
  );
  yearly(furnish, 'log', 'list who was given which version, when, how and where')
    .option('--search <words>', 'part of a name, or an ACA number')
    .action(
      forEachEmployer(session, async (scope, { search }: Dated & { search?: string }) => {
        for (let offset = 0, total = 1; offset < total; offset += LOG_PAGE) {
          const page = await session.call('furnishing.log', { ...scope, search, offset, limit: LOG_PAGE });
          total = page.total;
          for (const {
            id,
            who,
            acaNumber,
            version,
            mark,
            furnishedOn,
            method,
            sentTo,
            returnedOn,
          } of page.rows) {
            const sent = [
              formatDate(furnishedOn),
              DELIVERY_METHODS[method],
              sentTo,
              returnedOn && `Returned ${formatDate(returnedOn)}`,
            ];
            printLine(
              `Copy ${id}`,
              who,
              `ACA ${acaNumber}`,
              `Version ${version}`,
              CORRECTED_MARKS[mark],
              ...sent,
            );
          }
        }
      }),
    );
}

function addLogCommands(furnish: Command, session: Session): void {
  subcommand(furnish, 'record', 'record the forms of a print run as furnished', '3 --method mail')
    .argument('<run>', 'the number on the run’s totals page', readNumber)
    .addOption(
      choiceOption('--method <method>', 'how they were given', DELIVERY_METHODS).makeOptionMandatory(),
    )
    .addOption(onOption('they went out'))
    .addOption(peopleOption('only these people'))
    .addOption(dryRunOption())
    .action(
      async (
        runId: number,
        { person, ...rest }: { method: string; on?: string; person?: string[]; dryRun?: boolean },
      ) => {
        const { count } = await session.call('furnishing.record', { ...rest, runId, people: person });
        console.log(`${rest.dryRun ? 'Would record' : 'Recorded'} ${countOf(count, 'form')} as furnished.`);
      },
    );
  subcommand(furnish, 'reprint', 'write a copy again, exactly as it was furnished', '17 --out copy.pdf')
    .argument('<copy>', 'its number in the log', readNumber)
    .requiredOption('--out <file>', 'the PDF to write')
    .action(async (copyId: number, { out }: { out: string }) => {
      await session.writeResult(out, (await session.call('furnishing.reprint', { copyId })).bytes);
      console.log(out);
    });
  subcommand(furnish, 'returned', 'record that a copy came back undelivered', '17')
    .argument('<copy>', 'its number in the log', readNumber)
    .addOption(onOption('it came back'))
    .addOption(new Option('--clear', 'it did not come back after all').conflicts('on'))
    .action(async (copyId: number, { on, clear }: { on?: string; clear?: boolean }) => {
      await session.call('furnishing.markReturned', { copyId, on: clear ? null : on });
      console.log(`Copy ${copyId} is ${clear ? 'no longer ' : ''}marked as returned.`);
    });
  subcommand(furnish, 'strike', 'take out of the log what was recorded by mistake', '--run 3')
    .option('--copy <number>', 'one copy', readNumber)
    .addOption(
      new Option('--run <number>', 'all the copies of a run').argParser(readNumber).conflicts('copy'),
    )
    .addOption(dryRunOption())
    .action(
      async ({ copy, run, dryRun }: { copy?: number; run?: number; dryRun?: boolean }, command: Command) => {
        const which =
          copy === undefined
            ? { runId: run ?? command.error('error: give --copy or --run') }
            : { copyId: copy };
        const { count } = await session.call('furnishing.strike', { ...which, dryRun });
        console.log(
          `${dryRun ? 'Would strike' : 'Struck'} ${countOf(count, 'copy', 'copies')} from the log.`,
        );
      },
    );
}

export function addFurnishCommands(program: Command, session: Session): void {
  const furnish = addParentCommand(
    program,
    'furnish',
    'keep the record of who was given a form, who asked for one, and who consented to email',
    'furnish status --year 2026',
  );
  addLists(furnish, session);
  addLogCommands(furnish, session);
  addRequestCommands(furnish, session);
  addConsentCommands(furnish, session);
}
