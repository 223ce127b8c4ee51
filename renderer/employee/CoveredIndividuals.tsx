import { Anchor, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import {
  COVERAGE_MARKS,
  COVERED_TYPES,
  parseCoverageMark,
  STATUSES,
  type CoverageMark,
} from '../../core/model/aca-file/codes.ts';
import { coveredLabel, isOwnRow, type CoveredIndividual } from '../../core/model/aca-file/employee.ts';
import type { Exception } from '../../core/model/exceptions.ts';
import { mapMonths } from '../../core/model/values/months.ts';
import { optional } from '../../core/model/values/parsed.ts';
import { save } from '../api/saves.ts';
import { AddButton } from '../components/buttons.tsx';
import { notifyError } from '../components/notices.tsx';
import { Section } from '../components/Screen.tsx';
import { SavedCheckbox } from '../fields/SavedChoice.tsx';
import { markedBy, monthEdits, textInColumn, YEAR_COLUMNS } from '../grid/month-columns.ts';
import type { Sheet } from '../grid/sheet.ts';
import { SheetGrid } from '../grid/SheetGrid.tsx';
import { useLinkedPlace } from '../shell/links.ts';
import { CoveredDialog, NewCoveredDialog } from './CoveredDialogs.tsx';
import { employeeEditor, type EmployeeView } from './edit-employee.ts';

function coverageSheet(
  covered: readonly CoveredIndividual[],
  exceptions: readonly Exception[],
): Sheet<CoverageMark | null> {
  return {
    columns: YEAR_COLUMNS,
    hasAllColumn: true,
    rowCount: covered.length,
    rowLabel: (row) => (covered[row] ? coveredLabel(covered[row]) : ''),
    cellAt({ row, column }) {
      const person = covered[row];
      if (!person) return undefined;
      const text = textInColumn(
        mapMonths(person.months, (mark) => mark ?? ''),
        column,
      );
      const display = (
        <Text
          span
          inherit
          c={text === 'X' && person.status !== 'O' ? undefined : 'dimmed'}
          fw={text === 'X' ? 600 : undefined}
        >
          {text}
        </Text>
      );
      return {
        text,
        display,
        ...markedBy(
          exceptions.filter(({ coveredId }) => coveredId === person.id),
          column,
        ),
      };
    },
    parse: optional(parseCoverageMark),
    explain: (mark) =>
      mark
        ? `${mark}: ${COVERAGE_MARKS[mark]}`
        : 'Type X if covered on any day, or K if you know they were not',
    onEdit: (edits) =>
      save('covered.update', {
        edits: covered.map(({ id }, row) => ({ coveredId: id, patch: { months: monthEdits(edits, row) } })),
      }),
  };
}

export function CoveredIndividuals({
  view,
  exceptions,
}: {
  view: EmployeeView;
  exceptions: readonly Exception[];
}): ReactElement {
  const { employee, covered, employer } = view;
  const [isAdding, setAdding] = useState(false);
  const [, setPlace] = useSearchParams();
  const linked = useLinkedPlace();
  const linkedRow = covered.findIndex(({ id }) => id === linked.coveredId);
  const isLinkToMonth = linked.month !== null || linked.field === 'months';
  const opened = isLinkToMonth ? undefined : covered[linkedRow];
  const isSelfInsured = employee.selfInsured || employer.formType === 'B';

  function renderLead(row: number): ReactElement | null {
    const person = covered[row];
    if (!person) return null;
    return (
      <>
        <Anchor
          component="button"
          size="sm"
          truncate
          td={person.status === 'O' ? 'line-through' : undefined}
          onClick={() => setPlace({ covered: String(person.id) }, { replace: true })}
        >
          {coveredLabel(person)}
        </Anchor>
        <Text span size="xs" c="dimmed" ml="auto">
          {person.status === 'A' ? COVERED_TYPES[person.type] : STATUSES[person.status]}
        </Text>
      </>
    );
  }

  const actions = (
    <>
      <SavedCheckbox
        label="Self-insured coverage"
        name="selfInsured"
        mr="sm"
        checked={employee.selfInsured}
        onSave={(selfInsured) => employeeEditor(employee.id)({ selfInsured })}
      />
      {isSelfInsured && !covered.some((person) => isOwnRow(person, employee)) && (
        <AddButton
          onClick={() => void save('covered.addEmployee', { employeeId: employee.id }).catch(notifyError)}
        >
          Add the employee
        </AddButton>
      )}
      <AddButton disabled={!isSelfInsured} onClick={() => setAdding(true)}>
        Add a spouse or dependent
      </AddButton>
    </>
  );
  return (
    <Section title="Covered individuals" actions={actions}>
      {covered.length > 0 ? (
        <SheetGrid
          label="Covered months"
          sheet={coverageSheet(covered, exceptions)}
          lead={{ heading: 'Name', width: 250, render: renderLead }}
          focusAt={
            linkedRow >= 0 && isLinkToMonth
              ? { row: linkedRow, column: linked.month ?? 0, token: linked.token }
              : undefined
          }
        />
      ) : (
        <Text size="sm" c="dimmed">
          Nobody is listed. If this person was enrolled in the employer’s self-insured plan, check the box.
          Fully insured coverage is reported by the insurer.
        </Text>
      )}
      {opened && (
        <CoveredDialog
          key={opened.id}
          person={opened}
          employee={employee}
          exceptions={exceptions}
          onClose={() => setPlace({}, { replace: true })}
        />
      )}
      {isAdding && (
        <NewCoveredDialog
          employee={employee}
          onClose={() => setAdding(false)}
          onAdded={(id) => setPlace({ covered: String(id), field: 'months' }, { replace: true })}
        />
      )}
    </Section>
  );
}
