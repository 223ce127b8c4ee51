// Rewrites the table of rules in docs/exceptions.md. Run it after changing a rule or a fix:
//   node scripts/exception-docs.ts
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LEVELS, type Level } from '../core/model/exceptions.ts';
import { RULE_SUMMARIES, type RuleSummary } from '../core/workflow/exceptions/fixes.ts';
import { pageWith, table } from './generated-page.ts';

export const PAGE = join(import.meta.dirname, '../docs/exceptions.md');

function ruleRow({ id, title, source, irsRules, fix, fixes }: RuleSummary): string[] {
  const cited = irsRules ? `${source}: ${irsRules.join(', ')}` : source;
  return [`\`${id}\``, title, fix, fixes.map((one) => `\`${one.id}\``).join(', '), cited];
}

function generated(): string[] {
  const byLevel = (Object.keys(LEVELS) as Level[]).flatMap((level) => [
    `### ${LEVELS[level].label}`,
    table(
      ['Rule', 'Finds', 'What to do', 'Fixes for many', 'Source'],
      RULE_SUMMARIES.filter((rule) => rule.level === level).map(ruleRow),
    ),
  ]);
  const fixes = new Map(RULE_SUMMARIES.flatMap((rule) => rule.fixes).map(({ id, label }) => [id, label]));
  const zortec = RULE_SUMMARIES.flatMap((rule) =>
    rule.zortec ? [[rule.zortec, `\`${rule.id}\``, LEVELS[rule.level].label]] : [],
  );
  return [
    '## Zortec’s messages',
    table(['Message in Zortec', 'Rule', 'Level'], zortec),
    '## Rules',
    ...byLevel,
    '## Fixes for many',
    table(
      ['Fix', 'Does'],
      [...fixes].map(([id, label]) => [`\`${id}\``, label]),
    ),
  ];
}

/** The page as it should now read. */
export function currentPage(): Promise<string> {
  return pageWith(PAGE, 'exception-docs.ts', generated());
}

if (import.meta.main) writeFileSync(PAGE, await currentPage());
