import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { dateAndTime, type Stamp } from '../../core/exchange/outbound/interchange.ts';
import { encrypt } from '../../core/exchange/outbound/pgp.ts';
import type { Written } from '../../core/exchange/outbound/write-834.ts';
import {
  formatGap,
  isWithdrawn,
  SENT_KINDS,
  type Gap,
  type SentFile,
} from '../../core/model/carriers/outbound.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { countOf } from '../../core/model/values/text.ts';
import { recordEvent, type Ledger } from '../../core/store/journal/ledger.ts';
import { sentFiles, sentPositions } from '../../core/store/tables/carrier-outbound.ts';
import type { Destination } from '../../core/workflow/outbound/connections.ts';
import { nextControlNumber } from '../../core/workflow/outbound/sent.ts';
import type { Context } from '../operation.ts';
import type { SavedFile } from '../output-folder.ts';

export interface Sending extends Pick<SentFile, 'kind' | 'day' | 'isTest' | 'isBaseline'> {
  destination: Destination;
  folder: string;
  isOpenEnrollment?: boolean;
}

export function refuseGaps(gaps: readonly Gap[]): void {
  const blocking = gaps.filter(({ blocks }) => blocks).map(formatGap);
  if (blocking.length > 0)
    throw new Refusal(
      `Nothing was written. ${countOf(blocking.length, 'thing')} must be put right first.`,
      blocking,
    );
}

function namePattern({ destination: { guide }, kind, isTest, isOpenEnrollment }: Sending): string {
  if (kind === 'premiums' || kind === 'inquiry')
    return `${isTest ? 'TEST' : ''}{stem}${kind === 'premiums' ? '820' : '270'}N{control}.txt`;
  const { usual, test, openEnrollment } = guide.fileNames;
  if (isOpenEnrollment && (openEnrollment === undefined || kind !== 'full'))
    throw new Refusal('Only a full roster for Sanford or VSP has a name of its own for open enrollment.');
  return isTest ? test : (isOpenEnrollment && openEnrollment) || usual;
}

function plainName(sending: Sending, { control, now, isTest }: Stamp): string {
  const parts = {
    ...dateAndTime(now),
    control,
    stem: sending.destination.settings.fileName,
    mode: isTest ? 'T' : 'P',
  };
  return namePattern(sending).replace(/\{(\w+)\}/g, (_, part: keyof typeof parts) => String(parts[part]));
}

/** Some guides give every file one name. Writing over a file that was never uploaded would lose its changes. */
function refuseOverwriting({ store }: Context, folder: string, name: string): void {
  const latest = store.all(sentFiles, { name }).at(-1);
  if (!existsSync(join(folder, name)) || (latest && (latest.isTest || isWithdrawn(latest)))) return;
  throw new Refusal(
    `${name} is already in ${folder}. Upload it and move it away, or discard it, or choose another folder.`,
  );
}

/** Numbers, builds, encrypts and saves one file, and records it, all or nothing. It is built and encrypted in memory. */
export function send<Extra>(
  context: Context,
  sending: Sending,
  build: (stamp: Stamp, ledger: Ledger, fileId: number) => Written & { recordCount: number; extra: Extra },
): Promise<Extra & { sent: SentFile; files: SavedFile[] }> {
  const { store, now } = context;
  const { destination, folder, kind, day, isTest, isBaseline } = sending;
  const { ein, name: connection, key } = destination.connection;
  const title = `Wrote a ${isTest ? 'test ' : ''}file for ${connection} (${SENT_KINDS[kind].toLowerCase()}), with full SSNs`;
  return recordEvent(store, title, async (ledger) => {
    const stamp = { control: nextControlNumber(store, now), now, isTest };
    const innerName = plainName(sending, stamp);
    const name = key ? `${innerName}.pgp` : innerName;
    refuseOverwriting(context, folder, name);
    const facts = { ein, connection, kind, name, day, isTest, isBaseline, control: stamp.control };
    const { id } = ledger.insert(sentFiles, {
      ...facts,
      writtenAt: now.toISOString(),
      recordCount: 0,
      status: 'written',
    });
    const { bytes, positions, recordCount, extra } = build(stamp, ledger, id);
    const { guide } = destination;
    if (bytes.length > (guide.most.bytes ?? Infinity))
      throw new Refusal(
        `The file is larger than ${guide.carrier} takes. Ask how to divide it, and make a connection for each part.`,
      );
    ledger.update(sentFiles, id, { recordCount });
    ledger.insert(sentPositions, { fileId: id, positions });
    const content = key ? await encrypt(bytes, innerName, key.armored, now) : bytes;
    const { files } = await context.writeFilesNow(folder, (output) => output.save(name, content));
    return { ...extra, sent: store.get(sentFiles, id), files };
  });
}
