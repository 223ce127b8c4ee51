import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from '../support/scratch.ts';

const read = (name: string) => readFileSync(join(PROJECT_ROOT, name), 'utf8');

test('the notices name each installed library whose license is not MIT or ISC', () => {
  const packages: Record<string, { dev?: boolean; license?: string }> = JSON.parse(
    read('package-lock.json'),
  ).packages;
  const unusual = Object.entries(packages)
    .filter(([path, { dev, license }]) => path !== '' && !dev && license !== 'MIT' && license !== 'ISC')
    .map(([path]) => path.split('node_modules/').at(-1));
  expect(unusual).toContain('openpgp');
  expect(unusual.filter((name) => !read('NOTICE.md').includes(`\`${name}\``))).toEqual([]);
});
