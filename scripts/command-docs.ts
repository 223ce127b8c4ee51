// Writes the reference in docs/commands.md from the commands' own help: npm run docs
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { createProgram } from '../service/cli/program.ts';
import { PACKAGE_ROOT } from '../core/package-files.ts';
import { pageWith, table } from './generated-page.ts';

export const COMMANDS_PAGE = join(PACKAGE_ROOT, 'docs/commands.md');

function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}`.replace(/[<>*]/g, '\\$&');
}

function sectionsFor(command: Command, path: string): string[] {
  const help = command.createHelp();
  const rows = [
    ...help
      .visibleArguments(command)
      .map((argument) => [`\`${argument.name()}\``, sentence(help.argumentDescription(argument))]),
    ...command.options
      .filter(({ hidden }) => !hidden)
      .map((option) => [`\`${option.flags}\``, sentence(help.optionDescription(option))]),
  ];
  const usage = command.usage().replace(/\[options\] ?| ?\[command\]/g, '');
  return [
    `${command.parent?.parent ? '###' : '##'} \`${`${path} ${usage}`.trim()}\``,
    sentence(command.description()).replace(/\.?$/, '.'),
    ...(rows.length > 0 ? [table(['Takes', 'Meaning'], rows)] : []),
    ...command.commands.flatMap((sub) => sectionsFor(sub, `${path} ${sub.name()}`)),
  ];
}

export function commandsPage(): Promise<string> {
  return pageWith(COMMANDS_PAGE, 'command-docs.ts', sectionsFor(createProgram().program, 'aca-desk'));
}

if (import.meta.main) writeFileSync(COMMANDS_PAGE, await commandsPage());
