import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMANDS_PAGE, commandsPage } from '../../scripts/command-docs.ts';
import { PROJECT_ROOT } from '../support/scratch.ts';

const pagesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const linksOf = (page: string) =>
  [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, to]) =>
    join(dirname(page), to!),
  );

test('the command reference is current; "npm run docs" rewrites it', async () => {
  expect(readFileSync(COMMANDS_PAGE, 'utf8')).toBe(await commandsPage());
});

test('every link in the docs leads somewhere, and the README lists every page', () => {
  const manual = pagesIn(join(PROJECT_ROOT, 'docs'));
  expect(
    [...pagesIn(PROJECT_ROOT), ...manual].flatMap(linksOf).filter((target) => !existsSync(target)),
  ).toEqual([]);
  expect(linksOf(join(PROJECT_ROOT, 'README.md'))).toEqual(expect.arrayContaining(manual));
});
