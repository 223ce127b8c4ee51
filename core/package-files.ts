// Node runs the source as it is, and the build is bundled, so no module can count on where it lies.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function nearestPackage(folder: string): string {
  const isFound = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return isFound ? folder : nearestPackage(dirname(folder));
}

export const PACKAGE_ROOT = nearestPackage(import.meta.dirname);

/** The modules that a thread starts from. The build keeps each as a file of its own. */
export const THREAD_MODULES = [
  'core/exchange/tables/workbook/reader',
  'service/http/worker',
  'service/readers/blank',
  'service/readers/schema',
] as const;

export function threadFile(module: (typeof THREAD_MODULES)[number]): string {
  return join(PACKAGE_ROOT, import.meta.filename.endsWith('.ts') ? `${module}.ts` : `dist/${module}.js`);
}
