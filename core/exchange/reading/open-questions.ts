import { isOpen, type Question } from '../../model/reading.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { openQuestions } from '../../store/tables/import-mappings.ts';

/** Keeps what is still unanswered among the exceptions, in place of what the same files asked before. */
export function keepOpenQuestions(
  changes: ChangeSet,
  scope: { ein: Ein; taxYear: number },
  sources: readonly string[],
  questions: readonly Question[],
): void {
  const stored = changes.store.all(openQuestions, scope);
  const open = questions.filter(isOpen);
  const isSame = (a: { source: string; text: string }, b: { source: string; text: string }): boolean =>
    a.source === b.source && a.text === b.text;
  for (const old of stored) {
    const isReplaced = sources.includes(old.source) || questions.some(({ id }) => id === old.questionId);
    if (isReplaced && !open.some((question) => isSame(question, old))) changes.remove(openQuestions, old.id);
  }
  for (const { id, source, text } of open.filter((question) => !stored.some((old) => isSame(question, old))))
    changes.insert(openQuestions, { ...scope, questionId: id, source, text });
}
