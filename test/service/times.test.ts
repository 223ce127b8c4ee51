import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.ts';

test('the history keeps the 24-hour times that scripts read', () => {
  const cli = commandLine();
  cli.succeed('demo', '--employees', '2');
  expect(cli.succeed('history')).toMatch(/^ +1 {2}\d\d\/\d\d\/\d{4} \d\d:\d\d {2}\S/m);
});
