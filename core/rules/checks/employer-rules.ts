import { isBlankAddress } from '../../model/values/address.ts';
import { parsePhone, type Contact } from '../../model/values/contact.ts';
import { providerLabel, type Provider } from '../../model/aca-file/employer.ts';
import { formatEin, isFiller } from '../../model/values/identifiers.ts';
import { countOf, foldText } from '../../model/values/text.ts';
import type { Form1095B, ReturnC } from '../../returns/return.ts';
import { findingIf, NOTHING, type FileRule, type FileSubject, type Finding } from './rule.ts';
import { SOURCE } from './sources.ts';

function missingContactName(contact: Contact, field: string, whose: string): Finding[] {
  const part = (['first', 'last'] as const).find((name) => contact[name] === '');
  return part ? [{ field: `${field}.${part}`, message: `${whose} contact has no ${part} name.` }] : [];
}

function unusablePhone(phone: string, field: string, whose: string): readonly Finding[] {
  const problem = phone === '' ? 'is missing' : 'does not have 10 to 30 digits';
  return findingIf(!parsePhone(phone).ok, field, `${whose} phone number ${problem}.`);
}

function governmentEntity({ computed }: FileSubject): ReturnC['governmentEntity'] {
  return computed.formType === 'C' ? computed.governmentEntity : null;
}

/** Each named provider that is on a 1095-B, with the issuer that it becomes there. */
function issuers({ file, computed }: FileSubject): { provider: Provider; issuer: Form1095B['issuer'] }[] {
  if (computed.formType !== 'B') return [];
  return file.providers.flatMap((provider) => {
    const ein = provider.ein ?? file.employer.ein;
    const form = computed.forms.find(({ issuer }) => issuer.name === provider.name && issuer.ein === ein);
    return form ? [{ provider, issuer: form.issuer }] : [];
  });
}

function missingOnForms(count: number, field: string, what: string): readonly Finding[] {
  return findingIf(count > 0, field, `The ${what} is missing on ${countOf(count, 'form')}.`);
}

export const EMPLOYER_RULES: readonly FileRule[] = [
  {
    about: 'file',
    id: 'no-forms',
    level: 'reject',
    title: 'There are no forms',
    source: SOURCE.businessRules,
    irsRules: ['1094C-087'],
    fix: 'Add, load or import the employees.',
    find: ({ computed, months }) =>
      computed.forms.length === 0 && months.length > 0 ? [{ message: 'Nobody gets a Form 1095.' }] : NOTHING,
  },
  {
    about: 'file',
    id: 'plan-start-missing',
    level: 'reject',
    title: 'The plan start month is missing',
    source: SOURCE.schema,
    fix: 'Enter the month in which the plan year starts, or 00 if there is no plan.',
    find: ({ computed }) =>
      computed.formType === 'C'
        ? missingOnForms(
            computed.forms.filter((form) => form.planStartMonth === null).length,
            'planStartMonth',
            'plan start month',
          )
        : NOTHING,
  },
  {
    about: 'file',
    id: 'origin-missing',
    level: 'reject',
    title: 'The origin of coverage is missing',
    source: SOURCE.schema,
    fix: 'Choose the origin of coverage. An employer’s own plan is B.',
    find: ({ computed }) =>
      computed.formType === 'B'
        ? missingOnForms(
            computed.forms.filter((form) => form.originCode === null).length,
            'originCode',
            'origin of coverage',
          )
        : NOTHING,
  },
  {
    about: 'file',
    id: 'employer-address-missing',
    level: 'error',
    title: 'The employer has no address',
    source: SOURCE.businessRules,
    irsRules: [
      '1094C-008-02',
      '1094B-010-02',
      '1095B-025-01',
      '1095B-031-01',
      '1095B-075-01',
      '1095B-076-01',
    ],
    fix: 'Enter the employer’s mailing address.',
    find: ({ file }) =>
      findingIf(isBlankAddress(file.employer.address), 'address', 'The employer’s address is missing.'),
  },
  {
    about: 'file',
    id: 'employer-contact-missing',
    level: 'error',
    title: 'The employer has no contact person',
    source: SOURCE.businessRules,
    irsRules: ['1094C-009-01', '1094B-008-01'],
    fix: 'Enter the first and last name of the person whom the IRS should call.',
    find: ({ file }) => missingContactName(file.employer.contact, 'contact', 'The employer’s'),
  },
  {
    about: 'file',
    id: 'employer-phone-missing',
    level: 'error',
    title: 'The employer has no usable phone number',
    source: SOURCE.businessRules,
    irsRules: ['1094C-010-01', '1094B-009-01', '1095C-047', '1095B-030'],
    fix: 'Enter the contact’s phone number with its area code.',
    find: ({ file }) => unusablePhone(file.employer.contact.phone, 'contact.phone', 'The employer’s'),
  },
  {
    about: 'file',
    id: 'employer-identity-doubtful',
    level: 'advice',
    title: 'The employer’s name or EIN may not match IRS records',
    source: SOURCE.businessRules,
    irsRules: ['1094C-004-01', '1094B-007-01'],
    fix: 'Use the legal name and EIN from the IRS’s own letter, such as notice CP 575. The IRS rejects a mismatch.',
    find: ({ file: { employer } }) => [
      ...findingIf(isFiller(employer.ein), 'ein', `The EIN ${formatEin(employer.ein)} looks like a filler.`),
      ...findingIf(
        /\b(?:dba|doing business as)\b/.test(foldText(employer.name)),
        'name',
        `The name “${employer.name}” includes a trade name.`,
      ),
    ],
  },
  {
    about: 'file',
    id: 'government-unidentified',
    level: 'reject',
    title: 'The government entity lacks its name or EIN',
    source: SOURCE.schema,
    irsRules: ['1094C-013-01'],
    fix: 'Enter both. If no designated government entity files for the employer, empty both.',
    find(subject) {
      const entity = governmentEntity(subject);
      return [
        ...findingIf(entity?.name === '', 'governmentName', 'The government entity has an EIN but no name.'),
        ...findingIf(entity?.ein === null, 'governmentEin', 'The government entity has a name but no EIN.'),
      ];
    },
  },
  {
    about: 'file',
    id: 'government-incomplete',
    level: 'error',
    title: 'The government entity lacks an address, contact or phone',
    source: SOURCE.businessRules,
    irsRules: ['1094C-019', '1094C-020', '1094C-023'],
    fix: 'Complete lines 9 to 16 of Form 1094-C.',
    find(subject) {
      const entity = governmentEntity(subject);
      if (!entity) return NOTHING;
      const whose = 'The government entity’s';
      return [
        ...findingIf(isBlankAddress(entity.address), 'governmentAddress', `${whose} address is missing.`),
        ...missingContactName(entity.contact, 'governmentContact', whose),
        ...unusablePhone(entity.contact.phone, 'governmentContact.phone', whose),
      ];
    },
  },
  {
    about: 'file',
    id: 'issuer-incomplete',
    level: 'error',
    title: 'A coverage provider lacks an address or phone',
    source: SOURCE.businessRules,
    irsRules: ['1095B-030', '1095B-031-01'],
    fix: 'Enter the provider’s mailing address and phone number. They go in Part III of Form 1095-B.',
    find: (subject) =>
      issuers(subject).flatMap(({ provider, issuer }) => {
        const whose = `For provider ${providerLabel(provider)}, the`;
        return [
          ...findingIf(isBlankAddress(issuer.address), 'providers', `${whose} address is missing.`),
          ...unusablePhone(issuer.phone, 'providers', whose),
        ];
      }),
  },
  {
    about: 'file',
    id: 'issuer-has-employer-ein',
    level: 'advice',
    title: 'A coverage provider has another name but the employer’s EIN',
    source: SOURCE.businessRules,
    irsRules: ['1095B-052-01'],
    fix: 'Enter the provider’s own EIN. For the employer’s own plan, empty the provider’s name.',
    find: (subject) =>
      issuers(subject).flatMap(({ provider, issuer }) =>
        findingIf(
          issuer.ein === subject.file.employer.ein &&
            foldText(issuer.name) !== foldText(subject.file.employer.name),
          'providers',
          `Provider ${providerLabel(provider)} is reported under the employer’s EIN.`,
        ),
      ),
  },
];
