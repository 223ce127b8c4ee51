import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, install, isBuildCurrent, ROOT } from './set-up.js';

/**
 * "npm install --global <git URL>" prepares a temporary clone with --global still set, which leaves a link to that
 * clone where the package belongs. This puts the folder back. The one bundled dependency in package.json is the
 * other half of the cure: it makes npm wait for this before it unpacks anything into that folder.
 * @returns {void}
 */
function undoStrayGlobalLink() {
  const prefix = process.env.npm_config_global_prefix;
  const isInnerInstall = process.env._PACOTE_NO_PREPARE_ !== undefined;
  if (!prefix || isInnerInstall || !basename(ROOT).startsWith('git-clone')) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/aca-desk');
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(ROOT)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

undoStrayGlobalLink();
install();
if (!isBuildCurrent()) build();
