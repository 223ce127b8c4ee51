// Rewrites the table of rules in docs/exceptions.md. Run it after changing a rule or a fix:
//   node scripts/exception-docs.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { LEVELS, type Level } from '../core/model/exceptions.ts';
import { RULE_SUMMARIES, type RuleSummary } from '../core/workflow/exceptions/fixes.ts';

export const PAGE = join(import.meta.dirname, '../docs/exceptions.md');
const MARKER = '<!-- The rest of this page is written by scripts/exception-docs.ts. -->';

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, headings.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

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
export async function currentPage(): Promise<string> {
  const [written = ''] = readFileSync(PAGE, 'utf8').split(MARKER);
  return format([written, MARKER, ...generated()].join('\n\n'), {
    ...(await resolveConfig(PAGE)),
    filepath: PAGE,
  });
}

if (import.meta.main) writeFileSync(PAGE, await currentPage());
