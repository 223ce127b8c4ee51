import { CloseButton, Group, NativeSelect, Table, Text, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import {
  INSURANCE_LINES,
  NO_TERMS,
  TIERS,
  type CarrierLine,
  type LineTerms,
} from '../../../core/model/carriers/carriers.ts';
import { kindOf, MEDICAL, MEDICAL_LINES } from '../../../core/model/carriers/connections.ts';
import { BENEFIT_STATUSES } from '../../../core/model/carriers/member-codes.ts';
import { formatDate } from '../../../core/model/values/dates.ts';
import { AddButton } from '../../components/buttons.tsx';
import { bound, options } from './draft.ts';

export type LineDraft = Record<keyof LineTerms | 'start' | 'end', string>;

export function lineDraft(line: CarrierLine): LineDraft {
  const [start = '', end = ''] = [line.start, line.end].map((date) => (date ? formatDate(date) : ''));
  return { ...line, line: line.isMedical ? 'HLT' : line.line, start, end };
}

const OTHER_LINES = Object.entries(INSURANCE_LINES).filter(([line]) => !MEDICAL_LINES.includes(line));

const COLUMNS: { key: keyof LineDraft; heading: string; width: number; data?: ReturnType<typeof options> }[] =
  [
    {
      key: 'line',
      heading: 'Line',
      width: 110,
      data: options({ HLT: 'Medical', ...Object.fromEntries(OTHER_LINES) }),
    },
    { key: 'planCode', heading: 'Plan', width: 100 },
    { key: 'start', heading: 'First day', width: 100 },
    { key: 'end', heading: 'Last day', width: 100 },
    { key: 'tier', heading: 'Tier', width: 125, data: options(TIERS, 'Worked out') },
    { key: 'benefitStatus', heading: 'Status', width: 100, data: options(BENEFIT_STATUSES, 'Usual') },
    { key: 'group', heading: 'Group', width: 90 },
    { key: 'division', heading: 'Division', width: 80 },
    { key: 'policy', heading: 'Policy', width: 80 },
    { key: 'category', heading: 'Category', width: 80 },
  ];

export function TypedLines({
  lines,
  onChange,
}: {
  lines: LineDraft[];
  onChange: (lines: LineDraft[]) => void;
}): ReactElement {
  function box(line: LineDraft, at: number, { key, heading, data }: (typeof COLUMNS)[number]): ReactElement {
    const input = {
      'aria-label': `${heading} of line ${at + 1}`,
      size: 'xs',
      ...bound(line[key], (value) => onChange(lines.with(at, { ...line, [key]: value }))),
    };
    if (data) return <NativeSelect {...input} data={data} />;
    return <TextInput {...input} disabled={key === 'planCode' && kindOf(line.line) === MEDICAL} />;
  }

  return (
    <>
      {lines.length > 0 && (
        <Table
          aria-label="Typed lines"
          horizontalSpacing={2}
          verticalSpacing={2}
          withRowBorders={false}
          layout="fixed"
        >
          <Table.Thead>
            <Table.Tr>
              {COLUMNS.map(({ heading, width }) => (
                <Table.Th key={heading} w={width}>
                  {heading}
                </Table.Th>
              ))}
              <Table.Td w={32} />
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {lines.map((line, at) => (
              <Table.Tr key={at}>
                {COLUMNS.map((column) => (
                  <Table.Td key={column.key}>{box(line, at, column)}</Table.Td>
                ))}
                <Table.Td>
                  <CloseButton
                    aria-label={`Remove line ${at + 1}`}
                    onClick={() => onChange(lines.toSpliced(at, 1))}
                  />
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
      <Group gap="sm" wrap="nowrap">
        <AddButton
          flex="none"
          onClick={() => onChange([...lines, { ...NO_TERMS, line: 'DEN', start: '', end: '' }])}
        >
          Add a line
        </AddButton>
        <Text size="sm" c="dimmed">
          For dental, vision and other coverage. A medical line only gives a tier or codes that differ from
          the plan’s.
        </Text>
      </Group>
    </>
  );
}
