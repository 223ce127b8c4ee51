import { needsAmount } from '../../model/aca-file/codes.ts';
import type { MonthLines } from '../../model/aca-file/employee.ts';
import type { FixOffer } from '../../model/exceptions.ts';
import { keysOf } from '../../model/keys.ts';
import { Refusal } from '../../model/refusal.ts';
import { FACT_RULES } from '../../rules/checks/fact-rules.ts';
import { RULES } from '../../rules/checks/find-exceptions.ts';
import type { RuleFacts } from '../../rules/checks/rule.ts';
import { FACT_FIXES } from './fact-fixes.ts';
import type { Fix } from './fix.ts';
import { LINE_FIXES } from './line-fixes.ts';
import { PEOPLE_FIXES } from './people-fixes.ts';
import { bySeverity, type WorkItem } from './work-list.ts';

export const FIXES: readonly Fix[] = [...LINE_FIXES, ...PEOPLE_FIXES, ...FACT_FIXES];

export interface RuleSummary extends RuleFacts {
  fixes: FixOffer[];
}

/** Every rule with the fixes that it offers, the gravest first. */
export const RULE_SUMMARIES: readonly RuleSummary[] = [...RULES, ...FACT_RULES]
  .toSorted(bySeverity)
  .map(({ id, level, title, source, irsRules, zortec, fix }) => ({
    id,
    level,
    title,
    source,
    irsRules,
    zortec,
    fix,
    fixes: FIXES.filter(({ rules }) => rules.includes(id)).map((one) => ({
      id: one.id,
      label: one.label,
      asks: one.asks,
    })),
  }));

export interface RuleGroup extends RuleSummary {
  count: number;
}

/** The rules that have any of `items`, the gravest first. */
export function groupByRule(items: readonly WorkItem[]): RuleGroup[] {
  const byRule = Map.groupBy(items, ({ exception }) => exception.ruleId);
  return RULE_SUMMARIES.flatMap((rule) => {
    const count = byRule.get(rule.id)?.length;
    return count ? [{ ...rule, count }] : [];
  });
}

const LINE_NAMES = {
  offer: 'line 14 code',
  amount: 'line 15 amount',
  safeHarbor: 'line 16 code',
  zip: 'line 17 ZIP code',
};

function checkValues({ id, asks }: Fix, values: Partial<MonthLines>): void {
  const given = keysOf(LINE_NAMES).filter((line) => values[line] !== undefined);
  const [required] = asks;
  if (required && (values[required] ?? null) === null)
    throw new Refusal(`Give the ${LINE_NAMES[required]} to enter.`);
  const extra = given.find((line) => !asks.includes(line));
  if (extra) throw new Refusal(`The fix ${id} takes no ${LINE_NAMES[extra]}. Leave it out.`);
  if (values.offer && typeof values.amount === 'number' && !needsAmount(values.offer))
    throw new Refusal(`Code ${values.offer} takes no line 15 amount. Leave it out.`);
}

/** The fix that is meant, once the values suit it. A rule with one fix needs no `fixId`. */
export function chooseFix(ruleId: string, fixId: string | undefined, values: Partial<MonthLines>): Fix {
  const offered = FIXES.filter(({ rules }) => rules.includes(ruleId));
  if (offered.length === 0)
    throw new Refusal(`Exceptions of the rule ${ruleId} are fixed one by one, on their records.`);
  const fix = offered.find(({ id }) => id === fixId || (fixId === undefined && offered.length === 1));
  if (!fix) {
    throw new Refusal(
      `Choose one of the fixes for ${ruleId}:`,
      offered.map(({ id, label }) => `${id}: ${label}`),
    );
  }
  checkValues(fix, values);
  return fix;
}
