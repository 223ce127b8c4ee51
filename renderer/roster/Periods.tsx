import { Box, Divider, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { parseUsState } from '../../core/model/values/address.ts';
import { formatDate, parseDate } from '../../core/model/values/dates.ts';
import { formatAmount, parseAmount } from '../../core/model/values/money.ts';
import { optional, orBlank } from '../../core/model/values/parsed.ts';
import { PAY_TYPES, periodWarning, type Employment } from '../../core/model/facts/roster.ts';
import { parseText } from '../../core/model/values/text.ts';
import { save } from '../api/saves.ts';
import { RemoveButton } from '../components/buttons.tsx';
import { Section } from '../components/Screen.tsx';
import { SavedDate } from '../fields/dates.tsx';
import { FieldRow } from '../fields/field-groups.tsx';
import { codeChoices, SavedSelect } from '../fields/SavedChoice.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import { AddWithDialog, EXPECTED_CHOICES, NOT_KNOWN, PeriodDialog } from './add-dialogs.tsx';

const PAY_TYPE_CHOICES = [NOT_KNOWN, ...codeChoices(PAY_TYPES)];
const CODES = [
  ['payroll', 'Payroll'],
  ['location', 'Location'],
  ['payFrequency', 'Pay frequency'],
  ['group', 'Group'],
  ['miscCode', 'Misc code'],
] as const;

function Period({ period, next }: { period: Employment; next: Employment | undefined }): ReactElement {
  const { id, hireDate, terminationDate, payType, payRate } = period;
  const saving =
    <Key extends keyof Employment>(key: Key) =>
    (value: Employment[Key], continues?: number | null) =>
      save('roster.updatePeriod', { id, patch: { [key]: value }, continues });
  return (
    <Stack gap="xs" role="group" aria-label={`Hired ${formatDate(hireDate)}`}>
      <FieldRow>
        <SavedField
          label="Hire date"
          flex={1}
          text={formatDate(hireDate)}
          parse={parseDate}
          onSave={saving('hireDate')}
        />
        <SavedDate
          label="Last day employed"
          placeholder="Still employed"
          flex={1}
          value={terminationDate}
          warning={periodWarning(period, next)}
          onSave={saving('terminationDate')}
        />
        <SavedSelect
          label="Expected status"
          flex={1}
          value={period.expectedStatus}
          choices={EXPECTED_CHOICES}
          onSave={saving('expectedStatus')}
        />
        <SavedSelect
          label="Pay type"
          flex={1}
          value={payType}
          choices={PAY_TYPE_CHOICES}
          onSave={saving('payType')}
        />
        <SavedField
          label={`Pay rate${payType === null ? '' : payType === 'H' ? ', an hour' : ', a year'}`}
          flex={1}
          text={payRate === null ? '' : formatAmount(payRate)}
          parse={optional(parseAmount)}
          onSave={saving('payRate')}
        />
        <Box w={84} pt={24} ta="right">
          <RemoveButton label="Remove this period" onRemove={() => save('roster.removePeriod', { id })} />
        </Box>
      </FieldRow>
      <FieldRow>
        {CODES.map(([key, label]) => (
          <SavedField
            key={key}
            label={label}
            flex={1}
            text={period[key]}
            parse={parseText}
            onSave={saving(key)}
          />
        ))}
        <SavedField
          label="Work state"
          w={84}
          text={period.workState}
          parse={orBlank(parseUsState, '')}
          onSave={saving('workState')}
        />
      </FieldRow>
    </Stack>
  );
}

export function Periods({
  workerId,
  periods,
}: {
  workerId: number;
  periods: readonly Employment[];
}): ReactElement {
  return (
    <Section
      title="Employment"
      description="A rehire is a new period."
      actions={
        <AddWithDialog
          label="Add a period"
          dialog={(opened) => <PeriodDialog {...opened} workerId={workerId} />}
        />
      }
    >
      {periods.length === 0 && (
        <Text size="sm">With no hire date, this person cannot be loaded. Add a period.</Text>
      )}
      {periods.map((period, at) => (
        <Stack key={period.id} gap="sm">
          {at > 0 && <Divider />}
          <Period period={period} next={periods[at + 1]} />
        </Stack>
      ))}
    </Section>
  );
}
