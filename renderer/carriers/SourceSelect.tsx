import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { profileLabel } from '../../core/model/carriers/carrier-profiles.ts';
import { useOperation } from '../api/queries.ts';

interface Props {
  value: string | undefined;
  onChange: (source: string | undefined) => void;
  size?: 'xs';
}

export function SourceSelect({ value, onChange, size }: Props): ReactElement {
  const profiles = useOperation('carrier.profiles', {}).data ?? [];
  return (
    <NativeSelect
      {...(size && { size })}
      maw={220}
      label="Carrier profile"
      value={value ?? ''}
      data={[
        { value: '', label: 'As each file shows' },
        ...profiles.map(({ profile: { name } }) => ({ value: name, label: profileLabel(name) })),
      ]}
      onChange={({ target }) => onChange(target.value || undefined)}
    />
  );
}
