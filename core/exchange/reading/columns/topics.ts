import type { TableKind } from '../../../model/reading.ts';
import { distinctValues, has, isFilled, looksLike, says, shareOf, type Column } from './column.ts';
import { isTerm } from './terms.ts';
import { isKnownWord, isTopic, traitByWords, traitByWordsOrCode, type Topic } from './traits.ts';

/** What a row of each kind can say, the likelier first where a code such as S fits several. */
const TOPICS_OF: Partial<Record<TableKind, readonly Topic[]>> = {
  enrollments: ['election', 'basis', 'relationship', 'benefit'],
  people: ['payType', 'standing', 'schedule', 'payUnit'],
  hours: ['earning'],
};

/** Headings that name a topic outright. */
const NAMED_BY: Record<Topic, readonly string[]> = {
  relationship: ['relationship', 'member|dependent|record type|code', 'employee|subscriber dependent'],
  earning: ['earning', 'hours|pay|time type|code|description'],
  schedule: ['ft|full|pt|part', 'aca|dol status|type'],
  payUnit: ['frequency', 'pay period'],
  payType: ['pay|rate|salary type|code|description', 'hourly salary'],
  standing: ['event', 'active'],
  benefit: ['plan|coverage type|line !status'],
  election: ['enrollment|waived'],
  basis: ['cobra|retiree'],
};
const SORTS_ROWS = 'status|type|group|code|description|event|employment|coverage|medical';
const MOST_VALUES = 60;

const TIER =
  /^(?:e[sfc]|esp|ech|esc|eo|ee ?only|fam|sgl)$|family|single|individual|\bonly\b|two.p|(?:ee|emp\w*|self|sub\w*) ?(?:[+&/]|and|plus)/i;
const HARMLESS =
  /^(?:reg\w*|perm\w*|temp\w*|(?:non.?)?(?:exempt|union)|classified|certifi\w+|single|married|[mf]|(?:fe)?male)$/i;

export function isTier(text: string): boolean {
  return TIER.test(text);
}

export function isFamilyTier(text: string): boolean {
  return /^e[sfc]|fam|spouse|child|depend|two|[+&]|plus/i.test(text);
}

export function topicsFor(kinds: readonly TableKind[]): Topic[] {
  return Object.entries(TOPICS_OF).flatMap(([kind, topics]) =>
    kinds.includes(kind as TableKind) ? topics : [],
  );
}

/** Whether a column holds a few values that sort the rows. */
export function isCategorical(column: Column): boolean {
  return isFilled(column) && column.values.counts.size <= MOST_VALUES;
}

function isOpen(column: Column): boolean {
  const holdsAmounts = (shareOf(column, (text) => /^[-$\d,]*\.\d\d+$/.test(text)) ?? 0) > 0.5;
  return (column.meaning === 'unknown' || column.meaning === 'id') && isCategorical(column) && !holdsAmounts;
}

/** What Yes means in a column of Yes and No. */
export function traitOfYes(column: Column, topic: Topic): string | undefined {
  if (!looksLike(column, 'yesNo') || says(column, 'relationship')) return undefined;
  const isCoverage = topic === 'election' && says(column, 'medical|coverage|covered|enrollment');
  return traitByWords(topic, column.heading) ?? (isCoverage ? 'enrolled' : undefined);
}

function scoreOf(column: Column, topic: Topic): number {
  const isNamed = NAMED_BY[topic].some((pattern) => says(column, pattern));
  // S, M and L are codes under a heading that says nothing, and not under "Shirt size".
  const isCryptic = column.terms.size <= 1 && ![...column.terms].some(isTerm) && topic !== 'benefit';
  const takesCodes = isNamed || (topic !== 'payUnit' && (says(column, SORTS_ROWS) || isCryptic));
  // A bare number is a code only under a heading that names the topic, or beside the 18 that X12 gives a subscriber.
  const takesNumbers = isNamed || (topic === 'relationship' && column.values.counts.has('18'));
  const read = (text: string): string | undefined =>
    (takesCodes && (takesNumbers || /\D/.test(text)) ? traitByWordsOrCode : traitByWords)(topic, text);
  const share = shareOf(column, (text) => read(text) !== undefined) ?? 0;
  if (topic === 'election' && says(column, 'dependent|spouse')) return 0;
  if (topic === 'earning' && says(column, 'employee|status')) return 0;
  if (says(column, 'place|job !status|type|number')) return share >= 0.9 ? share : 0;
  const isOwnHeading =
    topic === 'schedule'
      ? says(column, 'ft|full pt|part')
      : topic === 'payUnit'
        ? /freq/i.test(column.heading)
        : (topic === 'relationship' || topic === 'earning') && says(column, topic);
  return share + (isOwnHeading ? 1 : isNamed ? 0.3 : 0);
}

function topicOf(column: Column, topics: readonly Topic[]): Topic | 'tier' | 'ignore' | undefined {
  const values = distinctValues(column);
  if (values.includes('M') && values.every((text) => /^[MFU]$/.test(text)) && values.includes('F'))
    return 'ignore';
  if (
    looksLike(column, 'yesNo') &&
    !says(column, 'relationship|earning') &&
    !values.every((text) => text === '1')
  ) {
    if (says(column, 'self|spouse|dependent|mec|minimum') && column.terms.size > 1) return 'ignore';
    const order: Topic[] = ['basis', 'schedule', 'standing', 'payType', 'election', 'relationship'];
    return order.find(
      (topic) => (topics.includes(topic) || topic === 'election') && traitOfYes(column, topic),
    );
  }
  if (!says(column, 'relationship') && topics.includes('relationship')) {
    const isRelative = (text: string): boolean =>
      !isTier(text) && (traitByWordsOrCode('relationship', text) ?? 'self') !== 'self';
    const least = values.some(isRelative) ? 0.15 : 0;
    if (says(column, 'tier !job|pay|employer|place') || (shareOf(column, isTier) ?? 0) > least) return 'tier';
  }
  const [best] = topics
    .map((topic) => ({ topic, score: scoreOf(column, topic) }))
    .sort((a, b) => b.score - a.score);
  return best && best.score >= 0.5 ? best.topic : undefined;
}

/** Says which topic each column of words or codes is about. */
export function assignTopics(columns: readonly Column[], kinds: readonly TableKind[]): void {
  const topics = topicsFor(kinds);
  for (const column of columns.filter(isOpen)) column.meaning = topicOf(column, topics) ?? column.meaning;
  // With no other word on plans, a column such as Medical or Coverage names them.
  if (kinds.includes('enrollments') && !has(columns, 'plan')) {
    const named = columns.find(
      (column) =>
        (isOpen(column) || column.meaning === 'benefit') &&
        says(column, 'medical|coverage|plan !status|code') &&
        distinctValues(column).some((text) => text.length > 7),
    );
    if (named) named.meaning = 'plan';
  }
}

/** Whether a column's words, such as "Waived" for a plan or "COBRA" for a division, count beside its own meaning. */
export function mayTellOf(column: Column, topic: Topic): boolean {
  const { meaning } = column;
  if (!isCategorical(column) || looksLike(column, 'yesNo')) return false;
  if (meaning === 'relationship') return topic === 'basis';
  if (meaning !== 'unknown' && meaning !== 'plan' && meaning !== 'tier' && !isTopic(meaning)) return false;
  if (topic === 'basis') return true;
  const isOfCoverage = topic === 'election' || topic === 'benefit';
  // "None" for the dependents' coverage is no waiver of the employee's.
  if (isOfCoverage && says(column, 'dependent|spouse')) return false;
  if (topic === 'relationship' || (!isOfCoverage && (meaning === 'plan' || meaning === 'tier'))) return false;
  return (
    meaning !== 'unknown' ||
    (says(column, SORTS_ROWS) && !says(column, topic === 'benefit' ? 'place|group' : 'place'))
  );
}

/** Whether a column that was not understood may sort the rows in a way that matters. */
export function maySortRows(
  column: Column,
  kinds: readonly TableKind[],
  columns: readonly Column[],
): boolean {
  const isCoverage = kinds.includes('enrollments');
  const isTelling =
    says(column, isCoverage ? 'status|enrollment|waived|relationship !apartment|number' : 'status') ||
    (isCoverage && says(column, 'type coverage|plan') && !has(columns, 'benefit'));
  const isKnown = (text: string): boolean => HARMLESS.test(text) || isKnownWord(text);
  return isOpen(column) && isTelling && !distinctValues(column).every(isKnown);
}
