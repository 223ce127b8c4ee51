import {
  Button,
  Checkbox,
  Group,
  MultiSelect,
  NativeSelect,
  Text,
  TextInput,
  type SelectProps,
} from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import { formatDate, parseDate } from '../../../core/model/values/dates.ts';
import { formatDollars } from '../../../core/model/facts/figures.ts';
import { monthName, MONTHS, type Month } from '../../../core/model/values/months.ts';
import {
  describeCounts,
  PAYMENT_METHODS,
  type EnrollmentKind,
} from '../../../core/model/carriers/outbound.ts';
import { optional } from '../../../core/model/values/parsed.ts';
import { countOf } from '../../../core/model/values/text.ts';
import type { SavedFile } from '../../../service/output-folder.ts';
import { useOperation } from '../../api/queries.ts';
import { useTask, type TaskState } from '../../api/tasks.ts';
import { Loaded } from '../../components/Loaded.tsx';
import { SavedFiles } from '../../components/SavedFiles.tsx';
import { TaskStatus } from '../../components/TaskStatus.tsx';
import { PathInput } from '../../fields/PathInput.tsx';
import { ChoiceSelect } from '../../fields/SavedChoice.tsx';
import { useEntry } from '../../fields/useEntry.ts';
import { TextTable } from '../../components/TextTable.tsx';
import { useWorkspace } from '../../shell/workspace.tsx';
import { options, useDraft, type ListedConnection } from './draft.ts';
import { Gaps, MOST_GAPS } from './Gaps.tsx';

interface FormProps {
  connection: ListedConnection;
}

interface WriteRowProps {
  task: TaskState & { result: { files: SavedFile[] } | null };
  isReady: boolean;
  onWrite: (where: { folder: string; isTest: boolean }) => unknown;
  children?: ReactNode;
}

function WriteRow({ task, isReady, onWrite, children }: WriteRowProps): ReactElement {
  const [folder, setFolder] = useState(useWorkspace().overview.outputFolder);
  const [isTest, setTest] = useState(false);
  return (
    <>
      <Group align="flex-end" gap="sm" wrap="nowrap">
        {children}
        <PathInput kind="folder" label="Save in folder" flex={1} value={folder} onChange={setFolder} />
        <Checkbox
          label="Test file"
          pb={8}
          checked={isTest}
          onChange={({ target }) => setTest(target.checked)}
        />
        <Button disabled={!isReady} loading={task.isRunning} onClick={() => onWrite({ folder, isTest })}>
          Write the file
        </Button>
      </Group>
      <TaskStatus task={task} />
      {task.result && <SavedFiles files={task.result.files} />}
    </>
  );
}

/** Empty for today. Text that is not a date is passed on once the box is left, so that it is refused. */
function DayInput({
  label,
  onChange,
}: {
  label: string;
  onChange: (day: string | undefined) => void;
}): ReactElement {
  const { input } = useEntry(optional(parseDate));
  return (
    <TextInput
      {...input}
      label={label}
      placeholder="Today, or MM/DD/YYYY"
      w={190}
      onChange={(event) => {
        input.onChange(event);
        const day = optional(parseDate)(event.target.value);
        if (day.ok) onChange(day.value ?? undefined);
      }}
      onBlur={() => {
        input.onBlur();
        if (!optional(parseDate)(input.value).ok) onChange(input.value);
      }}
    />
  );
}

export function EnrollmentForm({
  connection: { ein, name, guide },
  kind,
}: FormProps & { kind: EnrollmentKind }): ReactElement {
  const [day, setDay] = useState<string>();
  const [isOpenEnrollment, setOpenEnrollment] = useState(false);
  const input = { ein, connection: name, kind, day };
  const check = useOperation('carrier.check', { ...input, mostGaps: MOST_GAPS }, { keepPrevious: true });
  const task = useTask('carrier.write');
  const isReady =
    check.data !== undefined && !check.isPlaceholderData && !check.data.gaps.some(({ blocks }) => blocks);
  const justWritten =
    check.data?.counts && Object.values(check.data.counts).every((count) => count === 0) && task.result;
  return (
    <>
      <Loaded query={check}>
        {(next) => {
          const survey = justWritten || next;
          return (
            <>
              <Text size="sm" fw={500} role="status">
                {describeCounts(survey)}
              </Text>
              <Gaps gaps={survey.gaps} count={justWritten ? undefined : next.gapCount} />
              {isReady && survey.news.length > 0 && (
                <details>
                  <Text component="summary" size="sm" style={{ cursor: 'pointer' }}>
                    What is new to the carrier
                  </Text>
                  <TextTable
                    label="New to the carrier"
                    headings={['Name', 'What']}
                    widths={[240]}
                    rows={survey.news.map(({ who, what }) => [who, what])}
                  />
                </details>
              )}
            </>
          );
        }}
      </Loaded>
      {kind === 'full' && guideNamed(guide).fileNames.openEnrollment && (
        <Checkbox
          label="Name it as an open-enrollment file. Give the first day of the new plan year below."
          checked={isOpenEnrollment}
          onChange={({ target }) => setOpenEnrollment(target.checked)}
        />
      )}
      <WriteRow
        task={task}
        isReady={isReady}
        onWrite={(where) => task.run({ ...input, ...where, isOpenEnrollment })}
      >
        <DayInput label="As of" onChange={setDay} />
      </WriteRow>
    </>
  );
}

export function PaymentForm({ connection: { ein, name } }: FormProps): ReactElement {
  const [now] = useState(() => new Date());
  const [year, setYear] = useState(now.getFullYear());
  const [month, setMonth] = useState((now.getMonth() + 1) as Month);
  const [paidOn, setPaidOn] = useState<string>();
  const [{ trace, method, invoice }, box] = useDraft({ trace: '', method: 'CHK', invoice: '' });
  const input = { ein, connection: name, year, month, invoice: invoice.trim() || undefined };
  const bill = useOperation('carrier.bill', input, { keepPrevious: true });
  const task = useTask('carrier.pay');
  const isReady =
    trace.trim() !== '' && bill.data !== undefined && !bill.data.gaps.some(({ blocks }) => blocks);
  const years = [-2, -1, 0, 1].map((offset) => now.getFullYear() + offset);
  return (
    <>
      <Group align="flex-end" gap="sm">
        <ChoiceSelect
          label="Month"
          value={month}
          onChoose={setMonth}
          choices={MONTHS.map((value) => ({ value, label: monthName(value) }))}
        />
        <ChoiceSelect
          label="Year"
          value={year}
          onChoose={setYear}
          choices={years.map((value) => ({ value, label: String(value) }))}
        />
        <NativeSelect label="Paid by" data={options(PAYMENT_METHODS)} {...box('method')} />
        <TextInput label="Check or transfer number" {...box('trace')} />
        <TextInput label="Invoice number" placeholder="Optional" {...box('invoice')} />
      </Group>
      <Loaded query={bill}>
        {({ total, recordCount, gaps }) => (
          <>
            <Text size="sm" fw={500} role="status">
              {formatDollars(total)} for {countOf(recordCount, 'subscriber')}. The file moves no money.
            </Text>
            <Gaps gaps={gaps} />
          </>
        )}
      </Loaded>
      <WriteRow
        task={task}
        isReady={isReady}
        onWrite={(where) => task.run({ ...input, ...where, trace, method, paidOn })}
      >
        <DayInput label="Paid on" onChange={setPaidOn} />
      </WriteRow>
    </>
  );
}

export function InquiryForm({ connection: { ein, name } }: FormProps): ReactElement {
  const [search, setSearch] = useState('');
  const [day, setDay] = useState<string>();
  const [chosen, setChosen] = useState<{ value: string; label: string }[]>([]);
  const found =
    useOperation('carrier.members', { ein, search, limit: 20 }, { keepPrevious: true }).data?.rows ?? [];
  const offered = found.map(({ id, name: who, birthDate }) => ({
    value: String(id),
    label: birthDate ? `${who} (${formatDate(birthDate)})` : who,
  }));
  const byValue = new Map([...offered, ...chosen].map((one) => [one.value, one]));
  const task = useTask('carrier.ask');
  const memberIds = chosen.map(({ value }) => Number(value));
  return (
    <>
      <MultiSelect
        label="Ask about"
        placeholder="Name, or the last four of an SSN"
        nothingFoundMessage="Nobody matches"
        searchable
        searchValue={search}
        onSearchChange={setSearch}
        filter={(({ options: all }) => all) satisfies SelectProps['filter']}
        data={[...byValue.values()]}
        value={chosen.map(({ value }) => value)}
        onChange={(values) => setChosen(values.flatMap((value) => byValue.get(value) ?? []))}
      />
      <WriteRow
        task={task}
        isReady={chosen.length > 0}
        onWrite={(where) => task.run({ ein, connection: name, memberIds, day, ...where })}
      >
        <DayInput label="Covered on" onChange={setDay} />
      </WriteRow>
    </>
  );
}
