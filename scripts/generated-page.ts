import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

/** The page with `blocks` in place of all that follows the marker that names `script`. */
export async function pageWith(page: string, script: string, blocks: readonly string[]): Promise<string> {
  const marker = `<!-- The rest of this page is written by scripts/${script}. -->`;
  const [written = ''] = readFileSync(page, 'utf8').split(marker);
  return format([written, marker, ...blocks].join('\n\n'), {
    ...(await resolveConfig(page)),
    filepath: page,
  });
}
