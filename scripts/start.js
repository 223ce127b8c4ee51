import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, isBuildCurrent, ROOT } from './set-up.js';

if (!isBuildCurrent() || !existsSync(join(ROOT, 'node_modules'))) {
  install();
  build();
}
await import('../bin/aca-desk.js');
