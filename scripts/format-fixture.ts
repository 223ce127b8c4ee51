// Keeps a plain and an encrypted database of the current format, after a year of work, with what they exported.
// Run it once for each format that is released; test/store/formats.test.ts opens them all.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { MIGRATIONS } from '../core/store/migrations/index.ts';
import { PACKAGE_ROOT } from '../core/package-files.ts';

const PASSPHRASE = 'format fixture';
const LAYOUTS = [
  'transmitter',
  'employers',
  'forms',
  'covered',
  'roster',
  'hours',
  'plans',
  'offers',
  'wages',
  'enrollments',
];
const ENROLLMENT_FILE = [
  'ISA*00*          *00*          *ZZ*TOWN           *ZZ*CARRIER        *250105*0900*^*00501*000000001*0*P*:',
  'GS*BE*TOWN*CARRIER*20250105*0900*1*X*005010X220A1',
  'ST*834*0001*005010X220A1',
  'BGN*00*1*20250105*0900****2',
  'N1*P5*TOWN OF CEDAR HOLLOW*FI*620009990',
  'INS*Y*18*021*28*A***RT',
  'REF*0F*410120001',
  'NM1*IL*1*HALE*IRIS****34*410120001',
  'DMG*D8*19620412*F',
  'HD*021**HLT**EMP',
  'DTP*348*D8*20250101',
  'SE*10*0001',
  'GE*1*1',
  'IEA*1*000000001',
].join('~\n');

const folder = mkdtempSync(join(tmpdir(), 'aca-desk-fixture-'));
const target = join(PACKAGE_ROOT, 'test/fixtures/formats', String(MIGRATIONS.length));

function run(commandLine: string, variables: NodeJS.ProcessEnv = {}): string {
  const argv = [join(PACKAGE_ROOT, 'service/cli/main.ts'), '--db', 'town.db', ...commandLine.split(' ')];
  return execFileSync(process.execPath, argv, {
    cwd: folder,
    env: { ...process.env, ...variables },
    encoding: 'utf8',
  });
}

try {
  writeFileSync(join(folder, 'enrollment.edi'), `${ENROLLMENT_FILE}~`);
  run('demo --employees 6 --year 2025 --payroll');
  run('import enrollment.edi');
  run('print --year 2025 --out paper');
  run('furnish record 1 --method mail');
  run('efile --year 2025 --season 2026 --out air');
  const dataFile = readdirSync(join(folder, 'air')).find((name) => name.startsWith('1094')) ?? '';
  run(`filing receipt ${dataFile} 1094C-26-00000001`);
  run('filing status 1094C-26-00000001 accepted');
  run('roll year --from 2025 --to 2026 --covered');

  const exports = Object.fromEntries(LAYOUTS.map((layout) => [layout, run(`export ${layout}`)]));
  const filed = readFileSync(join(folder, 'air', dataFile), 'utf8');
  mkdirSync(target, { recursive: true });
  writeFileSync(join(target, 'expected.json.gz'), gzipSync(JSON.stringify({ exports, dataFile, filed })));
  run('backup plain.db');
  writeFileSync(join(target, 'plain.db.gz'), gzipSync(readFileSync(join(folder, 'plain.db'))));
  run('passphrase set', { ACA_DESK_NEW_PASSPHRASE: PASSPHRASE });
  run('backup encrypted.db', { ACA_DESK_PASSPHRASE: PASSPHRASE });
  writeFileSync(join(target, 'encrypted.db.gz'), gzipSync(readFileSync(join(folder, 'encrypted.db'))));
} finally {
  rmSync(folder, { recursive: true });
}
