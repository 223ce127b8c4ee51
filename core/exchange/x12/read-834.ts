import type { CalendarDate } from '../../model/values/dates.ts';
import { Refusal } from '../../model/refusal.ts';
import type { BatchHeader, ReadRecord, RecordSink } from '../carriers/batch.ts';
import type { SourceFile } from '../files/source-file.ts';
import { envelopeDate } from './elements.ts';
import { readX12, type Envelope, type SetReader } from './envelope.ts';
import { MemberLoop, textAt } from './member-loop.ts';
import type { Segment } from './tokenizer.ts';

const OTHER_TYPES: Readonly<Record<string, string>> = {
  '270': 'an eligibility inquiry',
  '271': 'an eligibility answer',
  '276': 'a claim status inquiry',
  '277': 'a claim status answer',
  '820': 'a premium payment',
  '864': 'a text report',
  '997': 'an acknowledgment',
  '999': 'an acknowledgment',
  TA1: 'an acknowledgment',
};

const PUBLIC_PROGRAM = /\b(?:MMIS|MEDICAID|MEDI-CAL)\b/i;

class EnrollmentSet implements SetReader {
  readonly #envelope: Envelope;
  readonly #sink: RecordSink;
  readonly #heading: Segment[] = [];
  #header: BatchHeader | undefined;
  #take: ((read: ReadRecord) => void) | undefined;
  #loop: MemberLoop | undefined;

  constructor(envelope: Envelope, sink: RecordSink) {
    this.#envelope = envelope;
    this.#sink = sink;
  }

  segment(segment: Segment, number: number): void {
    if (segment[0] === 'INS') {
      this.end();
      this.#loop = new MemberLoop(segment, number);
    } else if (this.#loop) this.#loop.take(segment);
    else if (['BGN', 'REF', 'N1'].includes(segment[0] ?? '')) this.#heading.push(segment);
  }

  end(): void {
    const header = (this.#header ??= this.#readHeader());
    this.#take ??= this.#sink.batch(header);
    if (!this.#loop) return;
    const { asOf } = this.#loop;
    if (this.#envelope.control === null && asOf !== null && asOf > (header.date ?? '')) header.date = asOf;
    this.#take(this.#loop.finish());
  }

  #find(id: string, qualifier?: string): Segment {
    return this.#heading.find((one) => one[0] === id && (!qualifier || textAt(one, 1) === qualifier)) ?? [];
  }

  #readHeader(): BatchHeader {
    const { interchange, group } = this.#envelope;
    const [bgn, sponsor, payer] = [this.#find('BGN'), this.#find('N1', 'P5'), this.#find('N1', 'IN')];
    const ids = (...texts: (string | undefined)[]): string[] =>
      texts.flatMap((text) => text?.replaceAll('-', '') || []);
    const sponsorIds = ids(textAt(sponsor, 4), interchange?.sender, group?.sender);
    const receivers = ids(textAt(payer, 4), textAt(payer, 2), interchange?.receiver, group?.receiver);
    const payerId = receivers[0] ?? '';
    const profile = this.#sink.profileFor(sponsorIds, receivers, payerId);
    this.#warn(profile.employerCoverage && PUBLIC_PROGRAM.test(textAt(sponsor, 2)));
    const date: CalendarDate | null =
      envelopeDate(textAt(bgn, 3)) ?? group?.date ?? interchange?.date ?? null;
    const time = textAt(bgn, 4) || (group?.time ?? '');
    return {
      profile,
      sponsorIds,
      carrierName: textAt(payer, 2),
      payerId,
      masterPolicy: textAt(this.#find('REF', '38'), 2),
      kind: profile.fullActions.includes(textAt(bgn, 8)) ? 'full' : 'changes',
      date,
      sequence: `${time.padEnd(8, '0')} ${(interchange?.control ?? '').padStart(9, '0')}`,
    };
  }

  #warn(isPublicProgram: boolean): void {
    const { interchange, control } = this.#envelope;
    if (interchange?.isTest)
      this.#sink.warn('The file is marked as a test (ISA15 is T). Make sure that it holds real enrollments.');
    if (control === null)
      this.#sink.warn(
        'The file has no header or trailer, so it may be cut off. It was read as changes, and nobody’s absence counts.',
      );
    else if (!interchange)
      this.#sink.warn('The file has no ISA envelope, so whole transaction sets may be missing from it.');
    if (isPublicProgram)
      this.#sink.warn(
        'The sponsor seems to be a Medicaid program. That is not employer coverage, and does not belong on your forms.',
      );
  }
}

/** Reads every 834 in a file, version 4010 or 5010. Refuses a file that holds none. */
export async function read834(file: SourceFile, sink: RecordSink): Promise<void> {
  const types = new Set<string>();
  await readX12(file, {
    set(envelope) {
      types.add(envelope.type);
      return envelope.type === '834' ? new EnrollmentSet(envelope, sink) : undefined;
    },
    acknowledgment: () => types.add('TA1'),
    warn: (message) => sink.warn(message),
    progress: (share) => sink.progress(share),
  });
  const hasEnrollment = types.delete('834');
  const [other] = [...types].map((type) => type.slice(0, 3));
  if (hasEnrollment && other)
    sink.warn(`The file also holds a ${other}, which has no enrollment and was not read.`);
  if (hasEnrollment) return;
  const known = other && OTHER_TYPES[other];
  throw new Refusal(
    known
      ? `${file.name} is ${known} (X12 ${other}) and holds no enrollment. Open it on the Carrier files screen, or with: aca-desk carrier read FILE`
      : `${file.name} is an X12 file with no 834 in it, so it holds no enrollment.`,
  );
}
