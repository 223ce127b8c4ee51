import { Option, type Command } from 'commander';
import { openSourceFile, wholeText } from '../../../core/exchange/files/source-file.ts';
import type { DateOrder } from '../../../core/model/imports.ts';
import { isOpen, type Replies } from '../../../core/model/reading.ts';
import { Refusal } from '../../../core/model/refusal.ts';
import { countOf } from '../../../core/model/values/text.ts';
import type { InputOf, ResultOf } from '../../operations/index.ts';
import { dryRunOption, example, requiredYearOption } from '../options.ts';
import { printChanges, printNote } from '../print-changes.ts';
import { printImported, printQuestions } from '../print-import.ts';
import type { Session } from '../session.ts';
import { datesOption, replyOption } from './import.ts';

interface Flags {
  year: number;
  answers: string;
  format: 'text' | 'json';
  reply?: Replies;
  dates?: DateOrder;
  dryRun?: boolean;
}

type Prepared = ResultOf<'prepare.run'>;
type AnswersFile = InputOf<'prepare.run'>['answers'] & { replies?: Replies };

async function readAnswers(session: Session, path: string): Promise<AnswersFile> {
  const { name, content } = await session.readFile(path);
  const text = await wholeText(await openSourceFile(name, content));
  try {
    const answers: unknown = JSON.parse(text);
    if (typeof answers === 'object' && answers !== null && !Array.isArray(answers)) return answers;
  } catch (error) {
    const line = /line \d+/.exec((error as Error).message)?.[0];
    throw new Refusal(
      `${name}${line ? `, ${line},` : ''} is not JSON. Check its commas, braces and quotation marks.`,
    );
  }
  throw new Refusal(`${name} must hold one object, with a key for each answer.`);
}

function printText(prepared: Prepared): void {
  const { plans, derived, offPayroll, questions, summary } = prepared;
  printImported(prepared);
  if (plans.length > 0) console.log(`Plans: ${plans.join(', ')}`);
  if (offPayroll.length > 0)
    printNote({
      kind: 'check',
      text: 'Covered, and not on the payroll this year',
      count: offPayroll.length,
      people: offPayroll.slice(0, 200),
    });
  for (const note of derived?.notes ?? []) printNote(note);
  printChanges(summary);
  console.log(
    derived
      ? `${countOf(derived.withForm, 'person gets', 'people get')} a form, and ${countOf(derived.withoutForm, 'needs', 'need')} none.`
      : 'The codes cannot be worked out yet.',
  );
  printQuestions(questions, console.log);
}

/** It holds no row of a file, and so no SSN. */
function printJson({ understood, plans, derived, offPayroll, questions, reports, summary }: Prepared): void {
  const files = reports.map(({ badRowsFile: _rows, lists: _lists, ...report }) => report);
  const [open, answered] = [questions.filter(isOpen), questions.filter((one) => !isOpen(one))];
  const changes = { total: summary.totalRows, counts: summary.counts, dryRun: summary.dryRun };
  console.log(
    JSON.stringify(
      { understood, questions: open, answered, offPayroll, plans, derived, files, changes },
      null,
      2,
    ),
  );
}

export function addPrepareCommand(program: Command, session: Session): void {
  program
    .command('prepare')
    .description('from your payroll and insurance reports and a few answers to worked-out codes, in one step')
    .argument('[file...]', 'the reports, as they are and in any order')
    .addOption(requiredYearOption())
    .requiredOption('--answers <file>', 'a JSON file of answers about the employer and its plan')
    .addOption(
      new Option('--format <format>', 'how to print the result').choices(['text', 'json']).default('text'),
    )
    .addOption(replyOption())
    .addOption(datesOption())
    .addOption(dryRunOption())
    .addHelpText('after', example('prepare --year 2026 --answers answers.json payroll.xlsx census.csv'))
    .action(async (paths: string[], flags: Flags) => {
      if (flags.reply && paths.length === 0)
        throw new Refusal('An answer is used as its files are read. Name the same files again with --reply.');
      const { replies, ...answers } = await readAnswers(session, flags.answers);
      const files = [];
      for (const path of paths) files.push(await session.readFile(path));
      const prepared = await session.call('prepare.run', {
        taxYear: flags.year,
        ein: session.ein,
        files,
        answers,
        replies: { ...replies, ...flags.reply },
        dateOrder: flags.dates,
        dryRun: flags.dryRun,
      });
      const ids = [...prepared.questions, ...prepared.reports.flatMap(({ columns }) => columns)].map(
        ({ id }) => id,
      );
      for (const id of Object.keys(flags.reply ?? {}).filter((one) => !ids.includes(one)))
        console.error(
          `Warning: These files raise no question marked ${id}, so that answer may not have been used.`,
        );
      (flags.format === 'json' ? printJson : printText)(prepared);
    });
}
