import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { formatDate } from '../../../core/model/values/dates.ts';
import { TEXT_KINDS, type TextKind } from '../../../core/model/values/irs-spelling.ts';
import { oneOf } from '../../../core/model/values/parsed.ts';
import { parseCount } from '../../../core/model/values/text.ts';
import { addParentCommand, example, readWith, requiredYearOption } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import { EVERY_ROW } from '../print-table.ts';
import type { Session } from '../session.ts';

function packageFiles(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  return readdirSync(path, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && /\.(xsd|zip)$/i.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
}

function addSchemaCommands(filing: Command, session: Session): void {
  const schema = addParentCommand(
    filing,
    'schema',
    'keep the IRS’s schema packages, against which files are validated',
    'filing schema list',
  );

  schema
    .command('add')
    .description('add the IRS’s schema package for a year')
    .argument('<zip-or-folder>', 'the package as downloaded, or unpacked')
    .addHelpText('after', example('filing schema add ty2026-schemas.zip'))
    .action(async (path: string) => {
      const files = await Promise.all(packageFiles(path).map((file) => session.readFile(file)));
      const { taxYear, notes } = await session.call('schema.add', { files });
      console.log(`Added the schema for ${taxYear}. Every file for that year is now validated against it.`);
      for (const note of notes) console.error(note);
    });

  schema
    .command('list')
    .description('list the schema packages that have been added')
    .addHelpText('after', example('filing schema list'))
    .action(async () => {
      const added = await session.call('schema.list', {});
      for (const { taxYear, addedOn } of added) console.log(`${taxYear}  added ${formatDate(addedOn)}`);
      if (added.length === 0)
        console.error('No schema package has been added. ACA Desk’s own field limits apply.');
    });

  schema
    .command('remove')
    .description('remove a year’s schema package')
    .argument('<year>', 'the tax year', readWith(parseCount))
    .addHelpText('after', example('filing schema remove 2026'))
    .action(async (taxYear: number) => {
      await session.call('schema.remove', { taxYear });
      console.log(`Removed the schema for ${taxYear}.`);
    });
}

export function addSetupCommands(filing: Command, session: Session): void {
  filing
    .command('spellings')
    .description('list how names and addresses are respelled or cut for the IRS')
    .addOption(requiredYearOption())
    .option('--all', 'include those that the IRS takes as typed')
    .option('--search <text>', 'only this name or text')
    .addHelpText('after', example('filing spellings --year 2026'))
    .action(async ({ year, ...filter }: { year: number; all?: boolean; search?: string }) => {
      const { rows } = await session.call('spelling.list', {
        taxYear: year,
        ein: session.ein,
        ...filter,
        ...EVERY_ROW,
      });
      for (const { who, others, kind, typed, spelling, how, nameControl } of rows) {
        const control = nameControl === '' ? '' : `, name control ${nameControl}`;
        console.log(
          `${who}${others > 0 ? ` and ${others} more` : ''}: ${kind} "${typed}" -> "${spelling}" (${how}${control})`,
        );
      }
      if (rows.length === 0) console.error('There is nothing to list.');
    });

  filing
    .command('spell')
    .description('set the IRS spelling of a name or address part, wherever it occurs')
    .argument('<kind>', Object.keys(TEXT_KINDS).join(', '), readWith(oneOf('a kind of text', TEXT_KINDS)))
    .argument('<typed>', 'the text as it is in the record')
    .argument('[spelling]', 'leave it out to go back to the automatic spelling')
    .addOption(requiredYearOption())
    .addHelpText('after', example('filing spell last Müller Mueller --year 2026'))
    .action(
      async (kind: TextKind, typed: string, spelling: string | undefined, { year }: { year: number }) => {
        const input = { taxYear: year, ein: session.ein, kind, typed, spelling: spelling ?? null };
        printChanges((await session.call('spelling.override', input)).summary);
      },
    );

  addSchemaCommands(filing, session);
}
