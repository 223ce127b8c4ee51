import { Anchor, Button, Group, Paper, SegmentedControl, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { STATUSES } from '../../core/model/aca-file/codes.ts';
import { countOf } from '../../core/model/values/text.ts';
import { usePages } from '../api/pages.ts';
import { noteOwnEdit } from '../api/saves.ts';
import { CodeReference } from '../components/CodeReference.tsx';
import { ErrorAlert } from '../components/ErrorAlert.tsx';
import { notifyError } from '../components/notices.tsx';
import { Screen } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { NoEmployees } from '../employees/NoEmployees.tsx';
import { useEmployeeFilter, type EmployeeFilter } from '../employees/useEmployeeFilter.tsx';
import { LINES } from '../grid/month-lines.ts';
import type { Position, Range } from '../grid/range.ts';
import { SheetGrid } from '../grid/SheetGrid.tsx';
import { useLinkedPlace } from '../shell/links.ts';
import { useVisit, useVisitState } from '../shell/visits.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { MassEditDialog, type MassEditValues } from './MassEditDialog.tsx';
import { idsOfRows, monthSheet, withoutCodes, type View } from './month-sheet.tsx';

const VIEWS: { value: View; label: string }[] = [
  { value: 'all', label: 'All lines' },
  ...LINES.map(({ key, label }) => ({ value: key, label })),
];

/** The cell that the clerk went back to, or the month that a link names. It lapses once the list is another. */
function useStartingCell(filter: EmployeeFilter) {
  const { left, keep } = useVisit<Position>('cell');
  const { month, token } = useLinkedPlace();
  const [listed, setListed] = useState<string | null>(JSON.stringify(filter));
  if (listed !== null && listed !== JSON.stringify(filter)) setListed(null);
  const position = left ?? (month && { row: 0, column: month - 1 });
  return { keep, cell: position && listed !== null ? { ...position, token } : undefined };
}

export function MonthViewScreen(): ReactElement {
  const { formType } = useEmployer();
  const { filter, renderControls } = useEmployeeFilter();
  const pages = usePages('employee.list', filter);
  const [view, setView] = useVisitState<View>('view', 'all');
  const [selection, setSelection] = useState<Range>({ top: 0, bottom: 0, left: 0, right: 0 });
  const start = useStartingCell(filter);
  const [isMassEditing, setMassEditing] = useState(false);
  const preview = usePreview('employee.massEdit', { onApplied: noteOwnEdit });

  async function massEdit(rows: Pick<Range, 'top' | 'bottom'>, values: MassEditValues): Promise<void> {
    setMassEditing(false);
    const employeeIds = await idsOfRows(pages, filter, rows);
    preview.open({ edits: [{ employeeIds, ...values, fitToCode: true }] });
  }

  function renderLead(row: number): ReactElement | null {
    const employee = pages.rowAt(row);
    if (!employee) return null;
    return (
      <>
        <Anchor
          component={Link}
          to={`/employees/${employee.id}`}
          tabIndex={-1}
          onClick={() => start.keep({ row, column: selection.left })}
          size="sm"
          c="inherit"
          truncate
        >
          {employee.name}
        </Anchor>
        <Text span size="xs" c="dimmed" ml="auto">
          {employee.status !== 'A' && STATUSES[employee.status]}
        </Text>
      </>
    );
  }

  const sheet = monthSheet(pages, filter, view, preview.open);
  const description =
    formType === 'B'
      ? 'Form 1095-B has no monthly codes, and covered months are on each person’s record. Use Mass edit here for status and coverage provider.'
      : `${view === 'all' ? 'Type a whole month in a cell, such as 1E 142.50 2C. ' : ''}Bold marks a month that differs from the one before. A change to several people is previewed first.`;
  return (
    <Screen title="Month view" description={description} actions={formType === 'C' && <CodeReference />} fill>
      <Group gap="sm">
        {renderControls()}
        {formType === 'C' && (
          <SegmentedControl aria-label="Lines shown" data={VIEWS} value={view} onChange={setView} />
        )}
        <Text size="sm" c="dimmed" ml="auto">
          {pages.rowCount > 0 &&
            `${countOf(selection.bottom - selection.top + 1, 'person', 'people')} × ${countOf(selection.right - selection.left + 1, 'month')}`}
        </Text>
        <Button disabled={pages.rowCount === 0} onClick={() => setMassEditing(true)}>
          Mass edit…
        </Button>
      </Group>
      <ErrorAlert error={pages.error} />
      {pages.rowCount > 0 ? (
        <SheetGrid
          key={JSON.stringify(filter)}
          label="Months"
          fill
          rowHeight={34}
          sheet={formType === 'B' ? withoutCodes(sheet) : sheet}
          lead={{ heading: 'Employee', width: 240, render: renderLead }}
          onVisible={pages.onVisible}
          focusAt={start.cell}
          onSelect={(range) => {
            setSelection(range);
            start.keep({ row: range.top, column: range.left });
          }}
        />
      ) : (
        <Paper withBorder>{pages.isLoaded && <NoEmployees />}</Paper>
      )}
      {isMassEditing && (
        <MassEditDialog
          selection={selection}
          firstName={pages.rowAt(selection.top)?.name}
          listed={pages.rowCount}
          onSubmit={(rows, values) => void massEdit(rows, values).catch(notifyError)}
          onClose={() => setMassEditing(false)}
        />
      )}
      {preview.dialog}
    </Screen>
  );
}
