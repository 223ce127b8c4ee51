import { Fieldset, Stack, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { parseFiveDigitZip } from '../../core/model/values/address.ts';
import {
  OFFER_CODES,
  SAFE_HARBOR_CODES,
  STATUSES,
  type OfferCode,
  type SafeHarborCode,
  type Status,
} from '../../core/model/aca-file/codes.ts';
import { parseAmount } from '../../core/model/values/money.ts';
import { MONTHS } from '../../core/model/values/months.ts';
import { orBlank } from '../../core/model/values/parsed.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { InputOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { MONTH_CHOICES, providerChoices } from '../fields/choices.ts';
import { FieldRow } from '../fields/field-groups.tsx';
import { RowInput } from '../fields/row-messages.tsx';
import { ChoiceSelect, codeChoices, type Choice } from '../fields/SavedChoice.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import type { Range } from '../grid/range.ts';
import { useEmployer } from '../shell/workspace.tsx';

export type MassEditValues = Pick<
  InputOf<'employee.massEdit'>['edits'][number],
  'months' | 'lines' | 'details'
>;

const LEAVE = 'Leave as it is';
const EMPTY = { value: null, label: 'Empty it' };
const YES_OR_NO = [
  { value: true, label: 'Yes' },
  { value: false, label: 'No' },
];

function useOptionalChoice<T>(label: string, choices: readonly Choice<T>[]): [T | undefined, ReactElement] {
  const [value, setValue] = useState<T>();
  return [
    value,
    <ChoiceSelect<T | undefined>
      key={label}
      label={label}
      flex={1}
      value={value}
      choices={[{ value: undefined, label: LEAVE }, ...choices]}
      onChoose={setValue}
    />,
  ];
}

interface Props {
  selection: Range;
  /** Who is in the selection's first row. */
  firstName: string | undefined;
  /** How many people the search and the status filter leave. */
  listed: number;
  onSubmit: (rows: Pick<Range, 'top' | 'bottom'>, values: MassEditValues) => void;
  onClose: () => void;
}

export function MassEditDialog({ selection, firstName, listed, onSubmit, onClose }: Props): ReactElement {
  const { id: employerId, formType } = useEmployer();
  const providers = useOperation('provider.list', { employerId }).data ?? [];
  const [isForAll, setForAll] = useState(false);
  const [from, setFrom] = useState(MONTHS[selection.left] ?? 1);
  const [through, setThrough] = useState(MONTHS[selection.right] ?? 1);
  const [offer, offerSelect] = useOptionalChoice<OfferCode | null>('Line 14: offer code', [
    ...codeChoices(OFFER_CODES),
    EMPTY,
  ]);
  const [safeHarbor, safeHarborSelect] = useOptionalChoice<SafeHarborCode | null>(
    'Line 16: safe harbor code',
    [...codeChoices(SAFE_HARBOR_CODES), EMPTY],
  );
  const amount = useEntry(orBlank(parseAmount, undefined));
  const zip = useEntry(orBlank(parseFiveDigitZip, undefined));
  const [status, statusSelect] = useOptionalChoice<Status>('Status', codeChoices(STATUSES));
  const [selfInsured, selfInsuredSelect] = useOptionalChoice('Self-insured', YES_OR_NO);
  const [providerId, providerSelect] = useOptionalChoice('Coverage provider', providerChoices(providers));
  const selected = selection.bottom - selection.top + 1;

  function submit(): void {
    const typed = checkEntries({ amount, zip });
    if (!typed) return;
    onSubmit(isForAll ? { top: 0, bottom: listed - 1 } : selection, {
      months: MONTHS.slice(from - 1, through),
      lines: { offer, safeHarbor, ...typed },
      details: { status, selfInsured, providerId },
    });
  }

  return (
    <FormDialog title="Mass edit" submitLabel="Preview" size={680} onSubmit={submit} onClose={onClose}>
      <FieldRow>
        <ChoiceSelect
          label="People"
          flex={1}
          value={isForAll}
          onChoose={setForAll}
          choices={[
            {
              value: false,
              label:
                selected === 1 && firstName ? `Only ${firstName}` : `The ${formatCount(selected)} selected`,
            },
            { value: true, label: `All ${formatCount(listed)} listed` },
          ]}
        />
        {formType === 'C' && (
          <>
            <ChoiceSelect
              label="From"
              w={150}
              value={from}
              choices={MONTH_CHOICES}
              onChoose={(month) => {
                setFrom(month);
                if (month > through) setThrough(month);
              }}
            />
            <ChoiceSelect
              label="Through"
              w={150}
              value={through}
              choices={MONTH_CHOICES.slice(from - 1)}
              onChoose={setThrough}
            />
          </>
        )}
      </FieldRow>
      {formType === 'C' && (
        <Fieldset legend="In those months">
          <Stack gap="xs">
            <FieldRow>
              {offerSelect}
              <RowInput label="Line 15: amount" placeholder={LEAVE} w={150} {...amount.input} />
            </FieldRow>
            <FieldRow>
              {safeHarborSelect}
              <RowInput label="Line 17: ZIP" placeholder={LEAVE} w={150} {...zip.input} />
            </FieldRow>
            <Text size="xs" c="dimmed">
              An amount or ZIP goes only on months whose line 14 code allows one. A new code clears those that
              it does not allow.
            </Text>
          </Stack>
        </Fieldset>
      )}
      <Fieldset legend="For the whole year">
        <FieldRow>
          {statusSelect}
          {selfInsuredSelect}
          {providerSelect}
        </FieldRow>
      </Fieldset>
    </FormDialog>
  );
}
