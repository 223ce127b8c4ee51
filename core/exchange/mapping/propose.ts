import type { Mapping } from '../../model/imports.ts';
import { LAYOUT_OF } from '../../model/reading.ts';
import { DateHabits } from '../cells/cell-dates.ts';
import type { Column } from '../cells/fields.ts';
import { bindCodes, kindOfLayout, readsItAll, isOwnFile } from '../choose-layout.ts';
import { wordsOf } from '../headings.ts';
import type { TableLayout } from '../layout.ts';
import { TABLE_LAYOUTS } from '../layouts/index.ts';
import { distinctValues, having, says } from '../reading/columns/column.ts';
import { NOBODY } from '../reading/columns/identities.ts';
import { glimpseTable } from '../reading/records/tables.ts';
import { isBareList, understand, type Understood } from '../reading/understand.ts';
import { recognizeTable } from '../recognize.ts';
import type { Sample, Sheet } from '../tables/sheet.ts';
import { bindDraft, sourceHeadings, tableLayoutNamed } from './bind-mapping.ts';
import { bindByMeaning } from './by-meaning.ts';

/** The start of a word, or the word with letters left out: "brth" for "birth". */
function isShortFor(short: string, word: string): boolean {
  if (short === word) return true;
  if (short.length < 3 || short[0] !== word[0] || /\d/.test(short)) return false;
  return (
    word.startsWith(short) ||
    (!/[aeiou]/.test(short.slice(1)) && new RegExp(short.split('').join('.*')).test(word))
  );
}

/** For each value that the column cannot read, the one code whose meaning it resembles. */
function proposeValues({ type }: Column, values: readonly string[]): Record<string, string> {
  const meanings = Object.entries(type.choices ?? {}).map(([code, meaning]) => ({
    code,
    words: wordsOf(meaning),
  }));
  const unread = [...new Set(values)].filter((value) => !type.parse(value, new DateHabits(undefined)).ok);
  return Object.fromEntries(
    unread.flatMap((value) => {
      const own = wordsOf(value);
      if (own.some((word) => ['non', 'not', 'ex', 'former'].includes(word))) return [];
      const [match, another] = meanings.filter(({ words }) =>
        words.every((word) => own.some((short) => isShortFor(short, word))),
      );
      return match && !another ? [[value, match.code]] : [];
    }),
  );
}

/** The layout that an import would read the table as, or the one that holds its kind. */
function layoutFor(understood: Understood): TableLayout {
  const { sheet } = understood.table;
  const fit = recognizeTable(TABLE_LAYOUTS, sheet);
  if (fit && (isOwnFile(fit, sheet) || readsItAll(fit, understood))) return fit.layout;
  const [kind = 'codes'] = isBareList(understood) ? [] : understood.kinds;
  return kind === 'codes' ? bindCodes(understood).layout : tableLayoutNamed(LAYOUT_OF[kind]);
}

/** A first mapping for the clerk to check. */
export function proposeMapping(
  sample: Sample,
  wanted: { layout?: string | undefined; hasHeadings?: boolean | undefined },
  thisYear: number,
): Mapping {
  const sheet: Sheet = {
    ...sample,
    name: '',
    delimiter: '',
    forEachRow: async (visit) => sample.top.forEach(visit),
  };
  const kind = wanted.layout === undefined ? undefined : kindOfLayout({ name: wanted.layout });
  const understood = understand(glimpseTable(sheet, wanted.hasHeadings), { people: NOBODY, thisYear, kind });
  const layout = wanted.layout === undefined ? layoutFor(understood) : tableLayoutNamed(wanted.layout);
  // The clerk checks a proposal, so it may include a status whose values are not all known.
  for (const column of having(understood.columns, 'unknown'))
    if (says(column, 'status')) column.meaning = 'standing';
  const { headingRow, sources } = bindByMeaning(layout, understood);
  const names = sourceHeadings(headingRow);
  const mapping: Mapping = {
    layout: layout.name,
    hasHeadings: headingRow.number > 0,
    columns: {},
    constants: {},
    values: {},
  };
  for (const [at, column] of layout.columns.entries()) {
    const position = Number(sources[at] ?? -1);
    const [name, source] = [names[position], understood.columns[position]];
    if (name === undefined || source === undefined) continue;
    mapping.columns[column.heading] = name;
    const values = proposeValues(column, distinctValues(source));
    if (Object.keys(values).length > 0) mapping.values[column.group ?? column.heading] = values;
  }
  return mapping;
}

/** Choosing a line's January column brings the next eleven along, unless they are chosen too. */
function withMonthsAfter(
  chosen: Record<string, string>,
  mapping: Mapping,
  sample: Sample,
): Record<string, string> {
  const { layout, headingRow } = bindDraft({ ...mapping, values: {} }, sample);
  const { columns } = layout;
  const names = sourceHeadings(headingRow);
  const following = columns.flatMap(({ heading, group }, at) => {
    const isJanuary =
      group !== undefined && columns[at - 1]?.group === group && columns[at - 2]?.group !== group;
    const from = isJanuary
      ? names.findIndex((name) => name.toLowerCase() === chosen[heading]?.toLowerCase())
      : -1;
    const next = from < 0 ? [] : names.slice(from + 1, from + 12);
    const isRun = next.length === 11 && (!mapping.hasHeadings || /feb|2/i.test(next[0] ?? ''));
    return isRun ? next.map((name, more) => [columns[at + 1 + more]?.heading ?? '', name] as const) : [];
  });
  const taken = Object.values(chosen);
  return { ...Object.fromEntries(following.filter(([, name]) => !taken.includes(name))), ...chosen };
}

/** Lays the user's own choices over a proposal. An empty column takes a proposed one away. */
export function withEdits(
  mapping: Mapping,
  edits: Partial<Pick<Mapping, 'columns' | 'constants' | 'values'>>,
  sample: Sample,
): Mapping {
  const { columns } = tableLayoutNamed(mapping.layout);
  const names = columns.flatMap(({ heading, group }) => [heading, group ?? heading]);
  const respelled = <T>(given: Record<string, T> = {}): Record<string, T> =>
    Object.fromEntries(
      Object.entries(given).map(([key, value]) => [
        names.find((name) => name.toLowerCase() === key.toLowerCase()) ?? key,
        value,
      ]),
    );
  const [chosen, constants] = [
    withMonthsAfter(respelled(edits.columns), mapping, sample),
    respelled(edits.constants),
  ];
  const taken = new Set(Object.values(chosen).map((source) => source.toLowerCase()));
  const kept = Object.entries(mapping.columns).filter(
    ([heading, source]) =>
      !(heading in chosen) && !(heading in constants) && !taken.has(source.toLowerCase()),
  );
  const values = { ...mapping.values };
  for (const [heading, pairs] of Object.entries(respelled(edits.values)))
    values[heading] = { ...values[heading], ...pairs };
  return {
    ...mapping,
    columns: Object.fromEntries([...kept, ...Object.entries(chosen).filter(([, source]) => source !== '')]),
    constants,
    values,
  };
}
