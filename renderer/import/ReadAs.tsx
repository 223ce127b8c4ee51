import { NativeSelect, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useOperation } from '../api/queries.ts';
import type { ChosenSheet, Layouts, Reading } from './chosen-files.ts';
import { layoutOptions } from './layout-groups.ts';

const NOT_KNOWN = 'Not known';

function choiceOf({ layout, mapping, mappingName, isLeftOut }: Reading): string {
  if (mappingName) return `mapping:${mappingName}`;
  if (mapping) return 'mapped';
  return layout === null ? (isLeftOut ? 'out' : '') : `layout:${layout}`;
}

interface Props {
  sheet: ChosenSheet;
  layouts: Layouts;
  onRead: (reading: Reading) => void;
}

export function ReadAs({ sheet, layouts, onRead }: Props): ReactElement {
  const remembered = useOperation('mapping.list', {}).data ?? [];
  // Only a table can be read in another way.
  if (sheet.sheet === null)
    return <Text size="sm">{layouts.find(({ name }) => name === sheet.layout)?.title ?? NOT_KNOWN}</Text>;

  const value = choiceOf(sheet);
  const readings: Reading[] = [
    ...layouts.map(({ name }) => ({ layout: name })),
    ...remembered.map(({ name, mapping }) => ({ layout: mapping.layout, mappingName: name })),
    { layout: null, isLeftOut: true },
  ];
  const readingOf = (choice: string): Reading | undefined => readings.find((one) => choiceOf(one) === choice);
  return (
    <NativeSelect
      size="xs"
      aria-label={`Read ${sheet.source} as`}
      value={value}
      data={[
        ...(readingOf(value) ? [] : [{ value, label: value === '' ? NOT_KNOWN : 'As mapped' }]),
        { value: 'out', label: 'Leave it out' },
        ...remembered.map(({ name }) => ({ value: `mapping:${name}`, label: `Mapping: ${name}` })),
        ...layoutOptions(
          layouts.filter(({ kind }) => kind !== 'file'),
          'layout:',
        ),
      ]}
      onChange={({ target }) => onRead(readingOf(target.value) ?? sheet)}
    />
  );
}
