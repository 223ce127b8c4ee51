import { formatEin, isFiller } from '../../../../model/values/identifiers.ts';
import { listName } from '../../../../model/values/names.ts';
import { Refusal } from '../../../../model/refusal.ts';
import { countOf } from '../../../../model/values/text.ts';
import { employeeLabel, type Employee } from '../../../../model/aca-file/employee.ts';
import { employeesWithSsn } from '../../../../store/queries/aca-file.ts';
import type { SourceFile } from '../../../files/source-file.ts';
import type { ImportRun, Outcome } from '../../../import-run.ts';
import type { FileLayout } from '../../../layout.ts';
import { forOneRow } from '../../../row-checks.ts';
import { readAirParts, type Element } from './elements.ts';
import { readForm, readTransmittal, type FiledForm, type FiledTransmittal } from './filed.ts';
import { checkElements } from './known-elements.ts';
import { saveFiler, saveMemberInformation } from './save-employer.ts';
import { destinationFor, saveForm, type Destination } from './save-form.ts';

const OTHER_EMPLOYER = 'For another employer than the one chosen.';

function noteUnread(run: ImportRun, form: Element): void {
  for (const name of checkElements(form)) run.note(`${name} is not in the IRS’s schema, and was not read.`);
}

/** One Form 1094 and the Forms 1095 under it. Each counts as a row, numbered by the line on which it starts. */
class Submission {
  readonly #run: ImportRun;
  readonly #line: number;
  readonly #filed: FiledTransmittal;
  readonly #destination: Destination | undefined;
  #outcome: Outcome = { skipped: OTHER_EMPLOYER };
  #forms = 0;

  constructor(run: ImportRun, element: Element, claimed: Set<number>) {
    const { changes, options } = run;
    this.#run = run;
    this.#line = element.line;
    this.#filed = readTransmittal(element);
    const { filer, taxYear } = this.#filed;
    if (options.ein && options.ein !== filer.ein) return;
    noteUnread(run, element);
    const { record, outcome } = saveFiler(changes, this.#filed);
    run.employer({ ein: filer.ein, taxYear });
    this.#outcome = outcome;
    this.#destination = destinationFor(changes, record, claimed);
  }

  addForm(element: Element): void {
    this.#forms++;
    this.#run.attempt({ number: element.line, cells: [] }, () => {
      const destination = this.#destination;
      if (!destination) return { skipped: OTHER_EMPLOYER };
      forOneRow(() => noteUnread(this.#run, element));
      const form = forOneRow(() => readForm(element, this.#filed));
      this.#run.who = listName(form.name);
      const { record, outcome } = forOneRow(() => saveForm(destination, form));
      if (form.hasAge && record.birthDate === null)
        this.#run.warn(
          'AgeNum',
          'The form gives an age but no birth date. Enter the birth date, from which the age is worked out.',
        );
      if (outcome === 'added' && record.status === 'T')
        this.#run.note('People with code 2A in December were given the status Terminated.');
      if (outcome === 'added') this.#warnOfSsn(record);
      this.#warnOfSponsor(form);
      return outcome;
    });
  }

  end(): void {
    const [run, { member, attachedCount, filer, formType }] = [this.#run, this.#filed];
    run.attempt({ number: this.#line, cells: [] }, () => {
      if (!this.#destination) return this.#outcome;
      run.who = filer.name;
      if (attachedCount !== null && attachedCount !== this.#forms)
        run.warn(
          '',
          `The Form 1094 counts ${countOf(attachedCount, 'form')}, but ${countOf(this.#forms, 'is', 'are')} under it.`,
        );
      if (!member && formType === 'C' && this.#outcome === 'added')
        run.note(
          `The Form 1094-C of ${formatEin(filer.ein)} is not the authoritative one, so it gave no monthly counts. Import that file too.`,
        );
      const differed =
        member !== null && saveMemberInformation(run.changes, this.#destination.setup.employer.id, member);
      return differed && this.#outcome === 'unchanged' ? 'changed' : this.#outcome;
    });
  }

  #warnOfSsn({ id, employerId, ssn }: Employee): void {
    if (ssn === null)
      return this.#run.warn('SSN', 'The form gives no SSN. Ask for it before the next filing.');
    if (isFiller(ssn)) return;
    const other = employeesWithSsn(this.#run.store, employerId, ssn).find((one) => one.id !== id);
    if (other)
      this.#run.warn(
        'SSN',
        `${employeeLabel(other)} has the same SSN. Both records are kept; merge them, or correct one.`,
      );
  }

  #warnOfSponsor({ sponsorEin }: FiledForm): void {
    if (sponsorEin === null || sponsorEin === this.#filed.filer.ein) return;
    this.#run.warn(
      'SponsoringEmployerInfoGrp',
      'Part II names another employer than the filer. It was not kept: ACA Desk puts the filer there.',
    );
  }
}

async function* textOf(file: SourceFile, run: ImportRun): AsyncGenerator<string> {
  for await (const { text, bytesRead } of file.pieces()) {
    yield text;
    run.progress(bytesRead / file.content.size);
  }
}

async function readSubmissions(file: SourceFile, run: ImportRun): Promise<void> {
  const claimed = new Set<number>();
  let submission: Submission | undefined;
  for await (const { kind, element } of readAirParts(textOf(file, run))) {
    if (kind === 'transmittal') submission = new Submission(run, element, claimed);
    else if (kind === 'form') submission?.addForm(element);
    else submission?.end();
  }
  if (!submission)
    throw new Refusal(
      'It has no Form 1094. Choose the data file, whose name starts with 1094, not its manifest.',
    );
  run.note('These forms are not marked as filed, since ACA Desk does not have their receipt IDs.');
}

export const airLayout: FileLayout = {
  kind: 'file',
  name: 'air-xml',
  title: 'IRS AIR XML',
  description: 'A data file of Forms 1094 and 1095, B or C, as any product sent it to the IRS.',
  recognizes: ({ head }) =>
    /^\s*</.test(head) &&
    /<(?:[\w.-]+:)?Form(?:1094[BC]UpstreamDetail|109495[BC]TransmittalUpstream)\b/.test(head),
  async read(file, run) {
    try {
      await readSubmissions(file, run);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${file.name}: ${error.message}`, error.details) : error;
    }
  },
};
