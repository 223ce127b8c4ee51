import type { OfferCode, OriginCode, SafeHarborCode } from '../model/aca-file/codes.ts';
import { parsePhone, phoneDigits } from '../model/values/contact.ts';
import type { CalendarDate } from '../model/values/dates.ts';
import type { PlanStartMonth } from '../model/aca-file/employer.ts';
import type { Ein, Ssn } from '../model/values/identifiers.ts';
import type { Cents } from '../model/values/money.ts';
import { byMonth, type ByMonth } from '../model/values/months.ts';
import type { PersonName } from '../model/values/names.ts';
import type { IrsAddress, Speller } from '../model/values/speller.ts';
import type { AcaReturn, Filer, Form1095, MemberInformation } from './return.ts';

// A return as the IRS is given it: in its spelling, with no ids of ours. Filings are frozen as this JSON,
// so a later version may add properties but must keep the meaning of these.

/** One value for all twelve months, or twelve values. */
export type Monthly<T> = T | null | ByMonth<T | null>;

export interface IrsBusiness {
  name: readonly [string, string];
  ein: Ein | null;
  address: IrsAddress | null;
}

export interface IrsFiler extends IrsBusiness {
  contact: PersonName | null;
  phone: string;
}

export interface IrsPerson {
  name: PersonName;
  ssn: Ssn | null;
}

export interface IrsCovered extends IrsPerson {
  birthDate: CalendarDate | null;
  months: Monthly<boolean>;
}

interface IrsStatement extends IrsPerson {
  address: IrsAddress | null;
  covered: readonly IrsCovered[];
}

export interface Irs1095C extends IrsStatement {
  formType: 'C';
  planStartMonth: PlanStartMonth | null;
  age: number | null;
  offers: Monthly<OfferCode>;
  amounts: Monthly<Cents>;
  safeHarbors: Monthly<SafeHarborCode>;
  zips: Monthly<string>;
}

export interface Irs1095B extends IrsStatement {
  formType: 'B';
  birthDate: CalendarDate | null;
  originCode: OriginCode | null;
  sponsor: IrsBusiness | null;
  issuer: IrsBusiness & { phone: string };
}

export type Irs1095 = Irs1095B | Irs1095C;

export interface Irs1094 {
  filer: IrsFiler;
  governmentEntity: IrsFiler | null;
  /** Given only on the authoritative 1094-C. */
  member: (Omit<MemberInformation, 'otherMembers'> & { otherMembers: readonly IrsBusiness[] }) | null;
}

export function toMonthly<T>(values: ByMonth<T | null>): Monthly<T> {
  return values.every((value) => value === values[0]) ? values[0] : values;
}

export function isByMonth<T>(monthly: Monthly<T>): monthly is ByMonth<T | null> {
  return Array.isArray(monthly);
}

export function eachMonth<T>(monthly: Monthly<T>): ByMonth<T | null> {
  return isByMonth(monthly) ? monthly : byMonth(() => monthly);
}

type TypedFiler = Omit<Filer, 'ein'> & { ein: Ein | null };

function spellPhone(phone: string): string {
  return parsePhone(phone).ok ? phoneDigits(phone) : '';
}

function spellBusiness(speller: Speller, { name, ein, address }: Omit<TypedFiler, 'contact'>): IrsBusiness {
  return { name: speller.businessName(name), ein, address: speller.address(address) };
}

export function spellFiler(speller: Speller, filer: TypedFiler): IrsFiler {
  const contact = speller.name({ ...filer.contact, middle: '', suffix: '' });
  return {
    ...spellBusiness(speller, filer),
    contact: contact.first !== '' && contact.last !== '' ? contact : null,
    phone: spellPhone(filer.contact.phone),
  };
}

export function spell1094(speller: Speller, computed: AcaReturn): Irs1094 {
  const filer = spellFiler(speller, computed.filer);
  if (computed.formType === 'B') return { filer, governmentEntity: null, member: null };
  const { governmentEntity, member } = computed;
  return {
    filer,
    governmentEntity: governmentEntity && spellFiler(speller, governmentEntity),
    member: member && {
      ...member,
      otherMembers: member.otherMembers.map(({ name, ein }) => ({
        name: speller.businessName(name),
        ein,
        address: null,
      })),
    },
  };
}

export function spell1095(speller: Speller, form: Form1095): Irs1095 {
  const name = speller.name(form.name);
  const address = speller.address(form.address);
  const covered = form.covered.map((person) => ({
    name: speller.name(person.name),
    ssn: person.ssn,
    birthDate: person.birthDate,
    months: toMonthly(person.months),
  }));
  if (form.formType === 'B') {
    const { ssn, birthDate, originCode } = form;
    const sponsor = form.sponsor && spellBusiness(speller, form.sponsor);
    const issuer = { ...spellBusiness(speller, form.issuer), phone: spellPhone(form.issuer.phone) };
    return { formType: 'B', name, ssn, birthDate, address, originCode, sponsor, issuer, covered };
  }
  return {
    formType: 'C',
    name,
    ssn: form.ssn,
    address,
    planStartMonth: form.planStartMonth,
    age: form.age,
    offers: toMonthly(form.offers),
    amounts: toMonthly(form.amounts),
    safeHarbors: toMonthly(form.safeHarbors),
    zips: toMonthly(form.zips),
    covered,
  };
}
