import { sumOf } from '../../../model/values/sums.ts';
import { isGivenName } from '../../cells/given-names.ts';
import { isInitial, splitListName, wordsOfName, type NameHabits } from '../../cells/split-name.ts';
import { distinctValues, samplesOf, type Column } from '../columns/column.ts';
import type { KnownPeople } from '../columns/identities.ts';
import type { Questions } from '../questions.ts';

/** Above zero where the words suggest that the surname comes first. */
function leaning(words: readonly string[], known: KnownPeople): number {
  const [first = '', second = ''] = words;
  const last = words.at(-1) ?? '';
  const byKnown = Number(known.hasName(second, first)) - Number(known.hasName(first, last));
  const byInitial = words.length < 3 ? 0 : Number(isInitial(last)) - Number(isInitial(second));
  const byGiven = Number(words.slice(1).some(isGivenName)) - Number(isGivenName(first));
  return 3 * byKnown + 2 * byInitial + byGiven;
}

/** How a column writes its names. It asks only where neither the heading, the names nor the other files show it. */
export function nameHabitsOf(
  column: Column,
  source: string,
  known: KnownPeople,
  questions: Questions,
): NameHabits {
  const names = distinctValues(column)
    .filter((text) => !splitListName(text).ok)
    .map((text) => wordsOfName(text).words);
  const long = names.filter((words) => words.length > 2);
  const initialled = long.filter((words) => words.some(isInitial)).length;
  const spellsMiddles = long.length - initialled > Math.max(initialled, names.length * 0.3);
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
