import { yearOf } from '../../core/model/values/dates.ts';
import { formatException } from '../../core/model/exceptions.ts';
import { TRANSMISSION_STATUSES, usualSeason, XML_STATES } from '../../core/model/outputs/filing.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { TAX_YEARS } from '../../core/model/tax-years.ts';
import { countOf } from '../../core/model/values/text.ts';
import type { Transmitter } from '../../core/model/aca-file/transmitter.ts';
import { testTinWarnings } from '../../core/rules/checks/test-tins.ts';
import { transmitterProblems } from '../../core/rules/checks/transmitter-checks.ts';
import type { Store } from '../../core/store/store.ts';
import { transmitters } from '../../core/store/tables/aca-file.ts';
import { schemaPackages } from '../../core/store/tables/filings.ts';
import { findTransmission } from '../../core/workflow/filing/answers.ts';
import { planFiling, type FilingPlan, type FilingRequest } from '../../core/workflow/filing/plan.ts';
import { isLive, openRejections } from '../../core/workflow/filing/sent.ts';
import { manifestYear } from '../../forms/air/manifest.ts';
import type { Context } from '../operation.ts';

export interface EfileRequest extends FilingRequest {
  season?: number | undefined;
  scenario?: number | undefined;
  acceptErrors?: boolean | undefined;
}

/** All that is known before a byte is written. */
export interface Prepared extends FilingPlan {
  season: number;
  transmitter: Transmitter | undefined;
  transmitterProblems: string[];
}

const YEARS_OPEN_TO_CORRECTION = 6;
const MAX_SCENARIO_FORMS = 99;

function refuseImpossible(store: Store, request: EfileRequest, season: number): void {
  const { taxYear, test, state, scenario, corrections, replace } = request;
  if (season <= taxYear)
    throw new Refusal(`Forms for ${taxYear} are filed in ${taxYear + 1} or later. Choose a later season.`);
  if (scenario !== undefined && !test) throw new Refusal('A scenario number belongs only in a test file.');
  if (state && (corrections || replace !== undefined))
    throw new Refusal(
      'A state copy is always written whole, as an original. Ask the state how it takes corrections.',
    );
  if (replace === undefined) return;
  if (test) throw new Refusal('The test site takes no replacements. Write the test again as an original.');
  const rejected = findTransmission(store, replace);
  if (rejected.taxYear !== taxYear)
    throw new Refusal(`${replace} is for ${rejected.taxYear}, not ${taxYear}.`);
  if (rejected.isTest) throw new Refusal(`${replace} was a test. Write the test again as an original.`);
  if (rejected.status !== 'rejected' && rejected.status !== 'partially-accepted')
    throw new Refusal(
      `${replace} is recorded as ${TRANSMISSION_STATUSES[rejected.status]}. Only what was rejected is replaced; what was accepted is corrected.`,
    );
  if (rejected.kind === 'C')
    throw new Refusal(
      `${replace} held corrections. A rejected correction is not replaced: write the corrections again.`,
    );
}

/** Which of the two files' schemas have neither been tested by us nor added by the user. */
function schemaNotes(store: Store, taxYear: number, season: number): string[] {
  const assumed = [...new Set([taxYear, manifestYear(season)])].filter(
    (year) =>
      TAX_YEARS.find((row) => row.year === year)?.airSchema !== 'checked' &&
      store.count(schemaPackages, { taxYear: year }) === 0,
  );
  return assumed.map(
    (year) =>
      `The IRS’s schema for ${year}${year === taxYear ? '' : ', which this season’s manifests use,'} is assumed to equal 2025’s but for its namespace (ty${year % 100}). Add the IRS’s schema package for ${year} to confirm it.`,
  );
}

function testNotes({ transmissions }: FilingPlan, { scenario }: EfileRequest): string[] {
  const due = transmissions.flatMap(({ submissions }) => submissions);
  if (
    scenario !== undefined &&
    due.some(({ forms }) =>
      forms.some((form, at) => (form.corrects?.recordId ?? at + 1) > MAX_SCENARIO_FORMS),
    )
  )
    throw new Refusal(
      `A scenario numbers at most ${MAX_SCENARIO_FORMS} forms. Keep the scenario’s employer by itself, and choose only that one.`,
    );
  const forms = due.values().flatMap((one) => one.forms.values().map((form) => form.spell()));
  return testTinWarnings(
    due.map(({ transmittal }) => transmittal),
    forms,
  );
}

export function prepare(request: EfileRequest, { store, today, progress }: Context): Prepared {
  const { taxYear } = request;
  const season = request.season ?? usualSeason(taxYear, yearOf(today));
  refuseImpossible(store, request, season);
  const plan = planFiling(store, request, progress);
  if (
    taxYear < manifestYear(season) - YEARS_OPEN_TO_CORRECTION &&
    plan.transmissions.some(({ kind }) => kind === 'C')
  )
    throw new Refusal(`In ${season} the IRS no longer takes corrections for ${taxYear}.`);

  const notes = [...plan.notes, ...(request.test ? testNotes(plan, request) : [])];
  if (plan.transmissions.length > 0) {
    if (season > yearOf(today) && !request.test)
      notes.push(
        `These files are for the ${season} season. The IRS does not take them before January ${season}.`,
      );
    notes.push(...schemaNotes(store, taxYear, season));
  }
  const [transmitter] = store.all(transmitters, { taxYear });
  const problems = transmitter
    ? transmitterProblems(transmitter)
    : [
        `There is no transmitter for ${taxYear}. Enter the TCC and Software ID under E-file, or import the transmitter layout.`,
      ];
  return { ...plan, notes, season, transmitter, transmitterProblems: problems };
}

/** Why there is nothing to write. */
export function nothingDue({ sent, notes, exceptions }: Prepared, request: EfileRequest): Refusal {
  const { taxYear, state, corrections, replace, test } = request;
  const live = sent.filter(isLive);
  const listed = [...new Set(live.map(({ transmission }) => transmission))].map(
    ({ fileName, status }) => `${fileName}: ${TRANSMISSION_STATUSES[status]}`,
  );
  const refuse = (message: string): Refusal =>
    new Refusal(message, [...notes, ...exceptions.map(formatException), ...listed]);
  if (state) return refuse(`Nobody who gets a form for ${taxYear} has an address in ${XML_STATES[state]}.`);
  if (replace !== undefined)
    return refuse(
      `Nothing in ${replace} is waiting to be replaced. It has a replacement already, or none of its people still has a form.`,
    );
  if (corrections && openRejections(sent).length > 0)
    return refuse(
      'There is nothing to correct. What the IRS rejected takes a replacement, not a correction.',
    );
  if (corrections && !live.some(({ stage }) => stage === 'accepted'))
    return refuse(
      `No ${test ? 'test' : 'filing'} for ${taxYear} is recorded as accepted, so there is nothing to correct. Record the receipt ID and the IRS’s answer first.`,
    );
  if (corrections) return refuse('There is nothing to correct: the accepted forms agree with the records.');
  if (live.length === 0) return refuse(`There are no forms to file for ${taxYear}.`);
  return refuse(
    live.some(({ stage }) => stage === 'unsent')
      ? `The forms for ${taxYear} have already been written, and must not be filed twice. For another copy of the same files, save them again (filing save FILE --out DIR). If they were never uploaded, discard them (filing discard FILE) and write new ones.`
      : `The forms for ${taxYear} have already been filed, and must not be filed twice. For another copy of the same files, save them again (filing save FILE --out DIR).`,
  );
}

/** Refuses unless the plan can be written, and gives its transmitter. */
export function readyTransmitter(prepared: Prepared, request: EfileRequest): Transmitter {
  if (prepared.transmissions.length === 0) throw nothingDue(prepared, request);
  const { transmitter, exceptions } = prepared;
  const at = (level: string): string[] =>
    exceptions.filter((one) => one.level === level).map(formatException);
  const rejects = [...prepared.transmitterProblems, ...at('reject')];
  const errors = request.acceptErrors ? [] : at('error');
  if (rejects.length > 0 || !transmitter) {
    const also =
      errors.length > 0
        ? ` After ${rejects.length === 1 ? 'it' : 'them'} the list gives ${countOf(errors.length, 'error')}.`
        : '';
    throw new Refusal(
      `Nothing was written: the IRS would reject the file for ${countOf(rejects.length, 'reason')}.${also}`,
      rejects.concat(errors),
    );
  }
  if (errors.length > 0) {
    throw new Refusal(
      `Nothing was written: the IRS would report ${countOf(errors.length, 'error')}. Fix the records, or accept the errors (--accept-errors) and correct them later.`,
      errors,
    );
  }
  return transmitter;
}
