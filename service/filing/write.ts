import { createHash } from 'node:crypto';
import { USUAL_MAX_BYTES, type Transmission } from '../../core/model/outputs/filing.ts';
import { Refusal } from '../../core/model/refusal.ts';
import type { Transmitter } from '../../core/model/aca-file/transmitter.ts';
import { sumOf } from '../../core/model/values/sums.ts';
import { deflate, inflateEach } from '../../core/store/deflate.ts';
import {
  freezeCorrection,
  freezePiece,
  freezeRecords,
  frozenPieces,
} from '../../core/store/queries/frozen.ts';
import type { Ledger } from '../../core/store/journal/ledger.ts';
import type { Store } from '../../core/store/store.ts';
import { schemaPackages, submissions, transmissions } from '../../core/store/tables/filings.ts';
import type { DueTransmission } from '../../core/workflow/filing/plan.ts';
import { replacementTarget } from '../../core/workflow/filing/sent.ts';
import { dataFileName, fileWrapper, manifestName } from '../../forms/air/data-file.ts';
import { buildManifest, manifestYear } from '../../forms/air/manifest.ts';
import type { Schema } from '../../forms/air/schema.ts';
import type { Context } from '../operation.ts';
import type { OutputFile, OutputFolder } from '../output-folder.ts';
import { packFiles, type PackedSubmission } from './pack.ts';
import type { EfileRequest, Prepared } from './prepare.ts';

export interface WriteRequest extends EfileRequest {
  maxBytes?: number | undefined;
}

/** A data file and its manifest, ready to freeze. */
export interface Built {
  transmission: Omit<Transmission, 'id'>;
  submissions: PackedSubmission[];
  pieces: Uint8Array[];
}

async function openSchema(store: Store, taxYear: number): Promise<Schema | undefined> {
  const [added] = store.all(schemaPackages, { taxYear });
  return added && new (await import('../../forms/air/schema.ts')).Schema(added.zip);
}

/** Inflates the pieces into `file`, when there is one, and measures them on the way. */
async function unpack(
  pieces: readonly Uint8Array[],
  file: OutputFile | undefined,
): Promise<Pick<Transmission, 'checksum' | 'byteSize'>> {
  const hash = createHash('sha256');
  let byteSize = 0;
  await inflateEach(pieces, (bytes) => {
    hash.update(bytes);
    file?.write(bytes);
    byteSize += bytes.length;
  });
  return { checksum: hash.digest('hex'), byteSize };
}

/**
 * Builds every data file and manifest of a plan, validating them against any schema that the user has added.
 * A dry run gives no `output` to save them in.
 */
export async function build(
  prepared: Prepared,
  transmitter: Transmitter,
  request: WriteRequest,
  context: Context,
  output?: OutputFolder,
): Promise<Built[]> {
  const { store, progress } = context;
  const { taxYear, scenario, maxBytes = USUAL_MAX_BYTES } = request;
  const total = prepared.transmissions
    .flatMap((due) => due.submissions)
    .reduce((sum, { forms }) => sum + forms.length, 0);
  let done = 0;
  const onForms = (count: number): void => progress('Writing the forms', (done += count), total);
  let clock = context.now.getTime();
  const built: Built[] = [];

  async function finish(
    { kind, formType, originalReceipt }: DueTransmission,
    packed: PackedSubmission[],
  ): Promise<Built> {
    // A file's name is its time, to the millisecond.
    const nameNow = (): string => dataFileName(formType, transmitter.tcc, new Date(clock));
    while (store.count(transmissions, { fileName: nameNow() }) > 0) clock += 1;
    const [fileName, at] = [nameNow(), new Date(clock++)];
    const { start, end } = fileWrapper(formType, taxYear);
    const pieces = [await deflate(start), ...packed.flatMap((one) => one.pieces), await deflate(end)];
    const described = {
      taxYear,
      formType,
      kind,
      originalReceipt,
      fileName,
      isTest: request.test ?? false,
      ...(await unpack(pieces, output?.create(fileName))),
    };
    const counts = {
      submissionCount: packed.length,
      formCount: sumOf(packed, ({ forms }) => forms.length),
    };
    const manifest = await buildManifest({
      ...described,
      ...counts,
      transmitter,
      season: prepared.season,
      at,
    });
    output?.save(manifestName(fileName), manifest);
    const unsent = { writtenOn: context.today, status: 'unsent', receipt: null, answeredOn: null } as const;
    return { transmission: { ...described, ...unsent, manifest }, submissions: packed, pieces };
  }

  const schema = await openSchema(store, taxYear);
  try {
    for (const due of prepared.transmissions) {
      const validate = schema?.has(due.formType)
        ? (xml: string) => schema.problems(due.formType, xml)
        : undefined;
      for await (const packed of packFiles(due, { taxYear, maxBytes, scenario, validate, onForms }))
        built.push(await finish(due, packed));
    }
  } finally {
    schema?.close();
  }
  await validateManifests(store, manifestYear(prepared.season), built);
  return built;
}

async function validateManifests(store: Store, year: number, built: readonly Built[]): Promise<void> {
  const schema = await openSchema(store, year);
  try {
    const problems = schema?.has('manifest')
      ? built.flatMap(({ transmission }) => schema.problems('manifest', transmission.manifest))
      : [];
    if (problems.length === 0) return;
    throw new Refusal(
      `Nothing was written: the manifest does not fit the IRS’s schema for ${year}. If the transmitter is right, the IRS has changed its format, and ACA Desk needs an update.`,
      [...new Set(problems.map(({ message }) => message))],
    );
  } finally {
    schema?.close();
  }
}

export function freeze(ledger: Ledger, built: Built): void {
  const transmissionId = ledger.insert(transmissions, built.transmission).id;
  for (const piece of built.pieces) freezePiece(ledger, transmissionId, piece);
  for (const [at, { due, transmittal, forms, blocks }] of built.submissions.entries()) {
    const { id } = ledger.insert(submissions, {
      transmissionId,
      number: at + 1,
      employerId: due.employer.id,
      ein: due.employer.ein,
      employerName: due.employer.name,
      transmittal,
      formCount: forms.length,
      correctsId: due.corrects?.id ?? null,
      replacesId: due.replaces?.id ?? null,
      originalSubmission: due.replaces && replacementTarget(due.replaces).submission,
      answer: null,
    });
    for (const { firstRecordId, packed } of blocks) freezeRecords(ledger, id, firstRecordId, packed);
    for (const correctedId of new Set(forms.flatMap(({ corrects }) => corrects?.submissionId ?? [])))
      freezeCorrection(ledger, id, correctedId);
  }
}

export async function saveFrozen(
  output: OutputFolder,
  store: Store,
  { id, fileName, manifest, checksum }: Transmission,
): Promise<void> {
  const saved = await unpack(frozenPieces(store, id), output.create(fileName));
  if (saved.checksum !== checksum)
    throw new Refusal(`The stored copy of ${fileName} is damaged. Save it from a backup of the database.`);
  output.save(manifestName(fileName), manifest);
}
