import { PLAN_QUESTIONS, type Answers, type PlanAnswers } from '../../model/facts/plan-answers.ts';
import { keysOf } from '../../model/keys.ts';
import { stated } from '../../model/patch.ts';
import { isOpen, type Question } from '../../model/reading.ts';
import { Refusal } from '../../model/refusal.ts';
import { firstDayOf } from '../../model/values/dates.ts';
import { formatEin, type Ein } from '../../model/values/identifiers.ts';
import { hasEmployments } from '../../store/queries/roster.ts';
import { employers } from '../../store/tables/aca-file.ts';
import { derive, type DeriveResult } from '../../workflow/derive/derive.ts';
import { importPlanned, planningFor, requireParts, type Imported } from '../import-files.ts';
import type { ImportContext } from '../import-run.ts';
import { planFile, type ChosenFile, type FilePlan, type Planning } from '../plan-file.ts';
import { keepOpenQuestions } from '../reading/open-questions.ts';
import { openSourceFile } from '../files/source-file.ts';
import { employersIn, isW2File } from '../reading/w2-file.ts';
import { followReports } from './follow-reports.ts';
import { askIfFewEnrolled, askIfEinIsMistyped, missingFacts, toDo, unreadRows } from './second-look.ts';
import { answersOnFile, ruleOf, setUpEmployer, setUpPlans } from './set-up.ts';

export interface Prepared extends Imported {
  employerId: number;
  /** The plans that the answers were stored for. */
  plans: string[];
  /** `null` while something that every code depends on is missing. */
  derived: DeriveResult | null;
}

async function einOf(
  files: readonly ChosenFile[],
  answers: Answers,
  { changes, options }: ImportContext,
): Promise<Ein> {
  const [given, chosen] = [answers.employer?.ein, options.ein];
  if (given && chosen && given !== chosen)
    throw new Refusal(
      `The answers are for EIN ${formatEin(given)}, not ${formatEin(chosen)}. Correct one of the two.`,
    );
  const found = new Set<Ein>();
  for (const { name, content } of (given ?? chosen) ? [] : files) {
    const file = await openSourceFile(name, content).catch(() => undefined);
    if (file && isW2File(file)) for (const { ein } of await employersIn(file)) found.add(ein);
  }
  const [only, another] =
    found.size > 0 ? found : new Set(changes.store.all(employers).map(({ ein }) => ein));
  const ein = given ?? chosen ?? (another ? undefined : only);
  if (!ein)
    throw new Refusal(
      'Nothing says which employer this is for. Give its EIN among the answers, or add its W-2 file.',
    );
  return ein;
}

/** A later run would take marks that came with this one for its own, and could clear them. */
const MARKS_MONTHS = ['covered', 'households', 'families-across'];

/** A file that cannot be read is something to put right, and does not stop the others. */
async function planEach(
  files: readonly ChosenFile[],
  planning: Planning,
): Promise<{ plans: FilePlan[]; refused: Question[] }> {
  const [plans, refused]: [FilePlan[], Question[]] = [[], []];
  for (const chosen of files) {
    planning.progress(`Opening ${chosen.name}`, 0, 100);
    try {
      const plan = requireParts(await planFile(chosen, planning));
      if (
        plan.parts.some(
          (part) => MARKS_MONTHS.includes(part.layout.name) && !('asFacts' in part && part.asFacts),
        )
      )
        throw new Refusal(`${chosen.name} holds finished forms. Import it by itself.`);
      plans.push(plan);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refused.push(toDo('', error.message));
    }
  }
  return { plans, refused };
}

function missingAnswers(answers: Answers, taxYear: number): Question[] {
  const isCosted = answers.selfOnlyCost?.some(({ from }) => from <= firstDayOf(taxYear, 1));
  return keysOf(PLAN_QUESTIONS)
    .filter((key) => (key === 'selfOnlyCost' ? !isCosted : answers[key] === undefined))
    .map((key) => ({
      ...toDo(
        '',
        PLAN_QUESTIONS[key] + (key === 'selfOnlyCost' ? ` Give it from January 1, ${taxYear}.` : ''),
      ),
      id: key,
    }));
}

/** From a clerk's reports and answers to worked-out codes. It stores what is sure, and lists what it must ask. */
export async function prepare(
  files: readonly ChosenFile[],
  given: Answers,
  taxYear: number,
  outer: ImportContext,
): Promise<Prepared> {
  const { changes, today, progress } = outer;
  const { store } = changes;
  const ein = await einOf(files, given, outer);
  const context = { ...outer, options: { ...outer.options, ein, taxYear } };
  const answers: Answers = {
    school: false,
    ...answersOnFile(store, ein, taxYear),
    ...stated(given),
    employer: given.employer,
  };
  const { id: employerId } = setUpEmployer(changes, ein, taxYear, answers);

  const planning = { ...planningFor({ ...context, store }, context.options), expectsReports: true };
  const { plans: planned, refused } = await planEach(files, planning);
  if (files.length > 0 && planned.length === 0)
    throw new Refusal(
      'None of the files can be read.',
      refused.map(({ text }) => text),
    );
  const known = {
    rule: ruleOf(answers),
    selfInsured: answers.selfInsured ?? null,
    hasCategory: true,
    isForFullTime: answers.offeredTo === 'full-time',
  };
  const imported = await importPlanned(planned, context, planning, known);

  const employer = store.get(employers, employerId);
  const unanswered = missingAnswers(answers, taxYear);
  const plans = unanswered.length === 0 ? setUpPlans(changes, employer, answers as PlanAnswers) : [];
  const lacksRoster = !hasEmployments(store, ein) && employer.formType === 'C';
  followReports(changes, employer, today, planning.questions);
  const derived = unanswered.length > 0 || lacksRoster ? null : derive(changes, [employer], today, progress);
  const toPutRight = [
    ...unanswered,
    ...refused,
    ...(employer.name === '' ? [toDo('', 'What is the employer’s name, as the IRS knows it?')] : []),
    ...imported.reports.flatMap(unreadRows),
  ];
  if (lacksRoster && !imported.reports.some(({ kinds }) => kinds.includes('people')))
    toPutRight.unshift(
      toDo('', 'No file lists the employees with their hire dates. Add that report from payroll.'),
    );
  // These would mostly repeat a question that is already open.
  if (toPutRight.length === 0 && !imported.questions.some(isOpen)) {
    if (lacksRoster)
      toPutRight.push(toDo('', 'No file gives the employees’ hire dates. Add that report from payroll.'));
    if (derived) toPutRight.push(...missingFacts(derived));
    if (derived) askIfFewEnrolled(store, employer, planning.questions);
  }
  askIfEinIsMistyped(store, employer, planning.questions);
  const questions = [...toPutRight, ...planning.questions.list()];
  planning.questions.remember(changes, ein);
  keepOpenQuestions(
    changes,
    { ein, taxYear },
    ['', ...imported.reports.map(({ source }) => source)],
    questions,
  );
  return { ...imported, questions, employerId, plans, derived };
}
