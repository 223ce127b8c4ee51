import type { Command } from 'commander';
import { parseSsn, type Ssn } from '../../../core/model/values/identifiers.ts';
import { formatDollars } from '../../../core/model/values/money.ts';
import { monthName, parseMonth, type Month } from '../../../core/model/values/months.ts';
import { countOf, formatCount } from '../../../core/model/values/text.ts';
import type { ResultOf } from '../../operations/index.ts';
import { dryRunOption, example, readWith, requiredYearOption } from '../options.ts';
import { printChanges, printNote } from '../print-changes.ts';
import type { Session } from '../session.ts';

type Explained = ResultOf<'derive.explain'>[number];

function printMonth({ month, codes, onFile, reasons, missing }: Explained['months'][number]): void {
  console.log(`\n${monthName(month)}: ${codes || 'no codes'}`);
  for (const { text, source } of reasons) console.log(`  ${text}${source && ` [${source}]`}`);
  if (missing) console.log(`  Missing: ${missing}`);
  if (onFile)
    console.log(
      `  The ACA file has ${onFile.codes || 'no codes'}${onFile.source ? ` (${onFile.source})` : ''}.`,
    );
}

function printTimeline({ timeline, months }: Explained): void {
  for (const { name, bars } of timeline)
    console.log(`  ${name}: ${bars.map(({ label, dates }) => `${label}, ${dates}`).join('; ') || 'none'}`);
  if (months.some(({ hours }) => hours !== null))
    console.log(`  Hours by month: ${months.map(({ hours }) => hours ?? 0).join('; ')}`);
}

function addExplain(program: Command, session: Session): void {
  program
    .command('explain')
    .description('say why the facts give one person the codes that they do')
    .argument('<ssn>', 'the employee’s SSN', readWith(parseSsn))
    .addOption(requiredYearOption())
    .option('--month <month>', 'only this month (default: the timeline and all twelve)', readWith(parseMonth))
    .addHelpText('after', example('explain 000-00-0000 --year 2026 --month 6'))
    .action(async (ssn: Ssn, { year, month }: { year: number; month?: Month }) => {
      for (const found of await session.call('derive.explain', { taxYear: year, ein: session.ein, ssn })) {
        console.log(`${[found.name, found.employer, year].filter(Boolean).join(' · ')}\n${found.form}`);
        if (month === undefined) printTimeline(found);
        for (const one of found.months) if ((month ?? one.month) === one.month) printMonth(one);
      }
    });
}

function addStanding(program: Command, session: Session): void {
  program
    .command('standing')
    .description('sum up a year by the facts, and say whether the Qualifying Offer and 98% methods are open')
    .addOption(requiredYearOption())
    .addHelpText('after', example('standing --year 2026'))
    .action(async ({ year }: { year: number }) => {
      for (const found of await session.call('derive.overview', { taxYear: year, ein: session.ein })) {
        const counts = {
          'Get a form': found.withForm,
          'Need none': found.withoutForm,
          'Records that derive would change': found.toChange,
          'Missing a fact': found.lackingFacts,
          'Typed codes differ': found.disagreeing,
        };
        console.log(`${found.name}, ${year}`);
        for (const [label, count] of Object.entries(counts)) console.log(`  ${label}: ${formatCount(count)}`);
        console.log(`  The most that could be owed, as an estimate: ${formatDollars(found.mostForYear)}`);
        for (const { name, isOpen, text } of found.methods)
          console.log(`  ${name}: ${isOpen ? 'open' : 'not open'}. ${text}`);
      }
    });
}

function addAuditPack(program: Command, session: Session): void {
  program
    .command('audit-pack')
    .description('write a year’s forms, facts and explanations as a PDF, for answering an IRS Letter 226-J')
    .addOption(requiredYearOption())
    .requiredOption('--out <folder>', 'the folder to write in')
    .option('--ssn <ssn>', 'only this person; may be repeated', (text, all: Ssn[] | undefined) => [
      ...(all ?? []),
      readWith(parseSsn)(text),
    ])
    .option('--full-ssn', 'show whole SSNs')
    .addHelpText('after', example('audit-pack --year 2026 --out audit'))
    .action(
      async ({ year, out, ssn, fullSsn }: { year: number; out: string; ssn?: Ssn[]; fullSsn?: boolean }) => {
        const { people, files } = await session.call('derive.auditPack', {
          taxYear: year,
          ein: session.ein,
          folder: out,
          ssns: ssn,
          fullSsn,
        });
        for (const { path } of files) console.log(`Wrote ${path}`);
        console.log(`The pack covers ${countOf(people, 'person', 'people')}.`);
      },
    );
}

export function addDeriveCommands(program: Command, session: Session): void {
  program
    .command('derive')
    .description('turn the facts into forms, codes and covered months')
    .addOption(requiredYearOption())
    .addOption(dryRunOption())
    .addHelpText('after', example('derive --year 2026 --dry-run'))
    .action(async ({ year, dryRun }: { year: number; dryRun?: boolean }) => {
      const { result, summary } = await session.call('derive.run', {
        taxYear: year,
        ein: session.ein,
        dryRun,
      });
      for (const note of result.notes) printNote(note);
      console.log(
        `By the facts, a form is needed for ${countOf(result.withForm, 'person', 'people')}, and none for ${formatCount(result.withoutForm)}.`,
      );
      printChanges(summary);
    });

  addExplain(program, session);
  addStanding(program, session);
  addAuditPack(program, session);
}
