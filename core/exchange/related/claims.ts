import { formatDate } from '../../model/values/dates.ts';
import type { Reading } from '../../model/carriers/outbound.ts';
import { formatDollars } from '../../model/values/money.ts';
import { countOf } from '../../model/values/text.ts';
import { element, envelopeDate } from '../x12/elements.ts';
import type { Segment } from '../x12/tokenizer.ts';
import { CLAIM_STATUS_FAMILIES, CLAIM_STATUSES } from './codes.ts';
import {
  amountIn,
  findSegment,
  maskNumbers,
  meaning,
  splitAt,
  tableOf,
  type TransactionSet,
} from './transaction.ts';

function statusOf(stc: Segment | undefined): string {
  const category = /^[A-Z][A-Z0-9]/.exec(element(stc, 1))?.[0];
  if (category === undefined) return 'Not stated';
  return meaning(
    CLAIM_STATUSES,
    category,
    `${meaning(CLAIM_STATUS_FAMILIES, category.charAt(0), 'Status')}, code`,
  );
}

function amount(text: string): string {
  const cents = amountIn(text);
  return cents === null ? '' : formatDollars(cents);
}

/** A 276 or 277. An employer has no call to know whose claims these are, so patients and services are left out. */
export function readClaims({ envelope, segments }: TransactionSet): Reading {
  const isAnswer = envelope.type === '277';
  const rows = splitAt(segments, 'HL').flatMap((level) =>
    splitAt(level, 'TRN')
      .slice(1)
      .map((claim) => {
        const [own] = splitAt(claim, 'SVC');
        const trace = maskNumbers(element(claim[0], 2));
        const about = ['22', '23', 'PT'].includes(element(level[0], 3))
          ? trace
          : `${trace} (the whole request)`;
        if (!isAnswer) return [about, amount(element(findSegment(own, 'AMT', 'T3'), 2))];
        const stc = findSegment(claim, 'STC');
        const day = envelopeDate(element(stc, 2));
        return [
          about,
          statusOf(stc),
          day ? formatDate(day) : '',
          amount(element(stc, 4)),
          amount(element(stc, 5)),
        ];
      }),
  );
  const payer = element(findSegment(segments, 'NM1', 'PR'), 3) || 'a carrier';
  return {
    title: isAnswer ? 'The status of claims (277)' : 'An inquiry about claims (276)',
    tone: 'plain',
    sentences: [
      isAnswer
        ? `${countOf(rows.length, 'answer')} from ${payer}.`
        : `It asks ${payer} about ${countOf(rows.length, 'claim')}.`,
      'It holds no enrollment. Patients are not shown, and nothing from it is stored.',
    ],
    tables: tableOf(
      'Claims',
      isAnswer ? ['Trace number', 'Status', 'As of', 'Charged', 'Paid'] : ['Trace number', 'Charged'],
      rows,
    ),
  };
}
