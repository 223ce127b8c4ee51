import type { Exception, Review } from '../../model/exceptions.ts';
import { formatMonths } from '../../model/values/months.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { reviews } from '../../store/tables/exception-reviews.ts';

/** What an exception says, apart from its months. */
function factsOf({ ruleId, employerId, employeeId, coveredId, message, months }: Exception | Review): string {
  const said = months?.length ? message.replace(formatMonths(months), '') : message;
  return `${ruleId} ${employerId} ${employeeId} ${coveredId ?? null} ${said}`;
}

export class Reviews {
  readonly #byFacts: Map<string, Review[]>;

  constructor(stored: readonly Review[]) {
    this.#byFacts = Map.groupBy(stored, factsOf);
  }

  isChecked(exception: Exception): boolean {
    const found = this.of(exception);
    return (
      found.length > 0 &&
      (exception.months ?? []).every((month) => found.some(({ months }) => months.includes(month)))
    );
  }

  /** The reviews that hide this exception, or some of its months. */
  of(exception: Exception): Review[] {
    if (exception.level !== 'advice' || this.#byFacts.size === 0) return [];
    return (this.#byFacts.get(factsOf(exception)) ?? []).filter(
      ({ months }) => !exception.months || exception.months.some((month) => months.includes(month)),
    );
  }
}

export function markChecked(changes: ChangeSet, advice: readonly Exception[]): void {
  for (const { employerId, employeeId, coveredId = null, ruleId, message, months = [] } of advice)
    changes.insert(reviews, { employerId, employeeId, coveredId, ruleId, message, months });
}

export function reopen(changes: ChangeSet, advice: readonly Exception[]): void {
  const stored = new Reviews(changes.store.all(reviews));
  for (const { id } of new Set(advice.flatMap((exception) => stored.of(exception))))
    changes.remove(reviews, id);
}
