import { Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { PAYMENT_METHODS } from '../../../core/model/carriers/outbound.ts';
import { monthOf, yearOf } from '../../../core/model/values/dates.ts';
import { formatDollars } from '../../../core/model/values/money.ts';
import { countOf } from '../../../core/model/values/text.ts';
import { useOperation } from '../../api/queries.ts';
import { useTask } from '../../api/tasks.ts';
import { Loaded } from '../../components/Loaded.tsx';
import { MONTH_CHOICES } from '../../fields/choices.ts';
import { ChoiceSelect } from '../../fields/SavedChoice.tsx';
import { useWorkspace } from '../../shell/workspace.tsx';
import { options, useDraft, type ListedConnection } from './draft.ts';
import { Gaps } from './Gaps.tsx';
import { WriteForm } from './WriteForm.tsx';

export function PaymentForm({ connection: { ein, name } }: { connection: ListedConnection }): ReactElement {
  const { today } = useWorkspace().overview;
  const [year, setYear] = useState(yearOf(today));
  const [month, setMonth] = useState(monthOf(today));
  const [paidOn, setPaidOn] = useState<string>();
  const [{ trace, method, invoice }, box] = useDraft({ trace: '', method: 'CHK', invoice: '' });
  const input = { ein, connection: name, year, month, invoice: invoice.trim() || undefined };
  const bill = useOperation('carrier.bill', input, { keepPrevious: true });
  const task = useTask('carrier.pay');
  const isReady =
    trace.trim() !== '' && bill.data !== undefined && !bill.data.gaps.some(({ blocks }) => blocks);
  const years = [-2, -1, 0, 1].map((offset) => yearOf(today) + offset);
  return (
    <WriteForm
      task={task}
      isReady={isReady}
      dayLabel="Paid on"
      onDay={setPaidOn}
      onWrite={(where) => task.run({ ...input, ...where, trace, method, paidOn })}
    >
      <Group align="flex-end" gap="sm">
        <ChoiceSelect label="Month" value={month} onChoose={setMonth} choices={MONTH_CHOICES} />
        <ChoiceSelect
          label="Year"
          value={year}
          onChoose={setYear}
          choices={years.map((value) => ({ value, label: String(value) }))}
        />
        <NativeSelect label="Paid by" data={options(PAYMENT_METHODS)} {...box('method')} />
        <TextInput label="Check or transfer number" placeholder="Required" {...box('trace')} />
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
    </WriteForm>
  );
}
