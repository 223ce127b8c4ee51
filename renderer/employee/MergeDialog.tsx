import { Group, Radio, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { STATUSES } from '../../core/model/aca-file/codes.ts';
import { employeeLabel, type Employee } from '../../core/model/aca-file/employee.ts';
import { maskSsn } from '../../core/model/values/identifiers.ts';
import { monthName, type Month } from '../../core/model/values/months.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { useOperation } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { SearchInput } from '../fields/SearchInput.tsx';

const MAX_CANDIDATES = 6;

type Take = 'kept' | 'other';

export function MergeDialog({
  employee,
  onClose,
}: {
  employee: Employee;
  onClose: () => void;
}): ReactElement {
  const [search, setSearch] = useState('');
  const [otherId, setOtherId] = useState<number | null>(null);
  const [taken, setTaken] = useState<Partial<Record<Month, Take>>>({});
  const [isPreviewing, setPreviewing] = useState(false);
  const preview = usePreview('employee.merge', { onApplied: onClose, onClosed: () => setPreviewing(false) });
  const keptId = employee.id;

  const find = (text: string) => ({
    employerId: employee.employerId,
    search: text,
    limit: MAX_CANDIDATES + 1,
  });
  const sameSsn =
    useOperation('employee.list', find(employee.ssn ?? ''), { enabled: employee.ssn !== null }).data?.rows ??
    [];
  const found =
    useOperation('employee.list', find(search || employee.name.last), { keepPrevious: true }).data?.rows ??
    [];
  const candidates = (search === '' && sameSsn.length > 1 ? sameSsn : found).filter(
    ({ id }) => id !== keptId,
  );
  const conflicts =
    useOperation('employee.mergeConflicts', { keptId, otherId: otherId ?? keptId }).data ?? [];

  const otherSsn = candidates.find(({ id }) => id === otherId)?.ssn;
  const hasOtherSsn = otherSsn && employee.ssn && otherSsn !== maskSsn(employee.ssn);

  function showPreview(): void {
    if (otherId === null) throw new Refusal('Choose the other record.');
    const choices = conflicts.flatMap(({ month }) => (taken[month] ? [{ month, take: taken[month] }] : []));
    if (choices.length < conflicts.length)
      throw new Refusal('Choose the right codes for each month in which the records disagree.');
    setPreviewing(true);
    preview.open({ keptId, otherId, choices });
  }

  if (isPreviewing) return preview.dialog;
  return (
    <FormDialog
      title={`Merge another record into ${employeeLabel(employee)}`}
      submitLabel="Preview"
      size={640}
      onSubmit={showPreview}
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        For one person entered twice, as after a rehire. This record is kept and takes the other’s months and
        covered individuals. The other is set to Omit.
      </Text>
      <SearchInput
        aria-label="Find the other record"
        label="Find the other record"
        w="100%"
        data-autofocus
        value={search}
        onChange={(text) => {
          setSearch(text);
          setOtherId(null);
        }}
      />
      <Radio.Group
        aria-label="The other record"
        value={String(otherId)}
        onChange={(id) => {
          setOtherId(Number(id));
          setTaken({});
        }}
      >
        <Stack gap="xs">
          {candidates.map(({ id, name, ssn, employeeNumber, acaNumber, status }) => (
            <Radio
              key={id}
              value={String(id)}
              label={name}
              description={[
                ssn,
                employeeNumber && `employee number ${employeeNumber}`,
                `ACA number ${acaNumber}`,
                STATUSES[status],
              ]
                .filter(Boolean)
                .join(' · ')}
            />
          ))}
          {candidates.length === 0 && (
            <Text size="sm">
              {search === '' ? 'No other record has this SSN or last name.' : 'No other record matches.'}
            </Text>
          )}
        </Stack>
      </Radio.Group>
      <Warnings
        lines={
          hasOtherSsn
            ? [
                'These records have different SSNs, so they may be two people. The other one will get no form.',
              ]
            : []
        }
      />
      {conflicts.map(({ month, kept, other }) => (
        <Radio.Group
          key={month}
          label={`Which is right for ${monthName(month)}?`}
          value={taken[month] ?? null}
          onChange={(take) => setTaken({ ...taken, [month]: take })}
        >
          <Group mt={4}>
            <Radio value="kept" label={`This record: ${kept}`} />
            <Radio value="other" label={`The other: ${other}`} />
          </Group>
        </Radio.Group>
      ))}
    </FormDialog>
  );
}
