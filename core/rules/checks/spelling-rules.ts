import type { EmployerSetup } from '../../model/aca-file/aca-file.ts';
import { isForeign, type Address } from '../../model/values/address.ts';
import { irsCountryCode } from '../../model/values/countries.ts';
import { coveredLabel, isOwnRow } from '../../model/aca-file/employee.ts';
import type { Place } from '../../model/exceptions.ts';
import { formatEin } from '../../model/values/identifiers.ts';
import type { PersonName } from '../../model/values/names.ts';
import { spellerFor } from '../../model/values/speller.ts';
import {
  findingIf,
  NOTHING,
  type FileSubject,
  type Finding,
  type HouseholdSubject,
  type Rule,
} from './rule.ts';
import { addressProblems, businessNameProblems, nameProblems } from './spelling-problems.ts';

// What cannot be written within the schema's alphabet and limits. Ordinary respelling never blocks.

const SCHEMA = 'IRS AIR schema, tax year 2025';
const MAX_LISTED = 99;

function report(what: string, problems: readonly string[], place: Place): readonly Finding[] {
  return problems.length === 0
    ? NOTHING
    : [{ ...place, message: `${what} cannot be filed: ${problems.join('; ')}.` }];
}

function* personNames({ setup, employee, covered, form }: HouseholdSubject): Iterable<Finding> {
  if (!form) return;
  const speller = spellerFor(setup);
  const own = nameProblems(speller, employee.name);
  yield* report('The name', own, { field: 'name' });
  for (const { coveredId, name } of form.covered) {
    const problems = nameProblems(speller, name);
    const person = problems.length > 0 ? covered.find(({ id }) => id === coveredId) : undefined;
    if (!person || (own.length > 0 && isOwnRow(person, employee))) continue;
    yield* report(`The name of ${coveredLabel(person)}`, problems, { field: 'name', coveredId });
  }
}

interface Party {
  role: string;
  name: string;
  nameField: string;
  address?: Address;
  addressField?: string;
}

/** Every business named on the forms. An unnamed government entity has a rule of its own. */
function businesses({ file, computed }: FileSubject): Party[] {
  const { employer, providers, households } = file;
  const parties: Party[] = [
    { ...computed.filer, role: 'the employer', nameField: 'name', addressField: 'address' },
  ];
  if (computed.formType === 'B') {
    const used = new Set(
      households.map(({ employee }) => (employee.status === 'O' ? null : employee.providerId)),
    );
    for (const { id, code, name, address } of providers) {
      if (name === '' || !used.has(id)) continue;
      parties.push({
        role: `provider ${code}`,
        name,
        address,
        nameField: 'providers',
        addressField: 'providers',
      });
    }
    return parties;
  }
  if (employer.governmentName !== '') {
    const [name, address] = [employer.governmentName, employer.governmentAddress];
    parties.push({
      role: 'the government entity',
      name,
      address,
      nameField: 'governmentName',
      addressField: 'governmentAddress',
    });
  }
  for (const { name, ein } of computed.member?.otherMembers ?? [])
    parties.push({ role: `group member ${formatEin(ein)}`, name, nameField: 'groupMembers' });
  return parties;
}

function* contactNames({ file, computed }: FileSubject): Iterable<Finding> {
  const government = computed.formType === 'C' ? computed.governmentEntity : null;
  for (const [field, filer] of [
    ['contact', computed.filer],
    ['governmentContact', government],
  ] as const) {
    if (filer?.contact.first && filer.contact.last)
      yield* report('The contact’s name', nameProblems(spellerFor(file), filer.contact), { field });
  }
}

const OTHER_SCRIPT = /[^\P{L}\p{Script=Latin}\p{Script=Common}]/u;

/** Respellings that may change the meaning, and that the clerk has not typed over. */
function* doubtfulSpellings(setup: EmployerSetup, name: PersonName, place: Place): Iterable<Finding> {
  for (const part of ['first', 'last'] as const) {
    const typed = name[part];
    if (!OTHER_SCRIPT.test(typed) && !/\d/.test(typed)) continue;
    const speller = spellerFor(setup);
    const spelled = speller.text(part, typed);
    if (spelled !== '' && speller.override(part, typed) === undefined)
      yield { ...place, message: `“${typed}” will be filed as “${spelled}”.` };
  }
}

const ADDRESS_FIX = 'Complete or correct the address. For an address abroad, fill in the country.';

export const SPELLING_RULES: readonly Rule[] = [
  {
    id: 'name-unwritable',
    about: 'household',
    level: 'reject',
    title: 'A first or last name is empty, or has no letters',
    source: SCHEMA,
    fix: 'Enter both names as they are on the Social Security card.',
    find: personNames,
  },
  {
    id: 'address-unwritable',
    about: 'household',
    level: 'reject',
    title: 'An address is incomplete or not valid',
    source: SCHEMA,
    fix: ADDRESS_FIX,
    find: ({ setup, form }) =>
      form
        ? report('The address', addressProblems(spellerFor(setup), form.address), { field: 'address' })
        : NOTHING,
  },
  {
    id: 'covered-over-99',
    about: 'household',
    level: 'reject',
    title: 'More than 99 covered individuals on one form',
    source: SCHEMA,
    fix: 'Set those who do not belong in this family to Omit.',
    find: ({ form }) =>
      form && form.covered.length > MAX_LISTED
        ? [
            {
              field: 'covered',
              message: `${form.covered.length} people are covered, and one form holds ${MAX_LISTED}.`,
            },
          ]
        : NOTHING,
  },
  {
    id: 'spelling-doubtful',
    about: 'household',
    level: 'advice',
    title: 'A name has digits, or is not in the Latin alphabet',
    source: SCHEMA,
    fix: 'Compare it with the Social Security card. If it differs, correct the name or set its IRS spelling under E-file.',
    *find({ setup, form }) {
      if (!form) return;
      yield* doubtfulSpellings(setup, form.name, { field: 'name' });
      for (const { name, ssn, coveredId } of form.covered)
        if (ssn === null || ssn !== form.ssn)
          yield* doubtfulSpellings(setup, name, { field: 'name', coveredId });
    },
  },
  {
    id: 'country-unlisted',
    about: 'household',
    level: 'advice',
    title: 'A country is not on the IRS’s list',
    source: SCHEMA,
    fix: 'Check its spelling, in English. It will be filed by name, not by code.',
    find({ form }) {
      const code = form && isForeign(form.address) ? irsCountryCode(form.address.country) : null;
      return code?.ok && code.value === null
        ? [{ field: 'address', message: `“${form?.address.country}” is not on the IRS’s list of countries.` }]
        : NOTHING;
    },
  },
  {
    id: 'business-name-unwritable',
    about: 'file',
    level: 'reject',
    title: 'A business name is empty, or has no letters or digits',
    source: SCHEMA,
    fix: 'Enter the legal name as the IRS holds it.',
    find: (subject) =>
      businesses(subject).flatMap(({ role, name, nameField }) =>
        report(`The name of ${role}`, businessNameProblems(spellerFor(subject.file), name), {
          field: nameField,
        }),
      ),
  },
  {
    id: 'business-address-unwritable',
    about: 'file',
    level: 'reject',
    title: 'A business address is incomplete or not valid',
    source: SCHEMA,
    fix: ADDRESS_FIX,
    find: (subject) =>
      businesses(subject).flatMap(({ role, address, addressField }) =>
        address
          ? report(`The address of ${role}`, addressProblems(spellerFor(subject.file), address), {
              field: addressField,
            })
          : NOTHING,
      ),
  },
  {
    id: 'contact-unwritable',
    about: 'file',
    level: 'error',
    title: 'A contact’s name has no letters',
    source: SCHEMA,
    fix: 'Enter the name of a person whom the IRS can call.',
    find: contactNames,
  },
  {
    id: 'members-over-99',
    about: 'file',
    level: 'reject',
    title: 'More than 99 other members of the group',
    source: SCHEMA,
    fix: 'Keep the members with the most full-time employees, and set the others to Omit.',
    find({ computed }) {
      const count = computed.formType === 'C' ? (computed.member?.otherMembers.length ?? 0) : 0;
      return findingIf(
        count > MAX_LISTED,
        'groupMembers',
        `Part IV lists ${count} members, and holds ${MAX_LISTED}.`,
      );
    },
  },
];
