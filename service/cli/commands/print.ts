import { Argument, Option, type Command } from 'commander';
import { parseFormType, type FormType } from '../../../core/model/aca-file/codes.ts';
import { DELIVERY_METHODS } from '../../../core/model/outputs/furnishing.ts';
import { reject, type Parsed } from '../../../core/model/values/parsed.ts';
import {
  AUDIENCES,
  COPIES,
  FORM_NAMES,
  FORMS_PER_VOLUME,
  MAX_OFFSET,
  MAX_VOLUME_SIZE,
  parseOffset,
  PRINT_LAYOUTS,
  PRINT_ORDERS,
  type FormName,
} from '../../../core/model/outputs/printing.ts';
import { countOf, parseCount } from '../../../core/model/values/text.ts';
import { addParentCommand, example, readWith, requiredYearOption, yearOption } from '../options.ts';
import type { Session } from '../session.ts';
import { choiceOption, peopleOption, readPerson } from './print-options.ts';

interface PrintOptions {
  year: number;
  out: string;
  layout?: string;
  blank?: string[];
  fullSsn?: boolean;
  copy?: string;
  only?: string;
  person?: string[];
  restartFrom?: string;
  sort?: string;
  duplex?: boolean;
  simplex?: boolean;
  perPerson?: boolean;
  volumeSize?: number;
  corrected?: boolean;
  corrected1094?: boolean;
  draftMark: boolean;
  furnished?: string;
}

function parseVolumeSize(text: string): Parsed<number> {
  const size = parseCount(text);
  return size.ok && size.value >= 1 && size.value <= MAX_VOLUME_SIZE
    ? size
    : reject(`Use a number from 1 to ${MAX_VOLUME_SIZE}.`);
}

async function print(session: Session, options: PrintOptions): Promise<void> {
  const { year, out, blank = [], only, person, sort, duplex, simplex, ...rest } = options;
  const { runs, warnings, files } = await session.call('print.run', {
    ...rest,
    layout: rest.layout ?? (rest.copy === 'irs' ? 'irs-blank' : undefined),
    taxYear: year,
    ein: session.ein,
    folder: out,
    blanks: await Promise.all(blank.map((path) => session.readFile(path))),
    audience: only,
    people: person,
    order: sort,
    duplex: simplex ? false : duplex,
  });
  for (const { employer, formType, formCount, isDraft, runId } of runs) {
    const forms = options.corrected1094
      ? 'a corrected Form 1094-C'
      : countOf(formCount, `Form 1095-${formType}`, `Forms 1095-${formType}`);
    const state = options.furnished ? 'recorded as furnished' : 'not yet recorded as furnished';
    console.log(
      `${employer}: ${forms}${isDraft ? ', marked DRAFT' : ''}${runId === null ? '' : `, run ${runId}, ${state}`}`,
    );
  }
  for (const { path } of files) console.log(path);
  for (const warning of warnings) console.error(`Warning: ${warning}`);
}

function addPrint(program: Command, session: Session): void {
  program
    .command('print')
    .description('write PDFs of a year’s 1095s, its 1094 and its totals')
    .addOption(requiredYearOption())
    .requiredOption('--out <folder>', 'where to write the PDFs')
    .addOption(choiceOption('--layout <layout>', 'standard unless given', PRINT_LAYOUTS))
    .option(
      '--blank <file>',
      'print on this IRS blank, and keep it; may be repeated',
      (path, earlier: string[] | undefined) => [...(earlier ?? []), path],
    )
    .option('--full-ssn', 'show whole SSNs on recipient copies')
    .addOption(choiceOption('--copy <copy>', 'recipient unless given; the others show whole SSNs', COPIES))
    .addOption(choiceOption('--only <group>', 'print one group of people', AUDIENCES))
    .addOption(peopleOption('print only these people'))
    .option('--restart-from <person>', 'start at this ACA number or SSN', readPerson)
    .addOption(choiceOption('--sort <order>', 'by name unless given', PRINT_ORDERS))
    .option('--duplex', 'for a printer that prints both sides (the default for the mailer)')
    .addOption(new Option('--simplex', 'for a printer that prints one side').conflicts('duplex'))
    .option('--per-person', 'one PDF for each person, named by ACA number')
    .addOption(
      new Option('--volume-size <forms>', `forms in each PDF (default: ${FORMS_PER_VOLUME})`)
        .argParser(readWith(parseVolumeSize))
        .conflicts('perPerson'),
    )
    .option('--corrected', 'check CORRECTED on every form, for forms filed on paper or with other software')
    .addOption(
      new Option('--corrected-1094', 'print only the authoritative 1094-C, with CORRECTED checked').conflicts(
        ['only', 'person', 'restartFrom', 'corrected', 'furnished'],
      ),
    )
    .option('--no-draft-mark', 'leave off the draft mark although blocking exceptions remain')
    .addOption(
      choiceOption('--furnished <method>', 'also record the forms as furnished today', DELIVERY_METHODS),
    )
    .addHelpText('after', example('print --year 2026 --out forms --layout mailer --sort zip'))
    .action((options: PrintOptions) => print(session, options));
}

function addAlign(program: Command, session: Session): void {
  const range = `from -${MAX_OFFSET} to ${MAX_OFFSET}`;
  program
    .command('align')
    .description('show or set a layout’s print offsets, and write its alignment test page')
    .addOption(choiceOption('--layout <layout>', 'the layout', PRINT_LAYOUTS).makeOptionMandatory())
    .option('--top <points>', `move everything down, ${range}; an inch is 72`, readWith(parseOffset))
    .option('--left <points>', `move everything right, ${range}`, readWith(parseOffset))
    .option('--out <file>', 'write the test page; needs --year')
    .addOption(yearOption())
    .option('--form <type>', 'the test page’s form, B or C (default: C)', readWith(parseFormType))
    .addHelpText('after', example('align --layout data-only --top 4.5 --year 2026 --out test.pdf'))
    .action(
      async (
        options: {
          layout: string;
          top?: number;
          left?: number;
          out?: string;
          year?: number;
          form?: FormType;
        },
        command: Command,
      ) => {
        const { layout, top, left, out, year, form = 'C' } = options;
        if (out !== undefined && year === undefined) command.error('error: --out needs --year');
        if (top !== undefined || left !== undefined)
          await session.call('print.saveOffsets', { layout, top, left });
        if (out !== undefined && year !== undefined)
          await session.writeResult(
            out,
            (await session.call('print.alignment', { layout, taxYear: year, formType: form })).bytes,
          );
        const saved = (await session.call('print.settings', {})).offsets.find(
          (offsets) => offsets.layout === layout,
        );
        console.log(`${layout}: top ${saved?.top}, left ${saved?.left}`);
        if (out !== undefined) console.log(`Wrote the test page to ${out}`);
      },
    );
}

function addBlank(program: Command, session: Session): void {
  const blank = addParentCommand(
    program,
    'blank',
    'keep the IRS’s own blank forms, to print on',
    'blank add f1095c.pdf f1094c.pdf',
  );
  blank
    .command('add')
    .description('add fillable PDFs from irs.gov; each is recognized by its form and year')
    .argument('<file...>', 'the PDFs, as downloaded')
    .addOption(yearOption())
    .addHelpText('after', example('blank add f1095c.pdf f1094c.pdf --year 2026'))
    .action(async (paths: string[], { year }: { year?: number }) => {
      const files = await Promise.all(paths.map((path) => session.readFile(path)));
      for (const form of (await session.call('print.addBlanks', { files, taxYear: year })).added)
        console.log(`Added ${form}`);
    });
  blank
    .command('list')
    .description('list the blanks that have been added')
    .addHelpText('after', example('blank list'))
    .action(async () => {
      const { blanks } = await session.call('print.settings', {});
      for (const { form, taxYear } of blanks) console.log(`Form ${form} for ${taxYear}`);
      if (blanks.length === 0) console.error('No blank has been added.');
    });
  blank
    .command('remove')
    .description('remove a blank')
    .addArgument(new Argument('<form>', 'the form').choices(FORM_NAMES))
    .addOption(requiredYearOption())
    .addHelpText('after', example('blank remove 1095-C --year 2026'))
    .action(async (form: FormName, { year }: { year: number }) => {
      await session.call('print.removeBlank', { form, taxYear: year });
      console.log(`Removed Form ${form} for ${year}`);
    });
}

export function addPrintCommands(program: Command, session: Session): void {
  addPrint(program, session);
  addAlign(program, session);
  addBlank(program, session);
}
