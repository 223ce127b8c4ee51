import { execFileSync } from 'node:child_process';
import { isNewerThanSource } from '../../scripts/set-up.js';

// In a process of its own, because Vitest sets NODE_ENV to "test", which would build React for development.
export default function buildScreens() {
  if (isNewerThanSource('dist/renderer/index.html')) return;
  execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error'], {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production' },
  });
}
