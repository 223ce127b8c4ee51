import { existsSync, readdirSync } from 'node:fs';
import type { Command } from 'commander';
import { expect, test } from 'vitest';
import { createProgram } from '../../service/cli/program.ts';
import { writeFiles } from '../../service/output-folder.ts';
import { commandLine } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';

test('wrong usage exits 2 and a refusal exits 1, both with nothing on standard output or on disk', () => {
  const cli = commandLine();
  for (const args of [
    ['frobnicate'],
    ['demo', '--employees', 'many'],
    ['demo', 'extra'],
    ['--ein', '12', 'history'],
  ]) {
    expect(cli.run(...args), args.join(' ')).toMatchObject({ status: 2, stdout: '' });
  }
  expect(cli.run('demo', '--year', '2019')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('2020 to 2027'),
  });
  expect(cli.run('undo')).toMatchObject({ status: 1, stdout: '', stderr: 'There is nothing to undo.\n' });
  expect(existsSync(cli.databaseFile)).toBe(false);
});

test('every command’s help has an example that uses it', () => {
  const lacking = (command: Command, path: string[]): string[] => {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    const hasExample = new RegExp(`Examples?:\\n.*aca-desk .*${path.join(' ')}`, 's').test(help);
    return [
      ...(hasExample ? [] : [path.join(' ')]),
      ...command.commands.flatMap((sub) => lacking(sub, [...path, sub.name()])),
    ];
  };
  expect(lacking(createProgram().program, [])).toEqual([]);
});

test('history and undo carry over from one run to the next', () => {
  const cli = commandLine();
  cli.succeed('demo', '--employees', '3', '--year', '2025');
  expect(cli.succeed('history', '--show', '1')).toContain('Employer added: Town of Cedar Hollow');
  expect(cli.succeed('undo')).toContain('Undone: Demo: 3 employees for 2025');
  expect(cli.succeed('history')).toMatch(/Demo: 3 employees for 2025 \(\d+ rows\) \[undone\]/);
});

test('output that fails half-way leaves no file behind', async () => {
  const folder = scratchFolder();
  const failing = writeFiles(
    folder,
    (output) => {
      output.save('first.txt', 'whole');
      output.create('second.txt').write('half');
      expect(readdirSync(folder).filter((name) => name.endsWith('.txt'))).toEqual([]);
      throw new Error('Stopped');
    },
    'test.db',
  );
  await expect(failing).rejects.toThrow('Stopped');
  expect(readdirSync(folder)).toEqual([]);
});
