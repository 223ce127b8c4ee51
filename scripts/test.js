import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { install, node24, ROOT, run } from './set-up.js';

install();
run(node24(), ['scripts/install-test-tools.js']);
run(node24(), ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
if (!existsSync(join(ROOT, '../shared'))) {
  console.error(
    'Tests that read the IRS’s schemas, blank forms and sample files were skipped: there is no ../shared.',
  );
}
