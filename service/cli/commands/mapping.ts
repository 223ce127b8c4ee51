import { InvalidArgumentError, Option, type Command } from 'commander';
import { TABLE_LAYOUTS } from '../../../core/exchange/layouts/index.ts';
import type { MappingSample } from '../../../core/exchange/mapping/try-mapping.ts';
import { maskSsnLike, type Mapping, type ValueMappings } from '../../../core/model/imports.ts';
import { addParentCommand, example } from '../options.ts';
import type { Session } from '../session.ts';

interface DraftFlags {
  layout?: string;
  sheet?: string;
  headings: boolean;
  column?: Record<string, string>;
  set?: Record<string, string>;
  value?: ValueMappings;
}

function addPair(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, heading, given] = /^([^=]+)=(.*)$/.exec(text) ?? [];
  if (heading === undefined || given === undefined)
    throw new InvalidArgumentError(
      'Write the layout’s heading, then = and its source, such as "SSN=Tax ID".',
    );
  if (Object.keys(earlier).some((other) => other.toLowerCase() === heading.trim().toLowerCase()))
    throw new InvalidArgumentError(
      `${heading.trim()} is given twice, and a mapping reads it from one column. To add up columns of hours, import the file with no mapping.`,
    );
  return { ...earlier, [heading.trim()]: given.trim() };
}

function addValue(text: string, earlier: ValueMappings = {}): ValueMappings {
  const [, column, from, to] = /^([^:]+):(.*)=(.*)$/.exec(text) ?? [];
  if (column === undefined || from === undefined || to === undefined)
    throw new InvalidArgumentError('Write it as COLUMN:FROM=TO, such as "Status:Retired=N".');
  return { ...earlier, [column]: { ...earlier[column], [from]: to } };
}

export function valueOption(): Option {
  return new Option(
    '--value <column:from=to>',
    'read one of the file’s values as another; may be repeated',
  ).argParser(addValue);
}

function withDraftOptions(command: Command): Command {
  return command
    .argument('<file>', 'a file with the columns to be mapped')
    .addOption(
      new Option('--layout <name>', 'the layout to map to').choices(TABLE_LAYOUTS.map(({ name }) => name)),
    )
    .option('--sheet <name>', 'the sheet of a workbook (default: the first)')
    .option('--no-headings', 'the file starts with data; its columns are "Column A", "Column B" and so on')
    .option(
      '--column <heading=source>',
      'feed one of the layout’s columns from one of the file’s; may be repeated',
      addPair,
    )
    .option('--set <heading=value>', 'give every row this value; may be repeated', addPair)
    .addOption(valueOption());
}

function printMapping({ layout, hasHeadings, columns, constants, values }: Mapping): void {
  console.log(`Layout: ${layout}${hasHeadings ? '' : ' (the file has no headings)'}`);
  for (const [heading, source] of Object.entries(columns)) console.log(`  ${heading} <- ${source}`);
  for (const [heading, value] of Object.entries(constants)) console.log(`  ${heading} is always ${value}`);
  for (const [heading, pairs] of Object.entries(values))
    for (const [from, to] of Object.entries(pairs))
      console.log(`  ${heading}: ${from} is read as ${to || 'empty'}`);
}

/** Prints the proposal with the user's changes, and how the first rows read by it. */
async function draft(
  session: Session,
  path: string,
  flags: DraftFlags,
): Promise<{ mapping: Mapping; sample: MappingSample }> {
  const sample = await session.call('mapping.sample', {
    file: await session.readFile(path),
    sheet: flags.sheet,
  });
  const mapping = await session.call('mapping.propose', {
    sample,
    layout: flags.layout,
    hasHeadings: flags.headings ? undefined : false,
    edits: { columns: flags.column, constants: flags.set, values: flags.value },
  });
  const { sources, columns, rowNumbers, missing } = await session.call('mapping.try', { sample, mapping });
  printMapping(mapping);
  const used = new Set(Object.values(mapping.columns).map((source) => source.toLowerCase()));
  const unused = sources.map(({ heading }) => heading).filter((heading) => !used.has(heading.toLowerCase()));
  if (unused.length > 0) console.log(`Not read: ${unused.join(', ')}`);
  const first = columns
    .filter(({ cells }) => cells[0]?.text)
    .map(({ heading, cells }) => `${heading} ${maskSsnLike(cells[0]?.text ?? '')}`);
  if (first.length > 0) console.log(`Row ${rowNumbers[0]} reads as: ${first.join('; ')}`);
  if (missing.length > 0) console.error(`Still needed: ${missing.join(', ')}`);
  for (const { heading, cells } of columns) {
    const at = cells.findIndex(({ problem }) => problem !== null);
    if (at >= 0) console.error(`Row ${rowNumbers[at]}, ${heading}: ${cells[at]?.problem}`);
  }
  return { mapping, sample };
}

export function addMappingCommands(program: Command, session: Session): void {
  const command = addParentCommand(
    program,
    'mapping',
    'teach import to read a file whose headings it does not know',
    'mapping propose payroll.xlsx',
  );

  withDraftOptions(command.command('propose'))
    .description('show the mapping that would be saved, and how the first rows read by it')
    .addHelpText('after', example('mapping propose payroll.xlsx --layout forms'))
    .action(async (path: string, flags: DraftFlags) => {
      await draft(session, path, flags);
    });

  withDraftOptions(command.command('save').argument('<name>', 'a name to remember it by'))
    .description('remember the proposed mapping with your changes')
    .addHelpText(
      'after',
      example('mapping save Payroll payroll.xlsx --column "SSN=Tax ID" --value "Status:Retired=N"'),
    )
    .action(async (name: string, path: string, flags: DraftFlags) => {
      await session.call('mapping.remember', { name, ...(await draft(session, path, flags)) });
      console.log(`Remembered as ${name}. Use it with: aca-desk import FILE --mapping "${name}"`);
    });

  command
    .command('list')
    .description('list the remembered mappings')
    .addHelpText('after', example('mapping list'))
    .action(async () => {
      const remembered = await session.call('mapping.list', {});
      for (const { name, mapping } of remembered) console.log(`${name}\t${mapping.layout}`);
      if (remembered.length === 0) console.error('No mapping has been saved yet.');
    });

  command
    .command('show')
    .argument('<name>', 'its name, as “mapping list” shows it')
    .description('show a remembered mapping')
    .addHelpText('after', example('mapping show Payroll'))
    .action(async (name: string) => printMapping((await session.call('mapping.get', { name })).mapping));

  command
    .command('remove')
    .argument('<name>', 'its name, as “mapping list” shows it')
    .description('forget a mapping')
    .addHelpText('after', example('mapping remove Payroll'))
    .action(async (name: string) => {
      await session.call('mapping.forget', { name });
      console.log(`Forgot the mapping ${name}.`);
    });
}
