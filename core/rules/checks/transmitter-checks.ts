import { isBlankAddress } from '../../model/values/address.ts';
import { parsePhone } from '../../model/values/contact.ts';
import type { Parser } from '../../model/values/parsed.ts';
import { Speller } from '../../model/values/speller.ts';
import { parseSoftwareId, parseTcc, type Transmitter } from '../../model/aca-file/transmitter.ts';
import { addressProblems, businessNameProblems, nameProblems } from './spelling-problems.ts';

type Details = Omit<Transmitter, 'id'>;

interface TransmitterCheck {
  label: string;
  irsRules?: readonly string[];
  find(transmitter: Details, speller: Speller): string[];
}

function unreadable(text: string, parse: Parser<string>): string[] {
  const parsed = parse(text);
  return parsed.ok ? [] : [text === '' ? 'it is empty' : parsed.problem];
}

function softwareIdProblems(softwareId: string, taxYear: number): string[] {
  const start = String(taxYear).slice(2);
  return parseSoftwareId(softwareId).ok && !softwareId.startsWith(start)
    ? [`the IRS issues one for each tax year, and that for ${taxYear} starts with ${start}`]
    : unreadable(softwareId, parseSoftwareId);
}

/** The manifest needs all of these, so each one rejects. */
export const TRANSMITTER_CHECKS: readonly TransmitterCheck[] = [
  { label: 'TCC', find: ({ tcc }) => unreadable(tcc, parseTcc) },
  {
    label: 'Software ID',
    irsRules: ['MANIFEST-026'],
    find: ({ softwareId, taxYear }) => softwareIdProblems(softwareId, taxYear),
  },
  {
    label: 'Software ID for B forms',
    irsRules: ['MANIFEST-026'],
    find: ({ softwareIdB, taxYear }) => (softwareIdB === '' ? [] : softwareIdProblems(softwareIdB, taxYear)),
  },
  { label: 'EIN', find: ({ ein }) => (ein === null ? ['it is empty'] : []) },
  { label: 'name', find: ({ name }, speller) => businessNameProblems(speller, name) },
  {
    label: 'address',
    find: ({ address }, speller) =>
      isBlankAddress(address) ? ['it is empty'] : addressProblems(speller, address),
  },
  {
    label: 'contact',
    irsRules: ['MANIFEST-012-01'],
    find: ({ contact }, speller) => nameProblems(speller, contact),
  },
  {
    label: 'phone',
    irsRules: ['MANIFEST-012-01'],
    find: ({ contact }) => unreadable(contact.phone, parsePhone),
  },
];

export function transmitterProblems(transmitter: Details): string[] {
  return TRANSMITTER_CHECKS.flatMap((check) => {
    const problems = check.find(transmitter, new Speller()).join('; ');
    return problems === '' ? [] : `Transmitter’s ${check.label}: ${problems.replace(/\.?$/, '.')}`;
  });
}
