import { Option, type Command } from 'commander';
import { formatDate, parseDate } from '../../../core/model/values/dates.ts';
import { parseEmail, requestDueDate } from '../../../core/model/outputs/furnishing.ts';
import { Refusal } from '../../../core/model/refusal.ts';
import { readWith } from '../options.ts';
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
import { readPerson } from './print-options.ts';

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

export function addRequestCommands(furnish: Command, session: Session): void {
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

export function addConsentCommands(furnish: Command, session: Session): void {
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
