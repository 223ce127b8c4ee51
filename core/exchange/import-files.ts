import { formatRowMessage, type ImportReport } from '../model/imports.ts';
import type { Question } from '../model/reading.ts';
import { Refusal } from '../model/refusal.ts';
import { yearOf, type CalendarDate } from '../model/values/dates.ts';
import type { Ein } from '../model/values/identifiers.ts';
import { hasOffers } from '../store/queries/determinations.ts';
import type { Store } from '../store/store.ts';
import { employees, employers } from '../store/tables/aca-file.ts';
import { workers } from '../store/tables/roster.ts';
import { badRowsFile, nameApart, type BadRowsFile } from './bad-rows.ts';
import { kindOfLayout, writesForms } from './choose-layout.ts';
import { ImportRun, type ImportContext, type ImportOptions } from './import-run.ts';
import type { FileLayout, FileToRead } from './layout.ts';
import {
  planFile,
  type ChosenFile,
  type FilePlan,
  type LayoutPart,
  type Part,
  type Planning,
} from './plan-file.ts';
import { keepOpenQuestions } from './reading/open-questions.ts';
import { Questions } from './reading/questions.ts';
import { readReports } from './reading/read-reports.ts';
import type { PlanKnown } from './reading/saving/saving.ts';
import { readingsOf } from './reading/understand.ts';

export interface ImportedPart extends ImportReport {
  badRowsFile: BadRowsFile;
}

export interface Imported {
  reports: ImportedPart[];
  /** What the clerk's own reports came to, in a few sentences. */
  understood: string[];
  /** The names of covered subscribers who are not on the payroll. */
  offPayroll: string[];
  questions: Question[];
}

/** One part, with the file that it is in. */
interface Step {
  part: Part;
  plan: FilePlan;
}

/** The employer and year that the files are taken to be for, where they do not say. */
function scopeOf(
  store: Store,
  options: ImportOptions,
  today: CalendarDate,
): { ein: Ein | undefined; taxYear: number } {
  const all = store.all(employers, { ein: options.ein ?? options.defaultEin });
  const [only, another] = new Set(all.map(({ ein }) => ein));
  const taxYear =
    options.taxYear ??
    (all.length > 0 ? Math.max(...all.map((employer) => employer.taxYear)) : yearOf(today));
  return { ein: options.ein ?? options.defaultEin ?? (another ? undefined : only), taxYear };
}

export function planningFor(
  { store, today, progress }: Pick<ImportContext, 'today' | 'progress'> & { store: Store },
  options: ImportOptions,
): Planning {
  const { ein, taxYear } = scopeOf(store, options, today);
  return { store, options, taxYear, progress, questions: new Questions(store, ein ?? '', options.replies) };
}

function notesOn({ part, plan: { file, parts, unread } }: Step): string[] {
  const notes =
    part.source === parts[0]?.source
      ? unread.map(({ reason }) => `${reason.message} It was not imported.`)
      : [];
  if (file.encoding === 'windows-1252')
    notes.push('The file is not UTF-8, so it was read as Windows-1252. Check the names that have accents.');
  if ('content' in part) return notes;
  if (parts.find(({ layout }) => layout === part.layout) !== part)
    notes.push('An earlier sheet has the same layout. For anyone who is on both, this one wins.');
  if (part.remembered) {
    const { name, mapping } = part.remembered;
    const constants = Object.entries(mapping.constants).map(
      ([heading, value]) => ` Every row has ${heading} ${value}.`,
    );
    notes.push(`It was read with the mapping ${name}.${constants.join('')}`);
  }
  return notes;
}

function startRun(step: Step, context: ImportContext): ImportRun {
  const { part } = step;
  const values = { ...('read' in part && part.binding?.values) };
  for (const [heading, pairs] of Object.entries(context.options.values ?? {}))
    values[heading] = { ...values[heading], ...pairs };
  const run = new ImportRun(
    part.source,
    { ...context, options: { ...context.options, values } },
    part.sheet?.is1904,
  );
  run.progress(0);
  for (const note of notesOn(step)) run.note(note);
  return run;
}

function finishRun(part: Part, run: ImportRun): ImportedPart {
  if (run.dates.isInDoubt) {
    throw new Refusal(
      `${part.source} seems to put the day first in its dates, so one such as 03/04/2026 could be March or April. Say which comes first; on the command line, add --dates day-first or --dates month-first.`,
      run
        .report(part.layout)
        .problems.slice(0, 10)
        .map((problem) => formatRowMessage(part.source, problem)),
    );
  }
  const understood = 'content' in part && 'table' in part.content ? part.content : undefined;
  const columns = understood ? readingsOf(understood) : [];
  const unread = columns.filter(({ meaning, samples }) => meaning === 'ignore' && samples.length > 0);
  if (unread.length > 0)
    run.note(`These columns were not needed: ${unread.map(({ heading }) => heading).join(', ')}.`);
  const headingRow = 'read' in part ? part.binding?.headingRow : understood?.table.headings.row;
  const kinds = understood?.kinds ?? [kindOfLayout(part.layout) ?? []].flat();
  return {
    ...run.report(part.layout),
    kinds,
    columns,
    badRowsFile: badRowsFile(part.sheet, headingRow, run),
  };
}

function togetherWith({ layout }: LayoutPart): FileLayout['readTogether'] {
  return layout.kind === 'file' ? layout.readTogether : undefined;
}

async function importLayouts(steps: readonly Step[], context: ImportContext): Promise<ImportedPart[]> {
  const imported: ImportedPart[] = [];
  const waiting: (FileToRead & { part: LayoutPart })[] = [];
  const readWaiting = async (): Promise<void> => {
    if (waiting[0]) await togetherWith(waiting[0].part)?.(waiting, context.progress);
    for (const { part, run } of waiting.splice(0)) imported.push(finishRun(part, run));
  };
  for (const step of steps) {
    const { part, plan } = step;
    if (!('read' in part)) continue;
    if (waiting[0] && togetherWith(waiting[0].part) !== togetherWith(part)) await readWaiting();
    const run = startRun(step, context);
    if (togetherWith(part)) waiting.push({ part, run, file: plan.file, layout: part.layout.name });
    else {
      await part.read(run);
      imported.push(finishRun(part, run));
    }
  }
  await readWaiting();
  return imported;
}

/** A list of members, or of addresses, goes to the forms of a clerk who keeps the codes, and otherwise to the facts. */
function worksFromFacts(steps: readonly Step[], { store, options }: Planning): boolean {
  const ein = options.ein ?? options.defaultEin;
  const keepsCodes =
    steps.some(({ part }) => writesForms(part.layout) && !('asFacts' in part && part.asFacts)) ||
    store
      .all(employers, { ein })
      .some(({ id, ein: own }) => store.count(employees, { employerId: id }) > 0 && !hasOffers(store, own));
  return (
    !keepsCodes &&
    (steps.some(({ part }) => ['roster', 'w2-file'].includes(part.layout.name)) ||
      store.count(workers, { ein }) > 0)
  );
}

/** The layouts whose rows look for their people on the roster. */
const AFTER_ROSTER =
  /^(?:hours|offers|wages|line-1\d|covered|job-changes|leave|hra-prices|status-overrides)$/;

/** Imports files that have been planned. The clerk's own reports are read together, once their employers are in. */
export async function importPlanned(
  plans: readonly FilePlan[],
  context: ImportContext,
  planning: Planning,
  plan?: PlanKnown,
): Promise<Imported> {
  const { changes, options, today } = context;
  const { questions } = planning;
  const planned = plans.flatMap((one) => one.parts.map((part) => ({ part, plan: one })));
  const prefersFacts = planning.expectsReports ?? worksFromFacts(planned, planning);
  const steps = planned.flatMap(
    (step): Step[] =>
      ('asFacts' in step.part && prefersFacts
        ? step.part.asFacts?.map((part) => ({ ...step, part }))
        : undefined) ?? [step],
  );
  const ownSteps = steps.filter(({ part }) => 'content' in part);
  const isLate = ({ part }: Step): boolean => ownSteps.length > 0 && AFTER_ROSTER.test(part.layout.name);

  const before = await importLayouts(
    steps.filter((step) => !isLate(step)),
    context,
  );
  const own = ownSteps.flatMap((step) =>
    'content' in step.part ? [{ ...step.part, run: startRun(step, context) }] : [],
  );
  const scope = scopeOf(changes.store, options, today);
  const overview = await readReports(own, { ...context, ...scope, questions, plan });
  const reports = [
    ...before,
    ...own.map((part) => finishRun(part, part.run)),
    ...(await importLayouts(steps.filter(isLate), context)),
  ];

  nameApart(reports.map((report) => report.badRowsFile));
  return {
    reports,
    understood: overview.sentences(scope.taxYear),
    offPayroll: overview.offPayroll,
    questions: questions.list(),
  };
}

/** Imports the files, those in named layouts in the order given. Rows that cannot be read are left out and reported. */
export async function importFiles(files: readonly ChosenFile[], context: ImportContext): Promise<Imported> {
  const planning = planningFor({ ...context, store: context.changes.store }, context.options);
  const plans: FilePlan[] = [];
  for (const chosen of files) {
    context.progress(`Opening ${chosen.name}`, 0, 100);
    plans.push(requireParts(await planFile(chosen, planning)));
  }
  const imported = await importPlanned(plans, context, planning);
  const { changes, options, today } = context;
  const { ein, taxYear } = scopeOf(changes.store, options, today);
  planning.questions.remember(changes, ein ?? '');
  if (ein)
    keepOpenQuestions(
      changes,
      { ein, taxYear },
      imported.reports.map(({ source }) => source),
      imported.questions,
    );
  return imported;
}

export function requireParts(plan: FilePlan): FilePlan {
  if (plan.parts.length > 0) return plan;
  throw plan.unread[0]?.reason ?? new Refusal(`${plan.file.name} has no sheet with data.`);
}
