// Tries files in a process of its own, so that a hang or runaway memory is a finding and not the end of the run.
import { copyFileSync, readFileSync } from 'node:fs';
import { Desk } from '../../service/desk.ts';
import { toFailure } from '../../service/failure.ts';
import type { InputOf, OperationName } from '../../service/operations/index.ts';

export interface Trial {
  /** Is copied, and never changed. */
  databaseFile: string;
  now: Date;
  operation: OperationName;
  input: object;
  file: { name: string; layout?: string; bytes: Uint8Array };
  /** Run once the file is accepted, since what was stored must be usable. */
  afterwards: [OperationName, object][];
}

export interface Verdict {
  outcome: 'accepted' | 'refused' | 'fault';
  said: string;
}

const MOST_MEGABYTES = 1_000;
/** Processor time, which a busy computer does not stretch. A sound trial takes a second or two at most. */
const MOST_SECONDS = 15;
/** A refusal may quote a value, but not one of any length. */
const LONGEST_LINE = 2_000;
const LEAKED_ERROR =
  /\[object |Cannot read prop|is not a function|is not iterable|Maximum call stack|\bat .*:\d+:\d+/;

async function attempt(desk: Desk, operation: OperationName, input: object, now: Date): Promise<Verdict> {
  try {
    await desk.call(operation, input as InputOf<OperationName>, { now });
    return { outcome: 'accepted', said: '' };
  } catch (error) {
    const { kind, message, details } = toFailure(error);
    const lines = [message, ...details];
    const said = lines.map((line) => line.slice(0, 700)).join('\n');
    if (kind === 'fault' || LEAKED_ERROR.test(said))
      return { outcome: 'fault', said: `${operation}: ${said}` };
    if (lines.some(({ length }) => length > LONGEST_LINE))
      return { outcome: 'fault', said: `The refusal is too long to read: ${said}` };
    return { outcome: 'refused', said };
  }
}

async function judge({ databaseFile, now, operation, input, file, afterwards }: Trial): Promise<Verdict> {
  const before = process.cpuUsage();
  const copy = `${databaseFile}.trial`;
  copyFileSync(databaseFile, copy);
  const desk = new Desk(copy);
  const upload = { ...file, content: new Blob([new Uint8Array(file.bytes)]) };
  let verdict = await attempt(desk, operation, { ...input, file: upload, files: [upload] }, now);
  for (const [next, its] of verdict.outcome === 'accepted' ? afterwards : []) {
    const later = await attempt(desk, next, its, now);
    if (later.outcome === 'fault') verdict = later;
  }
  desk.close();
  if (verdict.outcome === 'refused' && !readFileSync(copy).equals(readFileSync(databaseFile)))
    return { outcome: 'fault', said: `It was refused, yet the database changed: ${verdict.said}` };
  if (process.resourceUsage().maxRSS > MOST_MEGABYTES * 1024)
    return { outcome: 'fault', said: `It took over ${MOST_MEGABYTES} MB.` };
  if (process.cpuUsage(before).user > MOST_SECONDS * 1e6)
    return { outcome: 'fault', said: `It took over ${MOST_SECONDS} seconds.` };
  return verdict;
}

process.on('message', (trial: Trial) => void judge(trial).then((verdict) => process.send!(verdict)));
