import { CloseButton, Group, NativeSelect, Paper, Stack, Text, TextInput, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { offeredColumns, without, type MappingPartProps } from './mapping-parts.ts';

const UNDECIDED = '?';

function FileValues({ mapping, tried, show, onChange }: MappingPartProps): ReactNode {
  // The months of one line share their values.
  const groups = [
    ...Map.groupBy(
      tried.columns.filter(({ strangers }) => strangers.length > 0),
      ({ group, heading }) => group ?? heading,
    ),
  ];
  if (groups.length === 0)
    return (
      <Text size="xs" c="dimmed">
        ACA Desk knows every code in the mapped columns.
      </Text>
    );

  function choose(name: string, from: string, to: string): void {
    const pairs = without(mapping.values[name] ?? {}, from);
    onChange({
      ...mapping,
      values: { ...mapping.values, [name]: to === UNDECIDED ? pairs : { ...pairs, [from]: to } },
    });
  }

  return groups.flatMap(([name, columns]) => {
    const data = [
      { value: UNDECIDED, label: 'Choose…' },
      ...Object.entries(columns[0]?.choices ?? {}).map(([value, meaning]) => ({
        value,
        label: `${value}: ${meaning}`,
      })),
      { value: '', label: 'Empty' },
    ];
    return [...new Set(columns.flatMap(({ strangers }) => strangers))].map((from) => {
      const to = mapping.values[name]?.[from];
      return (
        <NativeSelect
          key={`${name} ${from}`}
          size="xs"
          label={`${name}: “${show(from)}” means`}
          data={data}
          value={to ?? UNDECIDED}
          error={to === undefined}
          onChange={({ target }) => choose(name, from, target.value)}
        />
      );
    });
  });
}

function Constants({ mapping, tried, onChange }: MappingPartProps): ReactElement {
  const { constants } = mapping;
  const free = offeredColumns(tried, mapping)
    .map(({ heading }) => heading)
    .filter((heading) => !(heading in mapping.columns) && !(heading in constants));
  const set = (heading: string, value: string): void =>
    onChange({ ...mapping, constants: { ...constants, [heading]: value } });
  return (
    <>
      {Object.entries(constants).map(([heading, value]) => {
        const column = tried.columns.find((one) => one.heading === heading);
        return (
          <Group key={heading} gap={4} wrap="nowrap" align="flex-start">
            <TextInput
              size="xs"
              flex={1}
              autoFocus={value === ''}
              label={`${heading} is always`}
              placeholder={column?.hint}
              value={value}
              error={column?.cells[0]?.problem}
              onChange={({ target }) => set(heading, target.value)}
            />
            <CloseButton
              mt={25}
              aria-label={`Remove the value for ${heading}`}
              onClick={() => onChange({ ...mapping, constants: without(constants, heading) })}
            />
          </Group>
        );
      })}
      <NativeSelect
        size="xs"
        aria-label="Give every row a value"
        value=""
        data={[{ value: '', label: 'Add a column that the file lacks…' }, ...free]}
        onChange={({ target }) => set(target.value, '')}
      />
    </>
  );
}

export function ValueChoices(props: MappingPartProps): ReactElement {
  return (
    <Paper withBorder w={320} flex="none" p="xs" style={{ overflowY: 'auto' }}>
      <Stack gap={6}>
        <Title order={3}>The file’s own codes</Title>
        <FileValues {...props} />
        <Title order={3} mt="xs">
          The same for every row
        </Title>
        <Constants {...props} />
      </Stack>
    </Paper>
  );
}
