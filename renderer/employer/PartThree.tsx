import { Button, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Employer } from '../../core/model/aca-file/employer.ts';
import type { Exception } from '../../core/model/exceptions.ts';
import {
  byMonth,
  inMonth,
  mapMonths,
  monthName,
  type ByMonth,
  type Month,
} from '../../core/model/values/months.ts';
import { optional, orBlank, type Parser } from '../../core/model/values/parsed.ts';
import { parseCount, parseYesNo } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { Section } from '../components/Screen.tsx';
import { markedBy, monthEdits, monthOfColumn, textInColumn, YEAR_COLUMNS } from '../grid/month-columns.ts';
import type { GridCell, Sheet } from '../grid/sheet.ts';
import { SheetGrid } from '../grid/SheetGrid.tsx';
import { useLinkedPlace } from '../shell/links.ts';
import { CountedPeople } from './CountedPeople.tsx';
import { employerEditor } from './edit-employer.ts';

type Answer = boolean | number | null;
type Tallies = ResultOf<'employer.computed'>['tallies'];

interface PartRow {
  key: 'offerIndicators' | 'fullTimeCounts' | 'totalCounts' | 'groupMonths';
  label: string;
  help: string;
  parse: Parser<Answer>;
  computed?: (tally: Tallies[number], employer: Employer) => Answer;
}

const ROWS: readonly PartRow[] = [
  {
    key: 'offerIndicators',
    label: '(a) Coverage offered',
    help: 'Y if all but 5% of full-timers, or all but five, were offered coverage with dependents',
    parse: optional(parseYesNo),
    computed: (tally) => tally.offerIndicator,
  },
  {
    key: 'fullTimeCounts',
    label: '(b) Full-time employees',
    help: 'Leaves out anyone in a waiting or initial measurement period',
    parse: optional(parseCount),
    computed: (tally, employer) => (employer.ninetyEightPercentMethod ? null : tally.fullTime),
  },
  {
    key: 'totalCounts',
    label: '(c) Total employees',
    help: 'Everyone, part-timers too. Type it, or let the monthly roll count paychecks',
    parse: optional(parseCount),
  },
  {
    key: 'groupMonths',
    label: '(d) In the group',
    help: 'X for each month in the aggregated group',
    parse: orBlank(parseYesNo, false),
  },
];

function textOf(row: PartRow, answer: Answer): string {
  if (row.key === 'groupMonths') return answer ? 'X' : '';
  return typeof answer === 'boolean' ? (answer ? 'Y' : 'N') : String(answer ?? '');
}

function cellOf(typed: string, computed: string, filed: string): GridCell {
  if (typed === '') {
    const display = (
      <Text span inherit c="dimmed" fs="italic">
        {filed}
      </Text>
    );
    return { text: '', display, note: filed === '' ? undefined : 'Computed from the codes' };
  }
  if (computed === '' || computed === typed) return { text: typed };
  const display = (
    <>
      {typed}
      <Text span fz={10} lh={1.1} c="var(--desk-warning)">
        codes: {computed}
      </Text>
    </>
  );
  return {
    text: typed,
    display,
    level: 'advice',
    note: `The codes give ${computed}. Delete goes back to that`,
  };
}

interface Props {
  employer: Employer;
  tallies: Tallies | undefined;
  exceptions: readonly Exception[];
}

export function PartThree({ employer, tallies, exceptions }: Props): ReactElement {
  const [month, setMonth] = useState<Month>(1);
  const [isListing, setListing] = useState(false);
  const linked = useLinkedPlace();
  const rows = ROWS.filter(
    ({ key }) => key !== 'groupMonths' || employer.aggregatedGroup || employer.groupMonths.includes(true),
  );
  const linkedRow = rows.findIndex(({ key }) => key === linked.field);

  const sheet: Sheet<Answer> = {
    columns: YEAR_COLUMNS,
    hasAllColumn: true,
    rowCount: rows.length,
    rowLabel: (row) => rows[row]?.label ?? '',
    parse: (text, { row }) => (rows[row]?.parse ?? optional(parseCount))(text),
    explain: (_, { row }) => rows[row]?.help ?? '',
    cellAt({ row, column }) {
      const part = rows[row];
      if (!part) return undefined;
      const typed = mapMonths(employer[part.key] as ByMonth<Answer>, (answer) => textOf(part, answer));
      const computed = byMonth((one) =>
        textOf(part, (tallies && part.computed?.(inMonth(tallies, one), employer)) ?? null),
      );
      const filed = mapMonths(typed, (text, one) => text || inMonth(computed, one));
      const cell = cellOf(
        textInColumn(typed, column),
        textInColumn(computed, column),
        textInColumn(filed, column),
      );
      const mark = markedBy(
        exceptions.filter(({ field }) => field === part.key),
        column,
      );
      return mark.level ? { ...cell, ...mark } : cell;
    },
    onEdit: (edits) =>
      employerEditor(employer.id)(
        Object.fromEntries(rows.map(({ key }, row) => [key, monthEdits(edits, row)])),
      ),
  };

  return (
    <Section
      title="Part III: Month by month"
      description="Figures in italics are computed from the employees’ codes. Type over one to file your own."
      actions={
        <Button variant="default" onClick={() => setListing(true)}>
          Who is counted in {monthName(month)}?
        </Button>
      }
    >
      <SheetGrid
        label="Part III"
        sheet={sheet}
        rowHeight={34}
        lead={{ heading: 'Column', width: 180 }}
        focusAt={
          linkedRow < 0 ? undefined : { row: linkedRow, column: linked.month ?? 0, token: linked.token }
        }
        onSelect={({ left }) => setMonth(monthOfColumn(left) ?? 1)}
      />
      {isListing && tallies && (
        <CountedPeople
          employerId={employer.id}
          tallies={tallies}
          firstMonth={month}
          onClose={() => setListing(false)}
        />
      )}
    </Section>
  );
}
