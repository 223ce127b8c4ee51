import type { FieldChange } from '../model/changes.ts';
import { formatDate } from '../model/values/dates.ts';
import { formatPlanStartMonth } from '../model/aca-file/employer.ts';
import { formatEin, maskSsn, type Ssn } from '../model/values/identifiers.ts';
import { formatAmount } from '../model/values/money.ts';
import {
  formatMonths,
  monthsWhere,
  shortMonthName,
  type ByMonth,
  type Month,
} from '../model/values/months.ts';
import { fullName, listName } from '../model/values/names.ts';
import type { IrsAddress } from '../model/values/speller.ts';
import { yesOrNo } from '../model/values/text.ts';
import { eachMonth, type Irs1094, type Irs1095, type IrsBusiness, type IrsFiler } from './irs-return.ts';

/** A box of a form: text, an SSN that must be shown masked, or a line of twelve cells. */
type Box = string | { ssn: Ssn } | ByMonth<string>;
type Boxes = Map<string, Box>;
type Labelled = [string, Box][];

const joined = (parts: readonly (string | undefined)[], by = ', '): string => parts.filter(Boolean).join(by);

function line<T>(values: ByMonth<T | null>, show: (value: T) => string = String): Box {
  return values.map((value) => (value === null ? '' : show(value))) as unknown as ByMonth<string>;
}

function addressText(at: IrsAddress | null): string {
  return at ? joined([at.line1, at.line2, at.city, joined([at.state, at.zip], ' '), at.country]) : '';
}

function businessBoxes(role: string, business: (IrsBusiness & Partial<IrsFiler>) | null): Labelled {
  if (!business) return [];
  return [
    [`${role}: name`, joined(business.name, ' ')],
    [`${role}: EIN`, business.ein ? formatEin(business.ein) : ''],
    [`${role}: address`, addressText(business.address)],
    [`${role}: contact`, joined([business.contact ? fullName(business.contact) : '', business.phone])],
  ];
}

/** Listed under their names in `current`, so that a new order is no difference and a new name is only one. */
function coveredBoxes({ covered }: Irs1095, current: Irs1095): Labelled {
  const seen = new Map<string, number>();
  return covered.flatMap(({ name, ssn, birthDate, months }): Labelled => {
    const isKept = current.covered.some((person) => listName(person.name) === listName(name));
    const renamed = isKept ? undefined : current.covered.find((person) => ssn !== null && person.ssn === ssn);
    const label = listName(renamed?.name ?? name);
    const count = (seen.get(label) ?? 0) + 1;
    seen.set(label, count);
    const who = `Covered ${label}${count > 1 ? ` (${count})` : ''}`;
    return [
      [`${who}: name`, listName(name)],
      [`${who}: SSN or birth date`, ssn ? { ssn } : birthDate ? formatDate(birthDate) : ''],
      [`${who}: months`, formatMonths(monthsWhere(eachMonth(months), Boolean)) || 'None'],
    ];
  });
}

function boxesOf1095(form: Irs1095, current: Irs1095): Boxes {
  const own: Labelled =
    form.formType === 'C'
      ? [
          ['Plan start month', form.planStartMonth === null ? '' : formatPlanStartMonth(form.planStartMonth)],
          ['Age', String(form.age ?? '')],
          ['Line 14', line(eachMonth(form.offers))],
          ['Line 15', line(eachMonth(form.amounts), formatAmount)],
          ['Line 16', line(eachMonth(form.safeHarbors))],
          ['Line 17', line(eachMonth(form.zips))],
        ]
      : [
          ['Birth date', form.birthDate ? formatDate(form.birthDate) : ''],
          ['Origin of coverage', form.originCode ?? ''],
          ...businessBoxes('Employer', form.sponsor),
          ...businessBoxes('Issuer', form.issuer),
        ];
  return new Map<string, Box>([
    ['Name', listName(form.name)],
    ['SSN', form.ssn ? { ssn: form.ssn } : ''],
    ['Address', addressText(form.address)],
    ...own,
    ...coveredBoxes(form, current),
  ]);
}

function boxesOf1094({ filer, governmentEntity, member }: Irs1094): Boxes {
  const boxes = [
    ...businessBoxes('Employer', filer),
    ...businessBoxes('Government entity', governmentEntity),
  ];
  if (!member) return new Map(boxes);
  return new Map<string, Box>([
    ...boxes,
    ['Line 20, forms filed', String(member.formCount)],
    ['Line 21, aggregated group', yesOrNo(member.aggregatedGroup)],
    ['Qualifying Offer Method', yesOrNo(member.qualifyingOfferMethod)],
    ['98% Offer Method', yesOrNo(member.ninetyEightPercentMethod)],
    ['Part III (a), coverage offered', line(member.offerIndicators, yesOrNo)],
    ['Part III (b), full-time employees', line(member.fullTimeCounts)],
    ['Part III (c), total employees', line(member.totalCounts)],
    ['Part III (d), in the group', line(member.groupMonths, yesOrNo)],
    ...member.otherMembers.map(({ name, ein }): [string, Box] => [
      `Group member ${ein ? formatEin(ein) : ''}`,
      joined(name, ' '),
    ]),
  ]);
}

function isLine(box: Box): box is ByMonth<string> {
  return Array.isArray(box);
}

function show(box: Box): string {
  if (isLine(box)) return box.map((cell, at) => `${shortMonthName((at + 1) as Month)} ${cell}`).join(', ');
  return typeof box === 'string' ? box : maskSsn(box.ssn);
}

/** Months that changed in the same way are listed together. */
function lineChanges(label: string, before: ByMonth<string>, after: ByMonth<string>): FieldChange[] {
  const pair = (month: Month): [string, string] => [before[month - 1] ?? '', after[month - 1] ?? ''];
  const changed = monthsWhere(before, (cell, month) => cell !== pair(month)[1]);
  return [...Map.groupBy(changed, (month) => pair(month).join('|'))].map(([values, months]) => {
    const [was = '', now = ''] = values.split('|');
    return { field: `${label}, ${formatMonths(months)}`, before: was, after: now };
  });
}

function compare(before: Boxes, after: Boxes): FieldChange[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((field) => {
    const [was, now] = [before.get(field) ?? '', after.get(field) ?? ''];
    if (isLine(was) && isLine(now)) return lineChanges(field, was, now);
    if (JSON.stringify(was) === JSON.stringify(now)) return [];
    const hidden = show(was) === show(now) ? ' (differs in the hidden digits)' : '';
    return [{ field, before: show(was), after: show(now) + hidden }];
  });
}

export function differencesOf1095(filed: Irs1095, current: Irs1095): FieldChange[] {
  return compare(boxesOf1095(filed, current), boxesOf1095(current, current));
}

export function differencesOf1094(filed: Irs1094, current: Irs1094): FieldChange[] {
  return compare(boxesOf1094(filed), boxesOf1094(current));
}
