import type { AcaFile } from '../../model/aca-file/aca-file.ts';
import { employeeLabel } from '../../model/aca-file/employee.ts';
import type { FurnishedCopy } from '../../model/outputs/furnishing.ts';
import type { CorrectedMark } from '../../model/outputs/printing.ts';
import type { ReportProgress } from '../../model/progress.ts';
import type { AcaReturn } from '../../returns/return.ts';
import { differences, type Statement } from '../../returns/statement.ts';
import {
  copiesOf,
  copyHeldByAcaNumber,
  frozenSubstanceDigest,
  substanceDigest,
  thawStatement,
} from '../../store/queries/furnishing.ts';
import { scopeOf } from '../../store/queries/furnishing-scope.ts';
import type { Store } from '../../store/store.ts';
import { furnishedCopies } from '../../store/tables/furnishing.ts';
import { filedStates } from '../filing/filed.ts';

/** One person's form as it now stands, beside what they have been given. */
export interface Standing {
  statement: Statement;
  /** The latest copy that did not come back. */
  received: FurnishedCopy | undefined;
  /** The latest copy, if it came back. */
  returned: FurnishedCopy | undefined;
  /** What differs from `received`. */
  changes: readonly string[];
  /** How a copy printed now is marked. */
  mark: CorrectedMark;
}

const NO_CHANGES: readonly string[] = [];

export function changesSince(store: Store, formId: number, statement: Statement): readonly string[] {
  if (frozenSubstanceDigest(store, formId) === substanceDigest(statement)) return NO_CHANGES;
  return differences(thawStatement(store, formId), statement);
}

/** In name order. */
export function readStandings(
  store: Store,
  file: AcaFile,
  computed: AcaReturn,
  progress: ReportProgress,
): Standing[] {
  const { taxYear, filer, forms } = computed;
  const filed = filedStates(store, file);
  const scope = scopeOf(store, file.employer);
  const furnished = copyHeldByAcaNumber(store, scope);
  return forms.map((form, at) => {
    progress('Comparing with what was furnished', at, forms.length);
    const statement = { taxYear, filer, form };
    const copies = furnished.has(form.acaNumber) ? copiesOf(store, scope, form) : [];
    const received = copies.filter(({ returnedOn }) => returnedOn === null);
    const changes = received.map(({ formId }) => changesSince(store, formId, statement));
    const supersedesACopy = changes.some((parts) => parts.length > 0);
    return {
      statement,
      received: received.at(-1),
      returned: copies.at(-1)?.returnedOn ? copies.at(-1) : undefined,
      changes: changes.at(-1) ?? NO_CHANGES,
      mark: filed.get(form.employeeId)?.corrected ? 'box' : supersedesACopy ? 'word' : 'none',
    };
  });
}

/** The names of those who hold a copy but no longer get a form, such as someone since set to Omit. */
export function furnishedWithoutForm(store: Store, { employer }: AcaFile, computed: AcaReturn): string[] {
  const held = copyHeldByAcaNumber(store, scopeOf(store, employer));
  for (const { acaNumber } of computed.forms) held.delete(acaNumber);
  return [...held.values()].flatMap((id) =>
    id === null ? [] : [employeeLabel(store.get(furnishedCopies, id))],
  );
}
