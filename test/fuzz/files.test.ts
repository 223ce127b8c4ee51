import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sharedPath } from '../support/shared.ts';
import { anyDamage, damaged } from './mutate.ts';
import { soundFiles } from './sound-files.ts';
import type { Trial } from './trial-process.ts';
import { openTrials } from './trials.ts';

/** Of each kind of file. `npm run test:fuzz` asks for many more. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 20);
const timeout = 180_000 + RUNS * 20_000;

/** Keeps the file, so that the finding can be tried by hand. */
function finding({ file }: Trial, said: string) {
  const path = join(mkdtempSync(join(tmpdir(), 'aca-desk-fuzz-')), file.name);
  writeFileSync(path, file.bytes);
  process.stderr.write(`${path}: ${said}\n`);
  return path;
}

async function fuzz(tryFile: ReturnType<typeof openTrials>, kind: string, sound: Trial[], runs: number) {
  for (const trial of sound)
    expect(await tryFile(trial), trial.file.name).toEqual({ outcome: 'accepted', said: '' });
  const tally = { accepted: 0, refused: 0, fault: 0 };
  const findings = [];
  for (const [at, steps] of fc.sample(anyDamage, runs).entries()) {
    const { file, input, ...rest } = sound[at % sound.length]!;
    const trial = {
      ...rest,
      input: { ...input, skipBadRows: steps.length === 3 },
      file: { ...file, bytes: damaged(file.bytes, steps) },
    };
    const { outcome, said } = await tryFile(trial);
    tally[outcome]++;
    if (outcome === 'fault') findings.push(finding(trial, said));
  }
  if (process.env.FUZZ_RUNS) process.stderr.write(`${kind}: ${JSON.stringify(tally)}\n`);
  return findings;
}

test('a damaged file is read, or is refused with nothing changed', { timeout }, async () => {
  const tryFile = openTrials();
  const findings = [];
  for (const [kind, sound] of Object.entries((await soundFiles()).kinds))
    findings.push(...(await fuzz(tryFile, kind, sound, sound.length > 10 ? 3 * RUNS : RUNS)));
  expect(findings).toEqual([]);
});

test('so is a damaged IRS blank', { timeout }, async (context) => {
  const blank = await (await soundFiles()).blank(sharedPath(context, 'irs/blanks'));
  expect(await fuzz(openTrials(), 'IRS blanks', [blank], Math.ceil(RUNS / 4))).toEqual([]);
});
