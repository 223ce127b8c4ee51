import type { AcaFile } from '../../model/aca-file/aca-file.ts';
import { isForeign, type Address } from '../../model/values/address.ts';
import { irsCountryCode } from '../../model/values/countries.ts';
import {
  businessNameControl,
  parseIrsSpelling,
  personNameControl,
  respell,
  TEXT_KINDS,
  type TextKind,
} from '../../model/values/irs-spelling.ts';
import { listName, type PersonName } from '../../model/values/names.ts';
import { Refusal } from '../../model/refusal.ts';
import { spellerFor } from '../../model/values/speller.ts';
import { foldText } from '../../model/values/text.ts';
import { computeReturn } from '../../returns/compute.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { spellingOverrides } from '../../store/tables/filings.ts';

/** One typed text, and how the IRS will be given it. */
export interface Spelling {
  kind: TextKind;
  typed: string;
  spelling: string;
  /** For a last name or a business name. */
  nameControl: string;
  how: 'unchanged' | 'respelled' | 'cut' | 'overridden';
  /** The first person or business that has it, and the number of others. */
  who: string;
  employeeId: number | null;
  others: number;
}

/** `written` is given where the text's place in the file decides its spelling, as with a street that wraps. */
type Text = [kind: TextKind, typed: string, written?: string];

function nameTexts(name: Partial<PersonName>): Text[] {
  return (['last', 'first', 'middle', 'suffix'] as const).map((part) => [part, name[part] ?? '']);
}

/** Every text of an employer's forms, with whom it belongs to. */
function* textsOf(file: AcaFile): Generator<{ who: string; employeeId: number | null; texts: Text[] }> {
  const speller = spellerFor(file);
  function addressTexts(address: Address): Text[] {
    const spelled = speller.address(address);
    const isWrapped =
      spelled && address.line1 !== '' && spelled.line2 !== speller.text('street', address.line2);
    const texts: Text[] = [
      ['street', address.line1, isWrapped ? `${spelled.line1} ↵ ${spelled.line2}` : undefined],
      ['street', address.line2],
      ['city', address.city],
    ];
    if (!isForeign(address)) return texts;
    const code = irsCountryCode(address.country);
    const country: Text[] = code.ok && code.value === null ? [['country', address.country]] : [];
    return [...texts, ['province', address.state], ['postalCode', address.zip], ...country];
  }
  const businessText = (name: string): Text => [
    'business',
    name,
    speller.businessName(name).filter(Boolean).join(' ↵ '),
  ];

  const computed = computeReturn(file);
  const isC = computed.formType === 'C';
  for (const filer of [
    computed.filer,
    ...(isC && computed.governmentEntity ? [computed.governmentEntity] : []),
  ]) {
    const texts = [businessText(filer.name), ...addressTexts(filer.address), ...nameTexts(filer.contact)];
    yield { who: filer.name, employeeId: null, texts };
  }
  for (const { name } of isC ? (computed.member?.otherMembers ?? []) : [])
    yield { who: name, employeeId: null, texts: [businessText(name)] };
  for (const { name, address } of isC ? [] : file.providers)
    yield { who: name, employeeId: null, texts: [businessText(name), ...addressTexts(address)] };
  for (const { name, address, covered, employeeId } of computed.forms) {
    const who = listName(name);
    yield { who, employeeId, texts: [...nameTexts(name), ...addressTexts(address)] };
    for (const person of covered)
      if (listName(person.name) !== who)
        yield { who: listName(person.name), employeeId, texts: nameTexts(person.name) };
  }
}

const ORDER: readonly Spelling['how'][] = ['overridden', 'cut', 'respelled', 'unchanged'];

/** Each distinct text once. Those that the IRS takes as typed are listed only with `all`, or in a search. */
export function listSpellings(file: AcaFile, all: boolean, search: string): Spelling[] {
  const speller = spellerFor(file);
  const wanted = foldText(search).trim();
  const found = new Map<string, Spelling>();
  for (const { who, employeeId, texts } of textsOf(file)) {
    const isWantedPerson = wanted === '' || foldText(who).includes(wanted);
    for (const [kind, typed, written] of texts) {
      if (typed === '' || !(isWantedPerson || foldText(typed).includes(wanted))) continue;
      const spelling = written ?? speller.text(kind, typed);
      const isOverridden = speller.override(kind, typed) !== undefined;
      if (spelling === typed && !isOverridden && !all && wanted === '') continue;
      const known = found.get(`${kind} ${typed}`);
      if (known) known.others += 1;
      if (known) continue;
      const isCut = spelling.length < respell(kind, typed).length;
      const how = isOverridden
        ? 'overridden'
        : isCut
          ? 'cut'
          : spelling === typed
            ? 'unchanged'
            : 'respelled';
      const nameControl =
        kind === 'last'
          ? personNameControl(spelling)
          : kind === 'business'
            ? businessNameControl(spelling)
            : '';
      found.set(`${kind} ${typed}`, { kind, typed, spelling, nameControl, how, who, employeeId, others: 0 });
    }
  }
  return [...found.values()].sort((a, b) => ORDER.indexOf(a.how) - ORDER.indexOf(b.how));
}

/** With no `spelling`, goes back to the automatic one. Gives false when the text is on none of the employer's forms. */
export function overrideSpelling(
  changes: ChangeSet,
  file: AcaFile,
  kind: TextKind,
  typed: string,
  spelling: string | null,
): boolean {
  const key = { employerId: file.employer.id, kind, typed };
  const [existing] = changes.store.all(spellingOverrides, key);
  if (
    !existing &&
    !textsOf(file).some(({ texts }) => texts.some((text) => text[0] === kind && text[1] === typed))
  )
    return false;
  if (spelling === null) {
    if (existing) changes.remove(spellingOverrides, existing.id);
    return true;
  }
  const parsed = parseIrsSpelling(kind, spelling);
  if (!parsed.ok) throw new Refusal(`${TEXT_KINDS[kind].label} “${spelling}”: ${parsed.problem}`);
  if (existing) changes.update(spellingOverrides, existing.id, { spelling: parsed.value });
  else changes.insert(spellingOverrides, { ...key, spelling: parsed.value });
  return true;
}
