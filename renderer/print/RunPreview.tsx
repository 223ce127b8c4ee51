import { Anchor, Button, Group, SegmentedControl, Text } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { formatCount } from '../../core/model/values/text.ts';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { AddButton, IconButton } from '../components/buttons.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { PersonPicker, type Person } from '../fields/PersonPicker.tsx';
import { linkTo } from '../shell/links.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { PdfPages } from './PdfPages.tsx';
import classes from './print.module.css';

interface Props {
  run: InputOf<'print.plan'>;
  plan: ResultOf<'print.plan'>;
  /** The person in view; the first of the run when it is not one of them. */
  employeeId: number | null;
  onShow: (employeeId: number | null) => void;
  onPrintOnly: (person: Person) => void;
  onAddBlank: () => void;
}

function NobodyToPrint({ run }: Pick<Props, 'run'>): ReactElement {
  if (run.people) return <EmptyState title="Nobody to print">Choose people on the left.</EmptyState>;
  if (run.audience !== 'everyone' || run.restartFrom)
    return <EmptyState title="Nobody to print">Choose another group on the left.</EmptyState>;
  return (
    <EmptyState
      title="Nobody gets a form yet"
      actions={
        <Button component={Link} to="/employees">
          Go to Employees
        </Button>
      }
    >
      Add or import the employees, and give them their codes.
    </EmptyState>
  );
}

export function RunPreview({ run, plan, employeeId, onShow, onPrintOnly, onAddBlank }: Props): ReactElement {
  const { formType, taxYear } = useEmployer();
  const { employeeIds, marks, isDraft, hasTransmittal } = plan;
  const [tab, setTab] = useState('1095');
  const at = Math.max(0, employeeIds.indexOf(employeeId ?? 0));
  const showsTransmittal = (tab === '1094' || run.corrected1094 === true) && hasTransmittal;
  const showsPerson = !showsTransmittal && employeeIds.length > 0;
  const { layout, copy, fullSsn, duplex } = run;
  const formName = `${showsTransmittal ? '1094' : '1095'}-${formType}`;
  const blanks = useOperation('print.settings', {}).data?.blanks;
  const lacksBlank =
    layout === 'irs-blank' &&
    blanks?.some((blank) => blank.form === formName && blank.taxYear === taxYear) === false;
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
    <IconButton
      label={label}
      disabled={employeeIds[at + by] === undefined}
      onClick={() => onShow(employeeIds[at + by] ?? null)}
    >
      {icon}
    </IconButton>
  );

  function pages(): ReactElement {
    if (!showsTransmittal && !showsPerson) return <NobodyToPrint run={run} />;
    if (lacksBlank) {
      return (
        <EmptyState
          title={`The IRS’s blank Form ${formName} for ${taxYear} has not been added`}
          actions={
            <AddButton variant="filled" onClick={onAddBlank}>
              Add the IRS’s blanks
            </AddButton>
          }
        >
          This layout fills in the IRS’s own PDF. Download it from irs.gov, or choose another layout.
        </EmptyState>
      );
    }
    return (
      <Loaded<{ bytes: Uint8Array }> query={showsTransmittal ? transmittal : form}>
        {({ bytes }) => <PdfPages bytes={bytes} />}
      </Loaded>
    );
  }

  return (
    <>
      <Warnings lines={(showsTransmittal ? transmittal : form).data?.warnings ?? []} />
      <Group gap="xs" wrap="nowrap" mih={32}>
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
              {formatCount(at + 1)} of {formatCount(employeeIds.length)}:{' '}
              <Anchor
                component={Link}
                to={linkTo({ employeeId: employeeIds[at] ?? null })}
                title="Open the record"
                inherit
                fw={600}
              >
                {person.name}
              </Anchor>
            </Text>
            {employeeIds.length > 1 && (
              <>
                <PersonPicker
                  aria-label="Find a person"
                  placeholder="Find a person"
                  w={220}
                  value={null}
                  onChange={(found) => found && onShow(found.id ?? null)}
                />
                <Button variant="default" flex="none" onClick={() => onPrintOnly(person)}>
                  Only this person
                </Button>
              </>
            )}
          </>
        )}
      </Group>
      <section className={classes.desk} aria-label="Preview" tabIndex={0}>
        {pages()}
      </section>
    </>
  );
}
