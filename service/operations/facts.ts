import { z } from 'zod';
import {
  factTexts,
  parseTyped,
  showFact,
  type FactKind,
  type Owner,
} from '../../core/exchange/facts/fact-kind.ts';
import { FACT_KINDS, factKindNamed } from '../../core/exchange/facts/index.ts';
import { FIGURES, formatFigure } from '../../core/model/facts/figures.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { figuresAround } from '../../core/reports/audit-report.ts';
import { yearMonth } from '../../core/rules/determine/days.ts';
import { describePolicy, policyScope } from '../../core/rules/determine/policy.ts';
import { change } from '../../core/store/journal/change-set.ts';
import type { Store } from '../../core/store/store.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { plans } from '../../core/store/tables/benefits.ts';
import { categories, policies } from '../../core/store/tables/determinations.ts';
import { workers } from '../../core/store/tables/roster.ts';
import { query, write } from '../operation.ts';
import * as given from './inputs.ts';

/** A screen names a person by `workerId`, so that no SSN need reach it. */
const whose = z.object({
  ein: given.ein.optional(),
  ssn: given.ssn.optional(),
  workerId: given.id.optional(),
});
const chosen = whose.extend({ kind: z.string() });

function onlyEin(store: Store, ein: Ein | undefined): Ein {
  const known = [...new Set(store.all(employers, { ein }).map((employer) => employer.ein))];
  if (known[0] && known.length === 1) return known[0];
  throw new Refusal(
    known.length > 0
      ? 'There are several employers. Choose one with --ein.'
      : 'There is no such employer. Set one up, or import the employers layout.',
  );
}

function ownerOf(
  store: Store,
  { scope, title }: FactKind,
  { ein, ssn, workerId }: z.output<typeof whose>,
): Owner {
  if (scope === 'everyone') return {};
  if (workerId !== undefined) return store.get(workers, workerId);
  if (scope === 'person' && !ssn) throw new Refusal(`${title}: say whose, with --ssn.`);
  return { ein: onlyEin(store, ein), ssn };
}

function checkOwned(store: Store, kind: FactKind, owner: Owner, id: number): void {
  if (!kind.list(store, owner).some((row) => row.id === id))
    throw new Refusal(`${kind.title}: there is no row ${id}. It may have been removed or undone.`);
}

function listing(store: Store, kind: FactKind, owner: Owner) {
  const { name, title, one, description } = kind;
  const names = (rows: readonly { name: string }[]): string[] => [...new Set(rows.map((row) => row.name))];
  const planNames = names(store.all(plans, { ein: owner.ein }));
  const suggestions: Record<string, string[]> = {
    plan: planNames,
    category: names(store.all(categories, { ein: owner.ein })),
  };
  return {
    name,
    title,
    one,
    description,
    isSingle: kind.identity.length === 0,
    fields: Object.entries(kind.fields).map(
      ([key, { heading, type, required = false, note = '', startsGroup = null }]) => ({
        key,
        heading,
        required,
        note,
        startsGroup,
        hint: type.hint,
        choices: type.choices ?? null,
        suggestions: suggestions[key] ?? [],
      }),
    ),
    rows: kind
      .list(store, owner)
      .map((row) => ({ id: row.id, texts: factTexts(kind, row), shown: showFact(kind, row) })),
  };
}

export const factOperations = {
  'facts.list': query(chosen, (input, { store }) => {
    const kind = factKindNamed(input.kind);
    return listing(store, kind, ownerOf(store, kind, input));
  }),

  'facts.ofPerson': query(z.object({ workerId: given.id }), (input, { store }) =>
    FACT_KINDS.filter(({ scope }) => scope === 'person').map((kind) =>
      listing(store, kind, ownerOf(store, kind, input)),
    ),
  ),

  /** With `id: null` it only adds. With no `id`, it changes the row that the values identify, or adds one. */
  'facts.save': write(
    chosen.extend({
      id: given.id.nullish(),
      texts: z.record(z.string(), z.string().optional()),
      ...given.changeOptions,
    }),
    (input, { store }) => {
      const kind = factKindNamed(input.kind);
      return change(store, `Save ${kind.one}`, input, (changes) => {
        const owner = ownerOf(store, kind, input);
        if (input.id) checkOwned(store, kind, owner, input.id);
        return kind.save(changes, owner, parseTyped(kind, input.texts), input.id);
      });
    },
  ),

  'facts.remove': write(chosen.extend({ id: given.id, ...given.changeOptions }), (input, { store }) => {
    const kind = factKindNamed(input.kind);
    return change(store, `Remove ${kind.one}`, input, (changes) => {
      checkOwned(store, kind, ownerOf(store, kind, input), input.id);
      kind.remove(changes, input.id);
    });
  }),

  'facts.policies': query(z.object(given.yearScope), ({ taxYear, ein }, { store }) =>
    store.all(policies, { ein: onlyEin(store, ein) }).map((policy) => ({
      id: policy.id,
      scope: policyScope(policy),
      text: describePolicy(policy, yearMonth(Math.max(taxYear, policy.fromYear ?? 0), 1)),
    })),
  ),

  'facts.figures': query(z.object({ taxYear: given.taxYear }), ({ taxYear }, { store }) =>
    figuresAround(store, taxYear).map((figure) => ({
      ...figure,
      label: FIGURES[figure.name],
      text: formatFigure(figure),
    })),
  ),
};
