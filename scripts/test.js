import { install, node24, run } from './set-up.js';

install();
run(node24(), ['scripts/install-test-tools.js']);
run(node24(), ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
