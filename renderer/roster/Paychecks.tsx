import { Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatDate, parseDate } from '../../core/model/values/dates.ts';
import { formatAmount, formatDollars } from '../../core/model/values/money.ts';
import { optional, type Parser } from '../../core/model/values/parsed.ts';
import { formatHours, parseGrossPay, parseHours, type Paycheck } from '../../core/model/facts/roster.ts';
import { sumOf } from '../../core/model/values/sums.ts';
import { countOf, parseText } from '../../core/model/values/text.ts';
import { save } from '../api/saves.ts';
import { RemoveButton } from '../components/buttons.tsx';
import { Section } from '../components/Screen.tsx';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import { AddWithDialog, PaycheckDialog } from './add-dialogs.tsx';

interface Column {
  heading: string;
  align: 'left' | 'right';
  cell: (check: Paycheck) => ReactElement;
}

function column<Key extends keyof Paycheck>(
  key: Key,
  heading: string,
  parse: Parser<Paycheck[Key]>,
  format: (value: NonNullable<Paycheck[Key]>) => string,
  align: Column['align'] = 'left',
): Column {
  const cell = (check: Paycheck): ReactElement => {
    const { id, checkDate, [key]: value } = check;
    return (
      <SavedField
        label={heading}
        aria-label={`${heading}, paid ${formatDate(checkDate)}`}
        size="xs"
        styles={{ label: { display: 'none' }, input: { textAlign: align } }}
        text={value === null ? '' : format(value)}
        parse={parse}
        onSave={(typed, continues) =>
          save('roster.updatePaycheck', { id, patch: { [key]: typed }, continues })
        }
      />
    );
  };
  return { heading, align, cell };
}

const COLUMNS = [
  column('checkDate', 'Check date', parseDate, formatDate),
  column('checkNumber', 'Check number', parseText, String),
  column('periodStart', 'Period start', optional(parseDate), formatDate),
  column('periodEnd', 'Period end', optional(parseDate), formatDate),
  column('hours', 'Hours', optional(parseHours), formatHours, 'right'),
  column('grossPay', 'Gross pay', optional(parseGrossPay), formatAmount, 'right'),
];

function totals(checks: readonly Paycheck[]): string {
  const sum = (key: 'hours' | 'grossPay'): number => sumOf(checks, (check) => check[key] ?? 0);
  return `${countOf(checks.length, 'check')}, ${formatHours(sum('hours'))} hours, ${formatDollars(sum('grossPay'))} gross`;
}

interface Props {
  workerId: number;
  checks: readonly Paycheck[];
  year: number;
  years: readonly number[];
  onYear: (year: number) => void;
}

export function Paychecks({ workerId, checks, year, years, onYear }: Props): ReactElement {
  const choices = [...new Set([year, ...years])]
    .sort((a, b) => b - a)
    .map((value) => ({ value, label: String(value) }));
  const actions = (
    <>
      <ChoiceSelect aria-label="Year of the paychecks" value={year} choices={choices} onChoose={onYear} />
      <AddWithDialog
        label="Add a paycheck"
        dialog={(opened) => <PaycheckDialog {...opened} workerId={workerId} onAdded={onYear} />}
      />
    </>
  );
  return (
    <Section title="Paychecks" description={checks.length > 0 && totals(checks)} actions={actions}>
      {checks.length === 0 ? (
        <Text size="sm" c="dimmed">
          There are none in {year}. Import a file of paychecks, or add one here.
        </Text>
      ) : (
        <Table verticalSpacing={2} horizontalSpacing={4} withRowBorders={false}>
          <Table.Thead>
            <Table.Tr>
              {COLUMNS.map(({ heading, align }) => (
                <Table.Th key={heading} ta={align}>
                  {heading}
                </Table.Th>
              ))}
              <Table.Td />
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {checks.map((check) => (
              <Table.Tr key={check.id} style={{ verticalAlign: 'top' }}>
                {COLUMNS.map(({ heading, cell }) => (
                  <Table.Td key={heading}>{cell(check)}</Table.Td>
                ))}
                <Table.Td>
                  <RemoveButton
                    label={`Remove the check of ${formatDate(check.checkDate)}`}
                    onRemove={() => save('roster.removePaycheck', { id: check.id })}
                  />
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
    </Section>
  );
}
