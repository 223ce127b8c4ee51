import {
  GENERIC_PROFILE,
  profileLabel,
  summarizeProfile,
  type CarrierProfile,
} from '../../model/carriers/carrier-profiles.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import { formatEin, parseEin, type Ein } from '../../model/values/identifiers.ts';
import { listName } from '../../model/values/names.ts';
import { packRecord } from '../../model/carriers/packed-record.ts';
import { Refusal } from '../../model/refusal.ts';
import { carrierEins } from '../../store/queries/carriers.ts';
import { employers } from '../../store/tables/aca-file.ts';
import { carrierFiles } from '../../store/tables/carriers.ts';
import { MEDICAL, kindOf } from '../../workflow/carriers/interpret.ts';
import { allProfiles, profileNamed, recognizeProfile } from '../../workflow/carriers/profiles.ts';
import { EDUCATORS_MUTUAL } from '../flat/educators-mutual.ts';
import type { FlatLayout } from '../flat/field-table.ts';
import { readFlat } from '../flat/read-flat.ts';
import { TUFTS } from '../flat/tufts.ts';
import { VSP } from '../flat/vsp.ts';
import type { ImportRun } from '../import-run.ts';
import type { FileToRead } from '../layout.ts';
import { envelopeDate } from '../x12/elements.ts';
import { read834 } from '../x12/read-834.ts';
import type { BatchHeader, ReadRecord, RecordSink } from './batch.ts';

export const FLAT_LAYOUTS: readonly FlatLayout[] = [TUFTS, VSP, EDUCATORS_MUTUAL];

/** The records of one file that share an employer, a carrier and a day. */
export interface Batch {
  header: BatchHeader;
  ein: Ein;
  records: string[];
  /** Where each record starts in the file. */
  places: number[];
  hasMedical: boolean;
  hasBadRecords: boolean;
}

/** Takes a file's records, accounts for the bad ones, and sorts the rest into batches. */
class Gatherer implements RecordSink {
  readonly batches = new Map<string, Batch>();
  readonly #run: ImportRun;
  readonly #profiles: CarrierProfile[];
  readonly #usual: string | undefined;
  readonly #said = new Set<string>();

  constructor(run: ImportRun, usual: string | undefined) {
    this.#run = run;
    this.#profiles = allProfiles(run.store);
    this.#usual = usual;
  }

  warn(message: string): void {
    if (!this.#said.has(message)) this.#run.warn('', message);
    this.#said.add(message);
  }

  progress(share: number): void {
    this.#run.progress(share);
  }

  profileFor(senders: readonly string[], receivers: readonly string[], payerId: string): CarrierProfile {
    const { options, store } = this.#run;
    const recognized = this.#usual
      ? profileNamed(this.#profiles, this.#usual)
      : recognizeProfile(this.#profiles, senders, receivers);
    const earlier = payerId === '' ? undefined : store.all(carrierFiles, { payerId }).at(-1)?.source;
    const name = options.source ?? (earlier === GENERIC_PROFILE.name ? undefined : earlier);
    const profile = name === undefined ? (recognized ?? GENERIC_PROFILE) : profileNamed(this.#profiles, name);
    const why = options.source
      ? 'as chosen'
      : name
        ? 'as this carrier’s last file was'
        : recognized
          ? 'as the file shows'
          : 'since nothing in the file names a known source';
    const label = profileLabel(profile.name);
    // --source takes the name.
    const named = label === profile.name ? label : `“${label}” (${profile.name})`;
    this.#run.note(`Read with the profile ${named}, ${why}. ${summarizeProfile(profile)}`);
    if (recognized && !recognized.employerCoverage) this.#warnOfSource(recognized);
    this.#warnOfSource(profile);
    return profile;
  }

  batch(header: BatchHeader): (read: ReadRecord) => void {
    const ein = this.#employerOf(header);
    const only = this.#run.options.ein;
    if (only && ein !== only)
      return ({ number }) =>
        this.#run.skip({ number, cells: [] }, `For an employer other than ${formatEin(only)}.`);
    const key = [
      ein,
      header.profile.name,
      header.payerId,
      header.masterPolicy,
      header.kind,
      header.date,
    ].join();
    const batch = this.batches.get(key) ?? {
      header,
      ein,
      records: [],
      places: [],
      hasMedical: false,
      hasBadRecords: false,
    };
    this.batches.set(key, batch);
    return (read) => this.#take(batch, read);
  }

  #warnOfSource({ employerCoverage, title, warning }: CarrierProfile): void {
    if (!employerCoverage)
      this.warn(`Coverage from ${title} is not employer coverage, and does not belong on your forms.`);
    if (warning !== '') this.warn(warning);
  }

  #take(batch: Batch, { number, record, problems, warnings }: ReadRecord): void {
    const run = this.#run;
    if (problems.length + warnings.length > 0) {
      run.attempt({ number, cells: [] }, () => {
        run.who = listName(record.name);
        for (const { place, message } of problems) run.problem(place, message);
        for (const { place, message } of warnings) run.warn(place, message);
        return 'deferred';
      });
    }
    if (problems.length > 0) return void (batch.hasBadRecords = true);
    batch.records.push(packRecord(record));
    batch.places.push(number);
    batch.hasMedical ||= record.lines.some((line) => kindOf(line, batch.header.profile) === MEDICAL);
  }

  #employerOf({ sponsorIds }: BatchHeader): Ein {
    const { store, options, source } = this.#run;
    const onFile = new Set(store.all(employers).map(({ ein }) => ein));
    const named = sponsorIds.map(parseEin).flatMap((ein) => (ein.ok ? ein.value : []));
    const known = named.find((ein) => onFile.has(ein));
    if (known) return known;
    const [stated] = named;
    const candidates = onFile.size > 0 ? [...onFile] : stated ? [stated] : carrierEins(store);
    const ein = options.ein ?? options.defaultEin ?? (candidates.length === 1 ? candidates[0] : undefined);
    if (!ein) {
      const fault = stated
        ? `is for EIN ${formatEin(stated)}, which is not one of your employers`
        : 'names no employer';
      throw new Refusal(`${source} ${fault}. Choose the employer; on the command line, add --ein.`);
    }
    if (stated === ein)
      this.#run.note(
        `No employer is set up with EIN ${formatEin(ein)} yet. The enrollments wait under that EIN.`,
      );
    else if (stated)
      this.warn(
        `The file names EIN ${formatEin(stated)}, which is not one of your employers. It went to ${formatEin(ein)}.`,
      );
    return ein;
  }
}

/** Reads an 834 or a flat file. The sound records are not accounted for yet, and nothing is stored. */
export async function gatherBatches({ file, layout, run }: FileToRead): Promise<Batch[]> {
  const flat = FLAT_LAYOUTS.find(({ name }) => name === layout);
  const gatherer = new Gatherer(run, flat?.source);
  await (flat ? readFlat(file, flat, gatherer) : read834(file, gatherer));
  return [...gatherer.batches.values()];
}

/** Such as the one in Town_834_20260131.txt. */
export function dateInName(name: string): CalendarDate | null {
  const [, ...parts] = /(?<!\d)(20\d\d)-?([01]\d)-?([0-3]\d)(?!\d)/.exec(name) ?? [];
  return envelopeDate(parts.join(''));
}
