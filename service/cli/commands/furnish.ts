import { Option, type Command } from 'commander';
import { formatDate, parseDate, type CalendarDate } from '../../../core/model/dates.ts';
import { employerLabel } from '../../../core/model/employer.ts';
import {
  CORRECTED_MARKS,
  DELIVERY_METHODS,
  parseEmail,
  requestDueDate,
} from '../../../core/model/furnishing.ts';
import { PRINT_LAYOUTS } from '../../../core/model/printing.ts';
import { Refusal } from '../../../core/model/refusal.ts';
import { countOf, formatCount, parseCount } from '../../../core/model/text.ts';
import { dryRunOption, example, readWith, yearOption } from '../options.ts';
import type { Session } from '../session.ts';
import { choiceOption, peopleOption, readPerson } from './print-options.ts';

type Scope = { taxYear: number; ein: string };
interface Dated {
  year: number;
  on?: CalendarDate;
}

const LOG_PAGE = 5000;
const readNumber = readWith(parseCount);

function subcommand(furnish: Command, name: string, description: string, sample: string): Command {
  return furnish
    .command(name)
    .description(description)
    .addHelpText('after', example(`furnish ${name} ${sample}`));
}

function yearly(furnish: Command, name: string, description: string, sample = ''): Command {
  return subcommand(furnish, name, description, `${sample} --year 2026`.trim()).addOption(
    yearOption().makeOptionMandatory(),
  );
}

function onOption(what: string): Option {
  return new Option('--on <date>', `the day ${what} (default: today)`).argParser(readWith(parseDate));
}

function printLine(...cells: (string | number | false | null)[]): void {
  console.log(`  ${cells.filter(Boolean).join('  ')}`);
}

/** An action that lists something under the name of each employer that `--year` and `--ein` choose. */
function forEachEmployer<Options extends { year: number }>(
  session: Session,
  list: (scope: Scope, options: Options) => Promise<void>,
) {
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
  subcommand(
    furnish,
    'record',
    'record the forms of a print run as furnished',
    '3 --method mail --on 02/26/2027',
  )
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

async function printNotice(
  session: Session,
  { year, email, postedOn }: Dated & { email?: string; postedOn?: string },
): Promise<void> {
  const [employer, another] = await session.call('furnishing.employers', { taxYear: year, ein: session.ein });
  if (!employer || another) throw new Refusal('Each employer has its own notice. Choose one with --ein.');
  const scope = { taxYear: year, ein: employer.ein };
  const isEdited = email !== undefined || postedOn !== undefined;
  if (isEdited) await session.call('furnishing.saveNotice', { ...scope, email, postedOn });
  const { text, problems, postBy, keepThrough } = await session.call('furnishing.notice', scope);
  if (text === null && !isEdited)
    throw new Refusal('The notice is not complete. --email gives it an email address.', problems);
  if (text !== null) console.log(text);
  console.error(
    `Post it prominently by ${formatDate(postBy)}, and keep it up through ${formatDate(keepThrough)}.`,
  );
  const { stateWarnings } = await session.call('furnishing.status', scope);
  for (const warning of [...problems, ...stateWarnings]) console.error(`Warning: ${warning}`);
}

function addRequestCommands(furnish: Command, session: Session): void {
  yearly(
    furnish,
    'notice',
    'write the website notice for furnishing on request',
    '--email benefits@example.gov',
  )
    .option('--email <address>', 'where requests go; it is kept', readWith(parseEmail))
    .option('--posted-on <date>', 'record the day the notice went up', readWith(parseDate))
    .action((options: Dated) => printNotice(session, options));
  yearly(furnish, 'request', 'log a person’s request for a copy', '42')
    .argument('<person>', 'an ACA number or SSN', readPerson)
    .addOption(onOption('it was received'))
    .option('--note <text>', 'such as how it came')
    .action(async (person: string, { year, ...rest }: Dated & { note?: string }) => {
      const { result } = await session.call('furnishing.addRequest', {
        ...rest,
        person,
        taxYear: year,
        ein: session.ein,
      });
      console.log(
        `Request ${result.id} is logged. The copy is due by ${formatDate(requestDueDate(result))}.`,
      );
    });
  yearly(furnish, 'requests', 'list the requests with their due dates').action(
    forEachEmployer(session, async (scope) => {
      for (const { id, who, receivedOn, dueOn, answeredOn, isLate, note } of await session.call(
        'furnishing.requests',
        scope,
      )) {
        const state = answeredOn ? `Furnished ${formatDate(answeredOn)}` : 'Open';
        printLine(
          `Request ${id}`,
          who,
          `Received ${formatDate(receivedOn)}`,
          `Due ${formatDate(dueOn)}`,
          state,
          isLate && 'LATE',
          note,
        );
      }
    }),
  );
  subcommand(furnish, 'remove-request', 'remove a request that was logged by mistake', '5')
    .argument('<request>', 'its number', readNumber)
    .action(async (requestId: number) => {
      await session.call('furnishing.removeRequest', { requestId });
      console.log(`Request ${requestId} is removed.`);
    });
}

function addConsentCommands(furnish: Command, session: Session): void {
  yearly(
    furnish,
    'consent',
    'record a person’s consent to electronic delivery, or its withdrawal',
    '42 --email pat@example.com',
  )
    .argument('<person>', 'an ACA number or SSN', readPerson)
    .option('--email <address>', 'where the forms are to go', readWith(parseEmail))
    .addOption(new Option('--withdraw', 'the person has withdrawn consent in writing').conflicts('email'))
    .addOption(onOption('it was given or withdrawn'))
    .action(
      async (
        person: string,
        { year, on, email, withdraw }: Dated & { email?: string; withdraw?: boolean },
        command: Command,
      ) => {
        const about = { person, on, taxYear: year, ein: session.ein };
        if (withdraw) await session.call('furnishing.withdrawConsent', about);
        else
          await session.call('furnishing.giveConsent', {
            ...about,
            email: email ?? command.error('error: give --email or --withdraw'),
          });
        console.log(withdraw ? 'The withdrawal is recorded.' : 'The consent is recorded.');
      },
    );
  yearly(furnish, 'consents', 'list the consents to electronic delivery').action(
    forEachEmployer(session, async (scope) => {
      for (const { who, acaNumber, email, givenOn, withdrawnOn } of await session.call(
        'furnishing.consents',
        scope,
      ))
        printLine(
          who,
          `ACA ${acaNumber}`,
          email,
          `Given ${formatDate(givenOn)}`,
          withdrawnOn && `Withdrawn ${formatDate(withdrawnOn)}`,
        );
    }),
  );
}

export function addFurnishCommands(program: Command, session: Session): void {
  const furnish = program
    .command('furnish')
    .description('keep the record of who was given a form, who asked for one, and who consented to email')
    .addHelpText('after', example('furnish status --year 2026'));
  addLists(furnish, session);
  addLogCommands(furnish, session);
  addRequestCommands(furnish, session);
  addConsentCommands(furnish, session);
}
