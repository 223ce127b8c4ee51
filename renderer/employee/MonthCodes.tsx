import { Button, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Employee, MonthLines, MonthSource } from '../../core/model/aca-file/employee.ts';
import type { Exception } from '../../core/model/exceptions.ts';
import { inMonth, mapMonths, monthName, type Month } from '../../core/model/values/months.ts';
import { CodeReference } from '../components/CodeReference.tsx';
import { Section } from '../components/Screen.tsx';
import { markedBy, monthEdits, monthOfColumn, textInColumn, YEAR_COLUMNS } from '../grid/month-columns.ts';
import { explainLines, LINES, lineText, parseLine, type LineKey } from '../grid/month-lines.ts';
import type { Sheet } from '../grid/sheet.ts';
import { SheetGrid } from '../grid/SheetGrid.tsx';
import { useLinkedPlace } from '../shell/links.ts';
import { employeeEditor } from './edit-employee.ts';

const SOURCES: Record<MonthSource, string> = {
  typed: 'Typed',
  imported: 'Imported',
  loaded: 'Loaded from the roster',
  rolled: 'Rolled forward',
  derived: 'Worked out from the facts',
};

function keyOfRow(row: number): LineKey {
  return LINES[row]?.key ?? 'offer';
}

export function MonthCodes({
  employee,
  exceptions,
  onWhy,
}: {
  employee: Employee;
  exceptions: readonly Exception[];
  /** Given when the facts can explain this person. */
  onWhy?: ((month: Month) => void) | undefined;
}): ReactElement {
  const [chosenMonth, setChosenMonth] = useState<Month>(1);
  const linked = useLinkedPlace();
  const linkedRow = linked.coveredId === null ? LINES.findIndex(({ key }) => key === linked.field) : -1;
  const sheet: Sheet<Partial<MonthLines>> = {
    columns: YEAR_COLUMNS,
    hasAllColumn: true,
    rowCount: LINES.length,
    rowLabel: (row) => LINES[row]?.label ?? '',
    cellAt({ row, column }) {
      const key = keyOfRow(row);
      const text = textInColumn(
        mapMonths(employee.months, (entry) => lineText(entry, key)),
        column,
      );
      const month = monthOfColumn(column);
      const source = month && text !== '' ? inMonth(employee.months, month).source : null;
      const { level, note } = markedBy(
        exceptions.filter(({ field }) => field === key),
        column,
      );
      return { text, level, note: note ?? (source ? SOURCES[source] : undefined) };
    },
    parse: (text, { row }) => parseLine(keyOfRow(row), text),
    explain: explainLines,
    onEdit: (edits) => employeeEditor(employee.id)({ months: monthEdits(edits) }),
  };
  const renderLead = (row: number): ReactElement => (
    <>
      <b>{LINES[row]?.label}</b>
      <Text span inherit c="dimmed">
        {LINES[row]?.caption}
      </Text>
    </>
  );
  return (
    <Section
      title="Offer of coverage"
      actions={
        <>
          {onWhy && (
            <Button size="compact-sm" variant="subtle" onClick={() => onWhy(chosenMonth)}>
              Why {monthName(chosenMonth)}?
            </Button>
          )}
          <CodeReference />
        </>
      }
    >
      <SheetGrid
        label="Monthly codes"
        sheet={sheet}
        onSelect={({ left }) => setChosenMonth(monthOfColumn(left) ?? 1)}
        lead={{ heading: 'Line', width: 250, render: renderLead }}
        focusAt={
          linkedRow < 0 ? undefined : { row: linkedRow, column: linked.month ?? 0, token: linked.token }
        }
      />
    </Section>
  );
}
