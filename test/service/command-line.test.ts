import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { progressBar } from '../../service/cli/progress-bar.ts';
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
  expect(cli.run('undo')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: `There is nothing to undo.\nThere is no database at ${cli.databaseFile}. Name yours with --db.\n`,
  });
  expect(existsSync(cli.databaseFile)).toBe(false);
});

test('a misspelled command is told its nearest neighbor', () => {
  expect(commandLine().run('improt', 'forms.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean import?'),
  });
});

test('the progress bar shows each step as it starts, fits the terminal, and is drawn nowhere else', () => {
  const drawn = (isTTY: boolean) => {
    let text = '';
    const bar = progressBar({ isTTY, columns: 40, write: (more) => Boolean((text += more)) });
    bar.show('Reading the records', 0, 0);
    bar.show('Printing all the forms', 1, 2);
    bar.clear();
    return text.split('\r\u001B[K');
  };
  expect(drawn(true)).toEqual(['', 'Reading the records…', '[============            ]  50% Printin', '']);
  expect(drawn(false)).toEqual(['']);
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
