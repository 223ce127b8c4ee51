import type { Reading, SentStatus } from '../../model/carriers/outbound.ts';
import { Refusal } from '../../model/refusal.ts';
import { tidyText } from '../../model/values/text.ts';
import { openSourceFile } from '../files/source-file.ts';
import { readX12 } from '../x12/envelope.ts';
import type { Segment } from '../x12/tokenizer.ts';
import { readAcknowledgment, readReport, readTa1 } from './acknowledgments.ts';
import { readClaims } from './claims.ts';
import { readEligibility, readInquiry } from './eligibility.ts';
import { readRemittance } from './remittance.ts';
import type { ReadingContext, TransactionSet } from './transaction.ts';

const READERS = new Map<string, (set: TransactionSet, context: ReadingContext) => Reading>([
  ['999', readAcknowledgment],
  ['997', readAcknowledgment],
  ['864', readReport],
  ['820', readRemittance],
  ['270', readInquiry],
  ['271', readEligibility],
  ['276', readClaims],
  ['277', readClaims],
]);

export interface Related {
  readings: Reading[];
  warnings: string[];
  /** What it says of files that were written here. */
  answers: { fileId: number; status: SentStatus }[];
}

function otherKind(type: string): Reading {
  const [title, advice] =
    type === '834'
      ? ['An enrollment file (834)', 'Import it, or compare it with the enrollments.']
      : [`A transaction of another kind (${type})`, 'ACA Desk does not read this kind.'];
  return { title, tone: 'plain', sentences: [advice], tables: [] };
}

/** The sender's text is shown at a terminal too, where a control character would act. */
function printable({ title, sentences, tables, ...rest }: Reading): Reading {
  return {
    ...rest,
    title: tidyText(title),
    sentences: sentences.map(tidyText),
    tables: tables.map((table) => ({ ...table, rows: table.rows.map((row) => row.map(tidyText)) })),
  };
}

/** Reads any X12 file that is not for importing. It writes nothing. */
export async function readRelated(
  { name, content }: { name: string; content: Blob },
  options: Omit<ReadingContext, 'answer'>,
): Promise<Related> {
  const related: Related = { readings: [], warnings: [], answers: [] };
  const context: ReadingContext = {
    ...options,
    answer: (fileId, status) => related.answers.push({ fileId, status }),
  };
  const others = new Set<string>();
  await readX12(await openSourceFile(name, content), {
    set(envelope) {
      const read = READERS.get(envelope.type);
      if (!read) return void others.add(envelope.type);
      const segments: Segment[] = [];
      return {
        segment: (segment) => segments.push(segment),
        end: () => related.readings.push(read({ envelope, segments }, context)),
      };
    },
    acknowledgment: (ta1) => related.readings.push(readTa1(ta1, context)),
    warn: (message) => related.warnings.push(message),
    progress: (share) => options.progress(`Reading ${name}`, Math.round(share * 100), 100),
  });
  const readings = [...related.readings, ...others.values().map(otherKind)].map(printable);
  if (readings.length === 0)
    throw new Refusal(`${name} is an X12 envelope with nothing in it. Get a new copy from the sender.`);
  return { ...related, readings };
}
