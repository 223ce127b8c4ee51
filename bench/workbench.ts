import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { AcaFile } from '../core/model/aca-file/aca-file.ts';
import type { Employer } from '../core/model/aca-file/employer.ts';
import { employersFor, readAcaFile } from '../core/store/queries/aca-file.ts';
import { backUpAutomatically } from '../core/store/file/backups.ts';
import { openStore } from '../core/store/file/open.ts';
import type { Store } from '../core/store/store.ts';
import { measureCommand, type Measured } from './measure.ts';

/** The latest year for which the IRS's schema is at hand. */
export const TAX_YEAR = 2025;
export const YEAR = ['--year', String(TAX_YEAR)];

/** One demo employer in a scratch folder. Each job starts from a new copy of it. */
export class Workbench {
  readonly employees: number;
  readonly #folder = mkdtempSync(join(tmpdir(), 'aca-desk-bench-'));
  readonly #demo = join(this.#folder, 'demo.db');
  readonly database = join(this.#folder, 'work.db');
  /** For a job's own input and output; emptied before each job. */
  readonly files = join(this.#folder, 'files');

  constructor(employees: number) {
    this.employees = employees;
  }

  /** Also makes today's automatic backup, which would otherwise fall on whichever job came first. */
  async fill(): Promise<Measured> {
    const measured = this.run('demo', '--employees', String(this.employees), ...YEAR);
    copyFileSync(this.database, this.#demo);
    await this.withStore((store) => backUpAutomatically(store, this.database, 'daily', new Date()));
    return measured;
  }

  reset(): void {
    copyFileSync(this.#demo, this.database);
    rmSync(this.files, { recursive: true, force: true });
    mkdirSync(this.files);
  }

  run(...args: string[]): Measured {
    return measureCommand(['--db', this.database, ...args]);
  }

  path(name: string): string {
    return join(this.files, name);
  }

  /** Leaves the employer, with none of its people. */
  removePeople(): void {
    this.run('export', 'employers', ...YEAR, '--out', this.path('employers.csv'));
    rmSync(this.database);
    this.run('import', this.path('employers.csv'));
  }

  async withStore<Result>(work: (store: Store) => Result | Promise<Result>): Promise<Result> {
    const store = openStore(this.database, 'bench');
    try {
      return await work(store);
    } finally {
      store.close();
    }
  }

  readAcaFile(): Promise<AcaFile> {
    return this.withStore((store) => readAcaFile(store, employersFor(store, TAX_YEAR)[0] as Employer));
  }

  remove(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
