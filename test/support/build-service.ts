import { execFileSync } from 'node:child_process';

/** Commands in tests run the build, as a user's do. */
export default function buildService() {
  execFileSync(process.execPath, ['scripts/bundle.ts'], { stdio: 'inherit' });
}
