import type { MemberRecord } from '../../model/carriers/carriers.ts';
import { isFiller, realSsn, type Ssn } from '../../model/values/identifiers.ts';
import { isPackedSubscriber, unpackRecord } from '../../model/carriers/packed-record.ts';
import {
  differ,
  isNamesake,
  isSomeoneElse,
  mayBeRenamed,
  namesDiffer,
  type Identity,
} from '../../model/aca-file/same-person.ts';
import { foldText } from '../../model/values/text.ts';
import { isNeverIssued } from '../../rules/checks/identity.ts';
import { isListedTwice, isOtherTwin, matchDependent } from './matching.ts';
import { NO_STARTS, type Doubt, type Family, type Person, type ReplayedFile } from './replay-state.ts';

/** Finds the person whom each record is about. A record that has been seen before keeps its person. */
export class People {
  readonly families: Family[] = [];
  readonly byNumber: (Person | undefined)[];
  readonly #records: readonly string[];
  readonly #files: readonly ReplayedFile[];
  readonly #ssnOfEmployee: (employeeNumber: string) => Ssn | undefined;
  readonly #bySsn = new Map<Ssn, Family>();
  readonly #byId = new Map<string, Family>();
  readonly #byBirth = new Map<string | null, Person[]>();
  #toCome: { file: ReplayedFile; keys: Set<string> } | undefined;
  #firstWithId: Map<string, { number: number; file: ReplayedFile }> | undefined;

  constructor(
    records: readonly string[],
    files: readonly ReplayedFile[],
    ssnOfEmployee: (employeeNumber: string) => Ssn | undefined,
  ) {
    this.#records = records;
    this.#files = files;
    this.#ssnOfEmployee = ssnOfEmployee;
    this.byNumber = Array.from(records, () => undefined);
  }

  subscriber(number: number, file: ReplayedFile, doubt: Doubt): Person {
    const record = this.#record(number);
    const { subscriberId: id } = record.details;
    const byId = this.#byId.get(`${file.carrier} ${id}`);
    const fits = (family: Family | undefined, who: Identity = record): Family | undefined =>
      family && (!family.subscriber || !isSomeoneElse(family.subscriber, who)) ? family : undefined;
    const underSsn = (ssn: Ssn | null | undefined): Family | undefined =>
      ssn ? this.#bySsn.get(ssn) : undefined;
    const stated = record.ssn ?? record.subscriberSsn;
    const sameId = fits(byId) ?? (record.former ? fits(byId, record.former) : undefined);
    // Under one id, another SSN is a correction only if the rest of the person is the same.
    const isCorrection =
      !sameId?.subscriber ||
      !differ(sameId.ssn, stated) ||
      record.former !== null ||
      isNamesake(sameId.subscriber, record);
    const known =
      (record.former ? fits(underSsn(record.former.ssn), record.former) : undefined) ??
      fits(underSsn(stated)) ??
      (record.former ? fits(underSsn(stated), record.former) : undefined) ??
      (isCorrection ? sameId : undefined) ??
      this.#underOldSsn(record, file, doubt);
    const ssn = (known?.ssn ? realSsn(stated) : stated) ?? known?.ssn ?? this.#ssnBehind(id, file, doubt);
    const family = known ?? fits(underSsn(ssn)) ?? this.#newFamily();
    this.#name(family, ssn, id, file);
    if (stated !== null && (isFiller(stated) || isNeverIssued(stated, true)))
      doubt(
        'The SSN is not one that is ever issued. It was kept as it is; ask the sender for the right one.',
      );
    if (!family.subscriber) {
      family.subscriber = newPerson(family, number);
      if (!this.#byBirth.get(record.birthDate)?.push(family.subscriber))
        this.#byBirth.set(record.birthDate, [family.subscriber]);
    }
    return this.#describe(family.subscriber, record, family.ssn, number);
  }

  dependent(number: number, file: ReplayedFile, previous: Family | undefined, doubt: Doubt): Person {
    const record = this.#record(number);
    const family = this.#familyOf(record, file, previous, doubt);
    let ssn = record.ssn === family.ssn ? null : realSsn(record.ssn);
    const given = { ...record, ssn };
    // Two people whom one file lists apart stay apart, whatever they share.
    const possible = family.dependents.filter((one) => one.listedIn !== file || isListedTwice(one, given));
    let person = matchDependent(possible, given) ?? this.#underOldName(possible, given, file, doubt);
    if (family.dependents.some((one) => one !== person && one.ssn === ssn && one.listedIn === file))
      ssn = null;
    if (ssn !== record.ssn)
      doubt('The SSN is a filler, or someone else’s in the family, so it was left out.');
    else if (ssn !== null && isNeverIssued(ssn, true))
      doubt(
        'The SSN is not one that is ever issued. It was kept as it is; ask the sender for the right one.',
      );
    if (!person) {
      person = newPerson(family, number);
      // Not push, which reserves room for sixteen more in every family.
      family.dependents = family.dependents.concat(person);
    }
    return this.#describe(person, record, ssn, number);
  }

  /** Whether the family is the first to claim its SSN. A second claim cannot be stored. */
  ownsSsn(family: Family): boolean {
    return family.ssn !== null && this.#bySsn.get(family.ssn) === family;
  }

  #record(number: number): MemberRecord {
    return unpackRecord(this.#records[number] ?? '');
  }

  /** Whether a whole roster has left the person out. Records that are not placed yet are looked through. */
  #isGone(person: Person, file: ReplayedFile, key: string): boolean {
    if (file.kind !== 'full' || person.listedIn === file || person.listedIn?.carrier !== file.carrier)
      return false;
    if (this.#toCome?.file !== file) {
      const unplaced = file.numbers.values().filter((number) => !this.byNumber[number]);
      const keys = unplaced.flatMap((number) => {
        const record = this.#record(number);
        return [firstNameAndBirth(record), record.ssn ?? record.subscriberSsn ?? record.details.subscriberId];
      });
      this.#toCome = { file, keys: new Set(keys) };
    }
    return !this.#toCome.keys.has(key);
  }

  /** Where the id is the SSN, a roster corrects both at once, and says nothing of the old one. */
  #underOldSsn(record: MemberRecord, file: ReplayedFile, doubt: Doubt): Family | undefined {
    const street = record.details.address.line1;
    if (record.birthDate === null || street === '') return undefined;
    const found = this.#byBirth
      .get(record.birthDate)
      ?.find(
        (one) =>
          one.listedIn !== file &&
          one.ssn !== null &&
          isNamesake(one, record) &&
          this.#record(one.numbers.at(-1) ?? one.anchor).details.address.line1 === street &&
          this.#isGone(one, file, one.ssn),
      );
    if (found)
      doubt(
        'A subscriber with this name, birth date and address, and another SSN, has left the roster. That was taken as a correction of the SSN.',
      );
    return found?.family;
  }

  #underOldName(
    family: readonly Person[],
    record: MemberRecord,
    file: ReplayedFile,
    doubt: Doubt,
  ): Person | undefined {
    const found = family.find(
      (one) =>
        mayBeRenamed(one, record) &&
        !isOtherTwin(one, record) &&
        this.#isGone(one, file, firstNameAndBirth(one)),
    );
    if (found)
      doubt(
        `${found.name.first}, who has this birth date, has left the roster. That was taken as a correction of the name.`,
      );
    return found;
  }

  #newFamily(): Family {
    const family: Family = { ssn: null, id: '', subscriber: null, dependents: [], last: null };
    this.families.push(family);
    return family;
  }

  #name(family: Family, ssn: Ssn | null, id: string, file: ReplayedFile): void {
    if (family.ssn !== null && family.ssn !== ssn && this.ownsSsn(family)) this.#bySsn.delete(family.ssn);
    family.ssn = ssn;
    if (ssn !== null && !this.#bySsn.has(ssn)) this.#bySsn.set(ssn, family);
    if (id === '') return;
    family.id = id;
    this.#byId.set(`${file.carrier} ${id}`, family);
  }

  #ssnBehind(id: string, { profile }: ReplayedFile, doubt: Doubt): Ssn | null {
    if (id === '') return null;
    const isSsn = /^\d{9}$/.test(id) && profile.subscriberId !== 'other';
    if (isSsn && profile.subscriberId === 'ssn') return id as Ssn;
    const onRoster = this.#ssnOfEmployee(id);
    if (onRoster)
      doubt(
        'No file gives the subscriber’s SSN. It was taken from the employee on the roster whose number is the subscriber ID.',
      );
    else if (isSsn)
      doubt(
        'No file gives the subscriber’s SSN, so the subscriber ID was taken for it. Check that it is one.',
      );
    return onRoster ?? (isSsn ? (id as Ssn) : null);
  }

  #familyOf(record: MemberRecord, file: ReplayedFile, previous: Family | undefined, doubt: Doubt): Family {
    const { subscriberId: id } = record.details;
    const { subscriberSsn } = record;
    if (previous && (subscriberSsn ? previous.ssn === subscriberSsn : id === '' || id === previous.id))
      return previous;
    const known = subscriberSsn
      ? this.#bySsn.get(subscriberSsn)
      : (this.#byId.get(`${file.carrier} ${id}`) ?? this.#laterSubscriber(id, file));
    if (known) return known;
    const mayFollow = !subscriberSsn && file.profile.subscriberId !== 'other' && !/^\d{9}$/.test(id);
    if (mayFollow && previous?.subscriber && !namesDiffer(previous.subscriber, record, 'last')) {
      doubt(
        'No subscriber has this dependent’s subscriber ID. They were put under the subscriber before them, who has the same last name.',
      );
      return previous;
    }
    const ssn = subscriberSsn ?? this.#ssnBehind(id, file, doubt);
    const family = (ssn && this.#bySsn.get(ssn)) || this.#newFamily();
    this.#name(family, ssn, id, file);
    return family;
  }

  /** A change file may name a dependent whose subscriber first appears in a later file. */
  #laterSubscriber(id: string, { carrier }: ReplayedFile): Family | undefined {
    if (!this.#firstWithId) {
      const first = (this.#firstWithId = new Map<string, { number: number; file: ReplayedFile }>());
      const seen = new Set<number>();
      for (const file of this.#files) {
        for (const number of file.numbers) {
          if (this.byNumber[number] || seen.has(number) || !isPackedSubscriber(this.#records[number] ?? ''))
            continue;
          seen.add(number);
          const key = `${file.carrier} ${this.#record(number).details.subscriberId}`;
          if (!first.has(key)) first.set(key, { number, file });
        }
      }
    }
    const found = id === '' ? undefined : this.#firstWithId.get(`${carrier} ${id}`);
    return found && this.subscriber(found.number, found.file, () => {}).family;
  }

  #describe(person: Person, record: MemberRecord, ssn: Ssn | null, number: number): Person {
    const { name, details } = record;
    person.anchor = Math.min(person.anchor, number);
    person.ssn = ssn ?? person.ssn;
    if (name.first !== '' || name.last !== '') person.name = name;
    person.birthDate = record.birthDate ?? person.birthDate;
    person.former = record.former ?? person.former;
    person.birthOrder = details.birthOrder || person.birthOrder;
    person.memberId = details.memberId || person.memberId;
    this.byNumber[number] = person;
    return person;
  }
}

function firstNameAndBirth({ name, birthDate }: Identity): string {
  return `${foldText(name.first)} ${birthDate}`;
}

function newPerson(family: Family, anchor: number): Person {
  // prettier-ignore
  return {
    family, anchor, numbers: [], ssn: null, name: { first: '', middle: '', last: '', suffix: '' }, birthDate: null,
    former: null, birthOrder: '', memberId: '', deathDate: null, lines: [], voided: NO_STARTS, listedIn: null,
  };
}
