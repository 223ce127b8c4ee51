import { assumedMonths, lastFileDates } from '../../model/carriers/carrier-files.ts';
import { BUILT_IN_PROFILES, type CarrierProfile } from '../../model/carriers/carrier-profiles.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import { formatMonths, type Month } from '../../model/values/months.ts';
import { listName } from '../../model/values/names.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { Refusal } from '../../model/refusal.ts';
import { countOf } from '../../model/values/text.ts';
import { membersWithFacts } from '../../store/queries/carriers.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import type { Store } from '../../store/store.ts';
import { carrierFiles, ownProfiles } from '../../store/tables/carriers.ts';
import { saveRecord } from '../save-record.ts';
import { Archive } from './archive.ts';
import { replayAndSave } from './rebuild.ts';

export function setFileAside(
  changes: ChangeSet,
  id: number,
  setAside: boolean,
  progress: ReportProgress,
): void {
  const file = changes.store.find(carrierFiles, id);
  if (!file)
    throw new Refusal(`There is no carrier file number ${id}. List them with: aca-desk carrier files`);
  if (changes.update(carrierFiles, id, { setAside }))
    replayAndSave(changes, new Archive(changes.store, file.ein), progress);
}

function refuseBuiltIn(name: string): void {
  if (BUILT_IN_PROFILES.some((one) => one.name === name))
    throw new Refusal(`${name} is a built-in profile. Copy it under another name, and change the copy.`);
}

/** The files that were read with the profile are replayed under its new rules. */
export function saveProfile(
  changes: ChangeSet,
  profile: CarrierProfile,
  isNew: boolean,
  progress: ReportProgress,
): void {
  const { store } = changes;
  const { name } = profile;
  const [known] = store.all(ownProfiles, { name });
  if (!known) refuseBuiltIn(name);
  if (known && isNew) throw new Refusal(`There is already a profile called ${name}. Choose another name.`);
  const both = profile.medicalLines.find((line) => profile.otherLines.includes(line));
  if (both)
    throw new Refusal(`${both} is listed both as medical and as not medical. Take it out of one list.`);
  if (saveRecord(changes, ownProfiles, known, { name, profile }).outcome !== 'changed') return;
  for (const ein of new Set(store.all(carrierFiles, { source: name }).map((file) => file.ein)))
    replayAndSave(changes, new Archive(store, ein), progress);
}

export function removeProfile(changes: ChangeSet, name: string): void {
  const [known] = changes.store.all(ownProfiles, { name });
  if (!known) throw new Refusal(`You have no profile called ${name}. Built-in profiles cannot be removed.`);
  const used = changes.store.count(carrierFiles, { source: name });
  if (used > 0)
    throw new Refusal(
      `${name} is the profile of ${countOf(used, 'file')}. Import ${used === 1 ? 'it' : 'them'} again with another profile first.`,
    );
  changes.remove(ownProfiles, known.id);
}

export interface Unproven {
  name: string;
  /** The months, or why there are none. */
  finding: string;
}

/** The people whose months in one year rest on no file. */
export function unprovenPeople(store: Store, ein: Ein, year: number, through: number): Unproven[] {
  const lastDates = lastFileDates(store.all(carrierFiles, { ein }));
  const people: Unproven[] = [];
  for (const { member, facts } of membersWithFacts(store, ein)) {
    const months: Month[] = assumedMonths(facts.lines, lastDates, year).filter((month) => month <= through);
    const lacksStart = facts.lines.some(
      ({ isMedical, isCovered, start, end }) =>
        isMedical && isCovered && start === null && (end === null || end >= String(year)),
    );
    const findings = [
      lacksStart ? 'No file gives the start' : '',
      months.length > 0 ? `Assumed for ${formatMonths(months)}` : '',
    ];
    if (lacksStart || months.length > 0)
      people.push({ name: listName(member.name), finding: findings.filter(Boolean).join('. ') });
  }
  return people.sort((a, b) => a.name.localeCompare(b.name, 'en'));
}
