import { Text, TextInput } from '@mantine/core';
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
import { formatMonths, type Month } from '../../core/model/values/months.ts';
import { orBlank } from '../../core/model/values/parsed.ts';
import { countOf } from '../../core/model/values/text.ts';
import type { InputOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { providerChoices } from '../fields/choices.ts';
import { FieldRow } from '../fields/field-groups.tsx';
import { ChoiceSelect, codeChoices, type Choice } from '../fields/SavedChoice.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import { useEmployer } from '../shell/workspace.tsx';

export type MassEditValues = Pick<InputOf<'employee.massEdit'>['edits'][number], 'lines' | 'details'>;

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
  people: number;
  months: readonly Month[];
  onSubmit: (values: MassEditValues) => void;
  onClose: () => void;
}

export function MassEditDialog({ people, months, onSubmit, onClose }: Props): ReactElement {
  const providers = useOperation('provider.list', { employerId: useEmployer().id }).data ?? [];
  const [offer, offerSelect] = useOptionalChoice<OfferCode | null>('Line 14', [
    ...codeChoices(OFFER_CODES),
    EMPTY,
  ]);
  const [safeHarbor, safeHarborSelect] = useOptionalChoice<SafeHarborCode | null>('Line 16', [
    ...codeChoices(SAFE_HARBOR_CODES),
    EMPTY,
  ]);
  const amount = useEntry(orBlank(parseAmount, undefined));
  const zip = useEntry(orBlank(parseFiveDigitZip, undefined));
  const [status, statusSelect] = useOptionalChoice<Status>('Status', codeChoices(STATUSES));
  const [selfInsured, selfInsuredSelect] = useOptionalChoice('Self-insured', YES_OR_NO);
  const [providerId, providerSelect] = useOptionalChoice('Coverage provider', providerChoices(providers));

  function submit(): void {
    const typed = checkEntries({ amount, zip });
    if (typed)
      onSubmit({ lines: { offer, safeHarbor, ...typed }, details: { status, selfInsured, providerId } });
  }

  return (
    <FormDialog
      title={`Mass edit: ${countOf(people, 'person', 'people')}`}
      submitLabel="Preview"
      size={680}
      onSubmit={submit}
      onClose={onClose}
    >
      <Text size="sm" fw={600}>
        In {formatMonths(months)}
      </Text>
      <FieldRow>
        {offerSelect}
        <TextInput label="Line 15" placeholder={LEAVE} w={150} {...amount.input} />
      </FieldRow>
      <FieldRow>
        {safeHarborSelect}
        <TextInput label="Line 17" placeholder={LEAVE} w={150} {...zip.input} />
      </FieldRow>
      <Text size="xs" c="dimmed">
        An amount or ZIP goes only on months whose line 14 code allows one. A new code clears those that it
        does not allow.
      </Text>
      <Text size="sm" fw={600} mt="xs">
        For the whole year
      </Text>
      <FieldRow>
        {statusSelect}
        {selfInsuredSelect}
        {providerSelect}
      </FieldRow>
    </FormDialog>
  );
}
