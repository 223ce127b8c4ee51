import type { FieldChange } from '../model/changes.ts';
import type { CoverageMark, OfferCode, SafeHarborCode } from '../model/aca-file/codes.ts';
import {
  formatMonthLines,
  type FactStanding,
  type MonthEntry,
  type MonthSource,
} from '../model/aca-file/employee.ts';
import type { Cents } from '../model/values/money.ts';
import {
  byMonth,
  formatMonths,
  inMonth,
  mapMonths,
  MONTHS,
  type ByMonth,
  type Month,
} from '../model/values/months.ts';
import type { Field } from './fields.ts';

interface MonthCodec<T> {
  /** Must not produce a comma. */
  pack: (value: T) => string;
  unpack: (text: string) => T;
  show: (value: T) => string;
}

const SHARED_YEARS_LIMIT = 5_000;

/** Converts each month, but a run of months with the very same value only once. */
function oncePerRun<T, U>(values: ByMonth<T>, convert: (value: T) => U): ByMonth<U> {
  let converted: U;
  return mapMonths(values, (value, month) => {
    if (month === 1 || value !== values[month - 2]) converted = convert(value);
    return converted;
  });
}

/** Twelve values in one column, comma-separated, so that an employee's year is one row. */
function monthly<T>(column: string, label: string, codec: MonthCodec<T>): Field<ByMonth<T>> {
  // Most people have one of a few patterns; sharing them keeps 100,000 employees small in memory.
  const shared = new Map<string, ByMonth<T>>();
  return {
    columns: [column],
    write: (values) => [oncePerRun(values, codec.pack).join(',')],
    read(row, at) {
      const packed = row[at] as string;
      const known = shared.get(packed);
      if (known) return known;
      const parts = packed.split(',');
      const values = oncePerRun(
        byMonth((month) => parts[month - 1] ?? ''),
        codec.unpack,
      );
      if (shared.size >= SHARED_YEARS_LIMIT) shared.clear();
      shared.set(packed, values);
      return values;
    },
    describe(before, after): FieldChange[] {
      const alike = new Map<string, { before: string; after: string; months: Month[] }>();
      for (const month of MONTHS) {
        const was = before ? codec.show(inMonth(before, month)) : '';
        const is = after ? codec.show(inMonth(after, month)) : '';
        if (was === is) continue;
        const group = alike.get(`${was}\n${is}`) ?? { before: was, after: is, months: [] };
        alike.set(`${was}\n${is}`, group);
        group.months.push(month);
      }
      return [...alike.values()].map(({ months, ...texts }) => ({
        field: `${label}, ${formatMonths(months)}`,
        ...texts,
      }));
    },
  };
}

const SOURCE_BY_INITIAL: Record<string, MonthSource> = {
  t: 'typed',
  i: 'imported',
  l: 'loaded',
  r: 'rolled',
  d: 'derived',
};

/** Each month is `offer:cents:safe harbor:zip:source initial`, such as `1E:14250:2C::t`, then any `:standing`. */
export function monthEntries(column: string): Field<ByMonth<MonthEntry>> {
  return monthly<MonthEntry>(column, 'Lines 14–17', {
    pack: ({ offer, amount, safeHarbor, zip, source, standing }) =>
      source === null
        ? ''
        : `${offer ?? ''}:${amount ?? ''}:${safeHarbor ?? ''}:${zip ?? ''}:${source[0]}${standing ? `:${standing}` : ''}`,
    unpack(text) {
      const [offer, amount, safeHarbor, zip, source = '', standing] = text.split(':');
      return {
        offer: offer ? (offer as OfferCode) : null,
        amount: amount ? (Number(amount) as Cents) : null,
        safeHarbor: safeHarbor ? (safeHarbor as SafeHarborCode) : null,
        zip: zip || null,
        source: SOURCE_BY_INITIAL[source] ?? null,
        ...(standing && { standing: standing as FactStanding }),
      };
    },
    show: (entry) =>
      formatMonthLines(entry) +
      (entry.standing === 'notCounted' && entry.safeHarbor === '2C' ? ' (not full-time)' : ''),
  });
}

export function coverageMarks(column: string): Field<ByMonth<CoverageMark | null>> {
  const text = (mark: CoverageMark | null): string => mark ?? '';
  return monthly(column, 'Covered', {
    pack: text,
    unpack: (mark) => (mark as CoverageMark) || null,
    show: text,
  });
}

export function monthlyCounts(column: string, label: string): Field<ByMonth<number | null>> {
  const text = (count: number | null): string => String(count ?? '');
  return monthly(column, label, {
    pack: text,
    unpack: (count) => (count ? Number(count) : null),
    show: text,
  });
}

export function monthlyAnswers(column: string, label: string): Field<ByMonth<boolean | null>> {
  const text = (answer: boolean | null): string => (answer === null ? '' : answer ? 'Y' : 'N');
  return monthly(column, label, {
    pack: text,
    unpack: (answer) => (answer ? answer === 'Y' : null),
    show: text,
  });
}

export function monthlyTicks(column: string, label: string): Field<ByMonth<boolean>> {
  const text = (ticked: boolean): string => (ticked ? 'X' : '');
  return monthly(column, label, { pack: text, unpack: (tick) => tick === 'X', show: text });
}
