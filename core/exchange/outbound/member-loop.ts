import { kindOf, MEDICAL } from '../../model/carriers/connections.ts';
import type { Address } from '../../model/values/address.ts';
import { isFlat, type Guide } from '../../model/carriers/carrier-guide.ts';
import { ACTIONS } from '../../model/carriers/carriers.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import { formatAmount } from '../../model/values/money.ts';
import type { ListedLine, ListedPerson } from '../../model/carriers/outbound.ts';
import type { News, NewsLine } from '../../workflow/outbound/differences.ts';
import { isEnding, type Entry, type FileScope } from '../../workflow/outbound/entries.ts';
import type { Elements } from './interchange.ts';
import { compactDate, spellAddress, spellName, spellPhone } from './spelling.ts';

const CHILDREN = ['09', '10', '15', '17'];
export const DISABILITY_LINES: readonly string[] = ['STD', 'LTD'];

/** The guide's code for a relationship, or empty when it has none. */
export function relationshipFor({ details: { relationshipCode: code } }: ListedPerson, guide: Guide): string {
  if (guide.relationships.includes(code)) return code;
  return CHILDREN.includes(code) ? '19' : '';
}

export function tierFor({ tier }: ListedLine, { tiers }: Guide): string {
  const equals = tier === 'EMP' || tier === 'IND' ? [tier, 'EMP', 'IND'] : [tier];
  return equals.find((one) => tiers.includes(one)) ?? '';
}

export function employmentFor({ details, leftOn }: ListedPerson, { guide, day }: FileScope): string {
  const hasLeft = leftOn !== null && leftOn < day && details.employmentStatus !== 'RT';
  const fitting = [hasLeft ? 'TE' : '', details.employmentStatus, isFlat(guide) ? '' : 'AC'];
  return fitting.find((status) => guide.employmentStatuses.includes(status)) ?? '';
}

export function addressFor({ person, subscriber }: Entry, guide: Guide): Address {
  return (guide.dependentAddress === 'subscribers' ? subscriber : person).details.address;
}

export function lineAction({ news }: NewsLine, { guide, kind }: FileScope): string {
  if (kind !== 'changes') return ACTIONS.audit;
  const actions: Partial<Record<News, string>> = {
    added: ACTIONS.add,
    ended: ACTIONS.end,
    reinstated: guide.sends.includes('reinstatement') ? ACTIONS.reinstate : ACTIONS.add,
    void: guide.voids === 'delete' ? ACTIONS.delete : ACTIONS.end,
  };
  return actions[news] ?? ACTIONS.change;
}

/** The start, the end and the date of a change, as the guide wants them. */
export function lineDates(
  line: NewsLine,
  { guide, kind, day }: FileScope,
): Record<'start' | 'end' | 'changedOn', CalendarDate | null> {
  const { news, start, end, changedOn } = line;
  const isChange = kind === 'changes' && ['none', 'changed', 'retiered'].includes(news);
  const changeDay = (news === 'retiered' && changedOn) || (start > day ? start : day);
  if (news === 'void')
    return guide.voids === 'delete'
      ? { start: null, end: null, changedOn: start }
      : { start, end: start, changedOn: null };
  if (guide.dating === 'restart') return { start: changedOn ?? start, end, changedOn: null };
  if (guide.dating === 'single') {
    if (isChange) return { start: null, end, changedOn: end === null ? changeDay : null };
    return { start: kind === 'changes' && news === 'ended' ? null : start, end, changedOn: null };
  }
  if (guide.dating === 'maintenance' && isChange) return { start, end, changedOn: changeDay };
  const isDue = changedOn !== null && (news === 'retiered' || changedOn >= day);
  return { start, end, changedOn: isDue ? changedOn : null };
}

/** INS04. "No reason given" is sent wherever the facts do not show one. */
function reasonFor({ person, subscriber, action, lines, altered }: Entry, { kind }: FileScope): string {
  if (action !== ACTIONS.add && lines.every(isEnding)) {
    if (person.details.deathDate) return '03';
    const end = lines[0]?.end;
    return end && subscriber.leftOn && subscriber.leftOn <= end && lines[0]?.benefitStatus === 'A'
      ? '08'
      : '07';
  }
  if (kind !== 'changes') return 'XN';
  if (action === ACTIONS.reinstate) return '41';
  if (action === ACTIONS.add)
    return person.isSubscriber ? '28' : lines[0]?.start === person.birthDate ? '02' : 'AI';
  if (altered.some((part) => ['name', 'SSN', 'birth date', 'sex'].includes(part))) return '25';
  if (lines.some(({ news }) => news !== 'none')) return '29';
  return altered.includes('address') ? '43' : 'AI';
}

function dated(qualifier: string, date: CalendarDate | null | false | undefined): Elements[] {
  return date ? [['DTP', qualifier, 'D8', compactDate(date)]] : [];
}

function references(codes: Guide['lineReferences'], line: ListedLine): Elements[] {
  return Object.entries(codes)
    .filter(([, code]) => line[code] !== '')
    .sort(([a], [b]) => Number(b === '1L') - Number(a === '1L'))
    .map(([qualifier, code]) => ['REF', qualifier, line[code]]);
}

function nameSegment(role: string, { name, ssn }: ListedPerson, guide: Guide, hasSsn = true): Elements {
  const { last, first, middle, suffix } = spellName(name, guide);
  return ['NM1', role, 1, last, first, middle, '', suffix, ...(ssn && hasSsn ? ['34', ssn] : [])];
}

function demographics({ birthDate, details }: ListedPerson, { maritalStatuses }: Guide): Elements {
  // A guide that lists "unreported" first requires the element.
  const unknown = maritalStatuses[0] === 'R' ? 'R' : '';
  const marital = maritalStatuses.includes(details.maritalStatus) ? details.maritalStatus : unknown;
  return ['DMG', 'D8', compactDate(birthDate), details.sex, marital];
}

function identity(entry: Entry, { guide }: FileScope): Elements[] {
  const { person, subscriber, before, altered, lines } = entry;
  const { corrections } = guide;
  const isRenamed = altered.includes('SSN') || (corrections !== 'ssn-only' && altered.includes('name'));
  const isRedated = corrections !== 'ssn-only' && (altered.includes('birth date') || altered.includes('sex'));
  const former = corrections !== 'none' && (isRenamed || isRedated) ? before : undefined;
  const segments = [nameSegment(former && isRenamed ? '74' : 'IL', person, guide)];

  const phone = spellPhone(person.details.phone);
  if (phone !== '') segments.push(['PER', 'IP', '', 'HP', phone]);
  const address = addressFor(entry, guide);
  const isShared =
    !person.isSubscriber && JSON.stringify(address) === JSON.stringify(subscriber.details.address);
  if (guide.dependentAddress !== 'if-different' || !isShared) {
    const { line1, line2, city, state, zip, country } = spellAddress(address, guide);
    segments.push(['N3', line1, line2], ['N4', city, state, zip, country]);
  }
  segments.push(demographics(person, guide));
  if (
    person.pay &&
    guide.sends.includes('income') &&
    lines.some(({ line }) => DISABILITY_LINES.includes(line))
  )
    segments.push(['ICM', person.pay.isHourly ? 'H' : 7, formatAmount(person.pay.amount)]);
  if (former) segments.push(nameSegment('70', former, guide, corrections !== 'without-ssn'));
  if (former && isRedated) segments.push(demographics(former, guide));
  return segments;
}

/** Plan variation and report code in 1 to 8, plan type in 9 and 10, COBRA in 11 and 12, executive medical after. */
function positionalPlanCode({ planCode, line, benefitStatus }: ListedLine): string {
  const [, codes = '', type, cobra = 'TY', executive = ''] =
    /^(\d{8}) *(TT|VE)? *(TY|TT)? *(EXM)?$/.exec(planCode) ?? [];
  const usualType = kindOf(line) === MEDICAL && executive === '' ? 'TT' : '  ';
  return `${codes}${type ?? usualType}${benefitStatus === 'C' ? cobra : '  '}${executive}`.trimEnd();
}

function coverage(line: NewsLine, { person }: Entry, scope: FileScope): Elements[] {
  const { guide } = scope;
  const { start, end, changedOn } = lineDates(line, scope);
  const planCode = guide.hasPositionalPlanCode ? positionalPlanCode(line) : line.planCode;
  const needsProvider = line.line === 'HMO' && guide.sends.includes('hmoProvider') && !isEnding(line);
  return [
    ['HD', lineAction(line, scope), '', line.line, planCode, person.isSubscriber ? tierFor(line, guide) : ''],
    ...dated('348', start),
    ...dated('349', end),
    ...dated('303', changedOn),
    ...references(guide.lineReferences, line),
    // No physician is on file, so the relationship with one is "unknown".
    ...(needsProvider
      ? [
          ['LX', 1],
          ['NM1', 'P3', 1, '', '', '', '', '', '', '', 72],
        ]
      : []),
  ];
}

function memberDates({ person, action, lines, finalEnd }: Entry, scope: FileScope): Elements[] {
  const { guide, kind, day } = scope;
  const { sends, needs } = guide;
  const isNew = action === ACTIONS.add;
  const isRetired = person.isSubscriber && employmentFor(person, scope) === 'RT';
  return [
    ...dated('356', isNew && sends.includes('eligibilityDate') && lines[0]?.start),
    ...dated('336', person.isSubscriber && person.details.hireDate),
    ...dated('286', isRetired && needs.includes('retirementDate') && person.leftOn),
    ...dated('340', sends.includes('cobraDate') && lines.find((line) => line.benefitStatus === 'C')?.start),
    ...dated('303', kind === 'changes' && action === ACTIONS.change && sends.includes('changeDate') && day),
    ...dated('357', guide.finalEnd === 'eligibility' && finalEnd),
  ];
}

/** Loop 2000 of an 834, with all that it holds. */
export function memberLoop(entry: Entry, scope: FileScope): Elements[] {
  const { person, subscriber, lines, finalEnd } = entry;
  const { guide, kind } = scope;
  const [first] = lines;
  if (!first) return [];
  const reason = reasonFor(entry, scope);
  const { benefitStatus } = lines.at(-1) ?? first;
  const lastDay = guide.finalEnd === 'death-date' ? finalEnd : person.details.deathDate;
  // prettier-ignore
  const ins = [
    'INS', person.isSubscriber ? 'Y' : 'N', relationshipFor(person, guide), kind === 'changes' ? entry.action : ACTIONS.audit,
    guide.reasons && !guide.reasons.includes(reason) ? 'AI' : reason, benefitStatus, '',
    benefitStatus === 'C' ? person.details.cobraEvent : '', person.isSubscriber ? employmentFor(person, scope) : '',
    '', '', ...(lastDay ? ['D8', compactDate(lastDay)] : []),
  ];
  return [
    ins,
    ['REF', '0F', subscriber.ssn ?? ''],
    ...references(guide.memberReferences, first),
    ...memberDates(entry, scope),
    ...identity(entry, scope),
    ...(finalEnd ? [] : lines.flatMap((line) => coverage(line, entry, scope))),
  ];
}
