import { IRS_MAX_BYTES } from '../../core/model/outputs/filing.ts';
import { listName } from '../../core/model/values/names.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { Irs1094 } from '../../core/returns/irs-return.ts';
import { deflate, TextBlock } from '../../core/store/deflate.ts';
import { packRecord } from '../../core/store/queries/frozen.ts';
import type { DueForm } from '../../core/workflow/filing/compare.ts';
import type { DueSubmission } from '../../core/workflow/filing/due.ts';
import { formOf } from '../../core/workflow/filing/filed.ts';
import type { DueTransmission } from '../../core/workflow/filing/plan.ts';
import { replacementTarget, uniqueSubmissionId } from '../../core/workflow/filing/sent.ts';
import { fileWrapper, recordLine, submissionWrapper, type Wrapper } from '../../forms/air/data-file.ts';
import type { SchemaProblem } from '../../forms/air/schema.ts';

// A 1094 gives the number of its 1095s ahead of them, so a file is put together, deflated, before it is saved.

const FORMS_IN_BLOCK = 200;
const BLOCKS_UNDER_WAY = 4;
/** The declaration, the root and the 1094 come before a block's first 1095. */
const LINES_BEFORE_FORMS = 3;

export interface PackOptions {
  taxYear: number;
  maxBytes: number;
  scenario: number | undefined;
  validate: ((xml: string) => SchemaProblem[]) | undefined;
  onForms: (count: number) => void;
}

interface DeflatedBlock {
  firstRecordId: number;
  xml: Uint8Array;
  packed: Uint8Array;
}

export interface PackedSubmission {
  due: DueSubmission;
  transmittal: Irs1094;
  forms: readonly DueForm[];
  /** The submission's XML, deflated. */
  pieces: Uint8Array[];
  blocks: DeflatedBlock[];
  byteSize: number;
}

interface Block {
  count: number;
  xml: TextBlock;
  records: TextBlock;
}

async function deflateBlock(block: Block, firstRecordId: number): Promise<DeflatedBlock> {
  const [xml, packed] = await Promise.all([block.xml.deflate(), block.records.deflate()]);
  return { firstRecordId, xml, packed };
}

/** Fills one submission with as many of `forms` as there is room for. */
class SubmissionPacker {
  readonly #due: DueSubmission;
  readonly #transmittal: Irs1094;
  readonly #number: number;
  readonly #options: PackOptions;

  constructor(due: DueSubmission, transmittal: Irs1094, number: number, options: PackOptions) {
    this.#due = due;
    this.#transmittal = transmittal;
    this.#number = number;
    this.#options = options;
  }

  /** Gives `null` when not even the first form fits. */
  async pack(forms: readonly DueForm[], room: number): Promise<PackedSubmission | null> {
    const widest = this.#wrapper(forms.length);
    const deflating: Promise<DeflatedBlock>[] = [];
    const roomForForms = room - widest.start.length - widest.end.length;
    let [count, size] = [0, 0];
    for (let isFull = false; !isFull && count < forms.length;) {
      const next = forms.slice(count, count + FORMS_IN_BLOCK);
      const block = this.#block(next, count + 1, roomForForms - size);
      isFull = block.count < next.length;
      if (block.count === 0) break;
      this.#validate(widest, block.xml, next);
      deflating.push(deflateBlock(block, count + 1));
      // Blocks are deflated on another core while the next are spelled, and only a few wait in memory.
      await deflating.at(-BLOCKS_UNDER_WAY);
      count += block.count;
      size += block.xml.byteSize;
      this.#options.onForms(block.count);
    }
    if (roomForForms < 0 || (count === 0 && forms.length > 0)) return null;
    const { start, end } = this.#wrapper(count);
    if (count === 0) this.#validate(widest, '', []);
    const blocks = await Promise.all(deflating);
    return {
      due: this.#due,
      transmittal: this.#transmittal,
      forms: forms.slice(0, count),
      pieces: [await deflate(start), ...blocks.map(({ xml }) => xml), await deflate(end)],
      blocks,
      byteSize: start.length + size + end.length,
    };
  }

  #block(forms: readonly DueForm[], firstRecordId: number, room: number): Block {
    const block: Block = { count: 0, xml: new TextBlock(), records: new TextBlock() };
    for (const due of forms) {
      const { acaNumber, corrects } = due;
      const form = due.spell();
      const recordId = firstRecordId + block.count;
      const line = recordLine(form, {
        recordId,
        taxYear: this.#options.taxYear,
        scenarioId: this.#scenarioId(corrects?.recordId ?? recordId),
        contactPhone: this.#transmittal.filer.phone,
        corrects: corrects && {
          ...formOf(corrects),
          uniqueRecordId: `${uniqueSubmissionId(corrects.sent)}|${corrects.recordId}`,
        },
      });
      if (block.xml.byteSize + line.length > room) break;
      block.xml.add(line);
      packRecord(block.records, { acaNumber, ssn: form.ssn, corrects, json: JSON.stringify(form) });
      block.count += 1;
    }
    return block;
  }

  #scenarioId(form: number): string | null {
    const { scenario } = this.#options;
    return scenario === undefined ? null : `${scenario}${this.#due.kind === 'C' ? 'C' : ''}-${form}`;
  }

  #wrapper(formCount: number): Wrapper {
    const { employer, corrects, replaces } = this.#due;
    return submissionWrapper(this.#transmittal, {
      formType: employer.formType,
      number: this.#number,
      taxYear: this.#options.taxYear,
      formCount,
      scenarioId: this.#scenarioId(0),
      originalSubmission: replaces && replacementTarget(replaces).submission,
      corrects: corrects && {
        uniqueSubmissionId: uniqueSubmissionId(corrects),
        filer: corrects.transmittal.filer,
      },
    });
  }

  /** The schema relates no 1095 to another, so validating each block inside its 1094 validates the file. */
  #validate(submission: Wrapper, xml: TextBlock | string, forms: readonly DueForm[]): void {
    const { validate, taxYear } = this.#options;
    if (!validate) return;
    const { employer } = this.#due;
    const file = fileWrapper(employer.formType, taxYear);
    const problems = validate(file.start + submission.start + xml.toString() + submission.end + file.end);
    if (problems.length === 0) return;
    throw new Refusal(
      `Nothing was written: the forms do not fit the IRS’s schema for ${taxYear}. If no record is at fault, the IRS has changed its format, and ACA Desk needs an update.`,
      problems.map(({ line, message }) => {
        const form = forms[line - LINES_BEFORE_FORMS - 1];
        return `${form ? listName(form.name) : employer.name}: ${message}`;
      }),
    );
  }
}

/** The submissions of each data file that one transmission takes. Only an employer's first 1094 carries its totals. */
export async function* packFiles(
  due: DueTransmission,
  options: PackOptions,
): AsyncGenerator<PackedSubmission[]> {
  const { start, end } = fileWrapper(due.formType, options.taxYear);
  const limit = due.kind === 'R' ? IRS_MAX_BYTES : options.maxBytes;
  const emptyRoom = limit - start.length - end.length;
  let file: PackedSubmission[] = [];
  let room = emptyRoom;
  for (const submission of due.submissions) {
    let { forms, transmittal } = submission;
    // The IRS numbers a scenario's forms, and they are typed in in that order.
    if (options.scenario !== undefined) forms = forms.toSorted((a, b) => a.acaNumber - b.acaNumber);
    for (;;) {
      const packed = await new SubmissionPacker(submission, transmittal, file.length + 1, options).pack(
        forms,
        room,
      );
      if (packed) {
        file.push(packed);
        room -= packed.byteSize;
        forms = forms.slice(packed.forms.length);
        transmittal = { ...transmittal, member: null };
        if (forms.length === 0) break;
      }
      if (due.kind === 'R')
        throw new Refusal(
          'The replacement would pass the IRS’s limit of 100 MB, and a replacement cannot be split. Set the people added since the rejection to Omit, and file them afterwards.',
        );
      if (file.length === 0)
        throw new Refusal(
          `A file of ${formatCount(limit)} bytes cannot hold one of the forms with its 1094. Allow more bytes.`,
        );
      yield file;
      file = [];
      room = emptyRoom;
    }
  }
  yield file;
}
