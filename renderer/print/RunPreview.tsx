import { ActionIcon, Button, Group, SegmentedControl, Text } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { formatCount } from '../../core/model/values/text.ts';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { PdfPages } from './PdfPages.tsx';
import type { Person } from '../fields/PersonPicker.tsx';
import classes from './print.module.css';

interface Props {
  run: InputOf<'print.plan'>;
  plan: ResultOf<'print.plan'>;
  /** The person in view; the first of the run when it is not one of them. */
  employeeId: number | null;
  onShow: (employeeId: number | null) => void;
  onPrintOnly: (person: Person) => void;
}

export function RunPreview({ run, plan, employeeId, onShow, onPrintOnly }: Props): ReactElement {
  const { formType } = useEmployer();
  const { employeeIds, marks, isDraft, hasTransmittal } = plan;
  const [tab, setTab] = useState('1095');
  const at = Math.max(0, employeeIds.indexOf(employeeId ?? 0));
  const showsTransmittal = (tab === '1094' || run.corrected1094 === true) && hasTransmittal;
  const showsPerson = !showsTransmittal && employeeIds.length > 0;
  const { layout, copy, fullSsn, duplex } = run;
  const form = useOperation(
    'print.previewForm',
    { layout, copy, fullSsn, duplex, isDraft, employeeId: employeeIds[at] ?? 0, mark: marks[at] ?? 'none' },
    { enabled: showsPerson, keepPrevious: true },
  );
  const transmittal = useOperation('print.previewTransmittal', run, {
    enabled: showsTransmittal,
    keepPrevious: true,
  });
  const person = showsPerson ? form.data?.person : undefined;
  const step = (by: number, label: string, icon: ReactElement): ReactElement => (
    <ActionIcon
      variant="default"
      aria-label={label}
      disabled={employeeIds[at + by] === undefined}
      onClick={() => onShow(employeeIds[at + by] ?? null)}
    >
      {icon}
    </ActionIcon>
  );

  return (
    <>
      <Warnings lines={(showsTransmittal ? transmittal : form).data?.warnings ?? []} />
      <Group gap="xs" wrap="nowrap">
        <SegmentedControl
          size="xs"
          flex="none"
          aria-label="Form to preview"
          value={showsTransmittal ? '1094' : '1095'}
          onChange={setTab}
          data={[
            { value: '1095', label: `1095-${formType}`, disabled: run.corrected1094 },
            { value: '1094', label: `1094-${formType}`, disabled: !hasTransmittal },
          ]}
        />
        {showsPerson && step(-1, 'Previous person', <IconChevronLeft size={16} />)}
        {showsPerson && step(1, 'Next person', <IconChevronRight size={16} />)}
        {person && (
          <>
            <Text size="sm" role="status" flex={1} truncate>
              {formatCount(at + 1)} of {formatCount(employeeIds.length)}: <b>{person.name}</b>
            </Text>
            {employeeIds.length > 1 && (
              <Button size="compact-sm" variant="subtle" onClick={() => onPrintOnly(person)}>
                Only this person
              </Button>
            )}
          </>
        )}
      </Group>
      <section className={classes.desk} aria-label="Preview" tabIndex={0}>
        {showsTransmittal || showsPerson ? (
          <Loaded<{ bytes: Uint8Array }> query={showsTransmittal ? transmittal : form}>
            {({ bytes }) => <PdfPages bytes={bytes} />}
          </Loaded>
        ) : (
          <EmptyState title="Nobody to print">
            {run.people
              ? 'Choose people on the left.'
              : 'Choose another group on the left, or add employees first.'}
          </EmptyState>
        )}
      </section>
    </>
  );
}
