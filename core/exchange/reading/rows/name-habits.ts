import { sumOf } from '../../../model/values/sums.ts';
import { isGivenName } from '../../cells/given-names.ts';
import { isInitial, splitListName, wordsOfName, type NameHabits } from '../../cells/split-name.ts';
import { distinctValues, samplesOf, type Column } from '../columns/column.ts';
import type { KnownPeople } from '../columns/identities.ts';
import { partsOfNameCell } from '../columns/shapes.ts';
import type { Questions } from '../questions.ts';

/** Above zero where the words suggest that the surname comes first. */
function leaning(words: readonly string[], known: KnownPeople): number {
  const [first = '', second = ''] = words;
  const last = words.at(-1) ?? '';
  const byKnown = Number(known.hasName(second, first)) - Number(known.hasName(first, last));
  const byInitial = words.length < 3 ? 0 : Number(isInitial(last)) - Number(isInitial(second));
  const byGiven =
    Number(isGivenName(words.findLast((word) => !isInitial(word)) ?? '')) - Number(isGivenName(first));
  return 3 * byKnown + 2 * byInitial + byGiven;
}

/** Whether a third word is commonly a middle name. Where initials are the rule, or third words are rare, it is not. */
function hasSpelledMiddles(texts: readonly string[]): boolean {
  const listed = texts.map(splitListName).flatMap((name) => (name.ok ? name.value : []));
  const middles =
    listed.length * 2 > texts.length
      ? listed.map(({ middle }) => middle.split(' ')).filter(([word]) => word)
      : texts.map((text) => wordsOfName(text).words).filter((words) => words.length > 2);
  const initialled = middles.filter((words) => words.some(isInitial)).length;
  const spelled = middles.length - initialled;
  return spelled > initialled && spelled > texts.length * (listed.length > 0 ? 0.1 : 0.3);
}

/** How a column writes its names. It asks only where neither the heading, the names nor the other files show it. */
export function nameHabitsOf(
  column: Column,
  source: string,
  known: KnownPeople,
  questions: Questions,
): NameHabits {
  const texts = distinctValues(column).map((text) => partsOfNameCell(text).name);
  const names = texts.filter((text) => !splitListName(text).ok).map((text) => wordsOfName(text).words);
  const spellsMiddles = hasSpelledMiddles(texts);
  const byHeading = /last.*first/i.test(column.heading) ? 1 : /first.*last/i.test(column.heading) ? -1 : 0;
  const lean = byHeading || sumOf(names, (words) => leaning(words, known));
  if (lean !== 0 || names.length * 2 <= column.values.counts.size)
    return { isSurnameFirst: lean > 0, spellsMiddles };
  const { reply } = questions.ask({
    about: `The order of the names under ${column.heading}`,
    source,
    text: `Which comes first in the names under “${column.heading}”?`,
    samples: samplesOf(column),
    choices: { first: 'The first name', last: 'The last name' },
  });
  return { isSurnameFirst: reply === 'last', spellsMiddles };
}
