import { Anchor, Button, Group, Paper, SegmentedControl, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { STATUSES } from '../../core/model/aca-file/codes.ts';
import { MONTHS } from '../../core/model/values/months.ts';
import { countOf } from '../../core/model/values/text.ts';
import { usePages } from '../api/pages.ts';
import { noteOwnEdit } from '../api/saves.ts';
import { ErrorAlert } from '../components/ErrorAlert.tsx';
import { notifyError } from '../components/notices.tsx';
import { Screen } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { NoEmployees } from '../employees/NoEmployees.tsx';
import { useEmployeeFilter } from '../employees/useEmployeeFilter.tsx';
import { LINES } from '../grid/month-lines.ts';
import type { Range } from '../grid/range.ts';
import { SheetGrid } from '../grid/SheetGrid.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { MassEditDialog, type MassEditValues } from './MassEditDialog.tsx';
import { idsOfRows, monthSheet, type View } from './month-sheet.tsx';

const VIEWS: { value: View; label: string }[] = [
  { value: 'all', label: 'All lines' },
  ...LINES.map(({ key, label }) => ({ value: key, label })),
];

export function MonthViewScreen(): ReactElement {
  const { formType } = useEmployer();
  const { filter, controls } = useEmployeeFilter();
  const pages = usePages('employee.list', filter);
  const [view, setView] = useState<View>('all');
  const [selection, setSelection] = useState<Range>({ top: 0, bottom: 0, left: 0, right: 0 });
  const [isMassEditing, setMassEditing] = useState(false);
  const preview = usePreview('employee.massEdit', { onApplied: noteOwnEdit });
  const months = MONTHS.slice(selection.left, selection.right + 1);

  async function massEdit(values: MassEditValues): Promise<void> {
    setMassEditing(false);
    const employeeIds = await idsOfRows(pages, filter, selection);
    preview.open({ edits: [{ employeeIds, months, ...values, fitToCode: true }] });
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

  const description =
    formType === 'B'
      ? 'Form 1095-B has no monthly codes. Use Mass edit here for status and coverage provider.'
      : view === 'all'
        ? 'Type a whole month in a cell, such as 1E 142.50 2C. A change to several people is previewed first.'
        : 'A change to several people is previewed first.';
  return (
    <Screen title="Month view" description={description} fill>
      <Group gap="sm">
        {controls}
        <SegmentedControl aria-label="Lines shown" data={VIEWS} value={view} onChange={setView} />
        <Text size="sm" c="dimmed" ml="auto">
          {pages.rowCount > 0 &&
            `${countOf(selection.bottom - selection.top + 1, 'person', 'people')} × ${countOf(months.length, 'month')}`}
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
          sheet={monthSheet(pages, filter, view, preview.open)}
          lead={{ heading: 'Employee', width: 240, render: renderLead }}
          onVisible={pages.onVisible}
          onSelect={setSelection}
        />
      ) : (
        <Paper withBorder>{pages.isLoaded && <NoEmployees />}</Paper>
      )}
      {isMassEditing && (
        <MassEditDialog
          people={selection.bottom - selection.top + 1}
          months={months}
          onSubmit={(values) => void massEdit(values).catch(notifyError)}
          onClose={() => setMassEditing(false)}
        />
      )}
      {preview.dialog}
    </Screen>
  );
}
