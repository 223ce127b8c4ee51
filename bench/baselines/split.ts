// Reads an X12 file and splits it into segments and elements. Prints the seconds.
import { readFileSync } from 'node:fs';

const started = performance.now();
const segments = readFileSync(process.argv[2] ?? '', 'utf8')
  .split('~')
  .map((segment) => segment.split('*'));
if (segments.length < 2) throw new Error('The file has no segments.');
console.log((performance.now() - started) / 1000);
