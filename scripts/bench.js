import { build, install, isBuildCurrent, node24, run } from './set-up.js';

install();
if (!isBuildCurrent()) build();
run(node24(), ['bench/main.ts', ...process.argv.slice(2)]);
