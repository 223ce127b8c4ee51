import { MultiSelect, type SelectProps } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { formatDate } from '../../../core/model/values/dates.ts';
import { useOperation } from '../../api/queries.ts';
import { useTask } from '../../api/tasks.ts';
import type { ListedConnection } from './draft.ts';
import { WriteForm } from './WriteForm.tsx';

export function InquiryForm({ connection: { ein, name } }: { connection: ListedConnection }): ReactElement {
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
    <WriteForm
      task={task}
      isReady={chosen.length > 0}
      dayLabel="Covered on"
      onDay={setDay}
      onWrite={(where) => task.run({ ein, connection: name, memberIds, day, ...where })}
    >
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
    </WriteForm>
  );
}
