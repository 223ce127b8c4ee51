import { join } from 'node:path';
import { Option, type Command } from 'commander';
import {
  describeContents,
  IRS_MAX_BYTES,
  XML_STATES,
  type XmlState,
} from '../../../core/model/outputs/filing.ts';
import { accept, oneOf, reject, type Parser } from '../../../core/model/values/parsed.ts';
import { manifestName } from '../../../forms/air/data-file.ts';
import { addParentCommand, dryRunOption, example, readWith, requiredYearOption } from '../options.ts';
import type { Session } from '../session.ts';
import { addAnswerCommands } from './filing-answers.ts';
import { addRequestCommands } from './filing-requests.ts';
import { addSetupCommands } from './filing-setup.ts';

interface EfileOptions {
  year: number;
  out: string;
  test?: boolean;
  corrections?: boolean;
  replace?: string;
  acceptErrors?: boolean;
  maxBytes?: number;
  season?: number;
  scenario?: number;
  state?: XmlState;
  dryRun?: boolean;
}

function between(least: number, most: number): Parser<number> {
  return (text) =>
    /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most
      ? accept(Number(text))
      : reject(`Use a whole number from ${least} to ${most}.`);
}

function whatNext({ dryRun, state, test }: EfileOptions): string {
  if (dryRun) return 'This was a dry run. Nothing was written.';
  if (state) return `These files are for ${XML_STATES[state]}. Do not upload them to the IRS.`;
  const site = test ? 'test site (AATS). A test marks nothing as filed' : 'production site';
  return `Upload each data file with its manifest to the IRS’s ${site}. Then: aca-desk filing receipt DATA_FILE RECEIPT`;
}

async function efile(session: Session, options: EfileOptions): Promise<void> {
  const { year, out, ...flags } = options;
  const { written, notes } = await session.call('efile.write', {
    ...flags,
    taxYear: year,
    ein: session.ein,
    folder: out,
  });
  for (const one of written) {
    console.log(describeContents(one));
    if (!flags.dryRun)
      for (const name of [one.fileName, manifestName(one.fileName)]) console.log(`  ${join(out, name)}`);
  }
  for (const note of [...notes, whatNext(options)]) console.error(note);
}

export function addFilingCommands(program: Command, session: Session): void {
  program
    .command('efile')
    .description('write the IRS AIR files that are due: originals, corrections or replacements')
    .addOption(requiredYearOption())
    .requiredOption('--out <folder>', 'where to write each data file and its manifest')
    .option('--test', 'for the IRS’s test site (AATS); marks nothing as filed')
    .option('--corrections', 'only corrections, and forms added since the first filing')
    .addOption(
      new Option('--replace <receipt>', 'only the replacement for this rejected transmission').conflicts(
        'corrections',
      ),
    )
    .option('--accept-errors', 'write records that the IRS will accept with errors')
    .option(
      '--max-bytes <number>',
      'split above this size (default: 95000000)',
      readWith(between(1, IRS_MAX_BYTES)),
    )
    .option(
      '--season <year>',
      'the year of the upload (default: this year, or the year after the tax year if that is later)',
      readWith(between(2016, 2099)),
    )
    .option(
      '--scenario <number>',
      'with --test, the number of the IRS’s test scenario',
      readWith(between(1, 99)),
    )
    .option(
      '--state <code>',
      'a copy for NJ or RI, with its residents only',
      readWith(oneOf('a state that takes the IRS’s XML', XML_STATES)),
    )
    .addOption(dryRunOption())
    .addHelpText('after', example('efile --year 2026 --out air'))
    .action((options: EfileOptions) => efile(session, options));

  const filing = addParentCommand(
    program,
    'filing',
    'record what the IRS answered, and prepare what it will be sent',
    'filing list',
  );
  addAnswerCommands(filing, session);
  addRequestCommands(filing, session);
  addSetupCommands(filing, session);
}
