import { Radio, Stack, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { useNavigate } from 'react-router';
import type { FormType } from '../../core/model/aca-file/codes.ts';
import { parseEin } from '../../core/model/values/identifiers.ts';
import { parseRequiredText } from '../../core/model/values/text.ts';
import { save } from '../api/saves.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { FieldRow } from '../fields/field-groups.tsx';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import { useWorkspace } from '../shell/workspace.tsx';
import { YEAR_CHOICES, yearInHand } from './tax-year.ts';

export function NewEmployerDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { overview, employer, chooseEmployer } = useWorkspace();
  const navigate = useNavigate();
  const name = useEntry(parseRequiredText);
  const ein = useEntry(parseEin);
  const [taxYear, setTaxYear] = useState(employer?.taxYear ?? yearInHand(overview.today));
  const [formType, setFormType] = useState<FormType>('C');

  async function add(): Promise<void> {
    const entered = checkEntries({ name, ein });
    if (!entered) return;
    chooseEmployer((await save('employer.add', { ...entered, taxYear, formType })).result);
    onClose();
    await navigate('/employer');
  }

  return (
    <FormDialog title="Set up an employer" submitLabel="Set up" onSubmit={add} onClose={onClose}>
      <TextInput
        label="Legal name"
        description="As the IRS holds it for this EIN. A trade name (DBA) gets the filing rejected."
        data-autofocus
        {...name.input}
      />
      <FieldRow>
        <TextInput label="EIN" placeholder="00-0000000" flex={1} {...ein.input} />
        <ChoiceSelect
          label="Tax year"
          flex={1}
          value={taxYear}
          choices={YEAR_CHOICES}
          onChoose={setTaxYear}
        />
      </FieldRow>
      <Radio.Group
        label="Forms"
        value={formType}
        onChange={(value) => setFormType(value === 'B' ? 'B' : 'C')}
      >
        <Stack gap="xs" mt={6}>
          <Radio
            value="C"
            label="1094-C and 1095-C"
            description="Averaged 50 or more full-time employees, equivalents included, in the year before"
          />
          <Radio
            value="B"
            label="1094-B and 1095-B"
            description="A smaller employer with a self-insured plan"
          />
        </Stack>
      </Radio.Group>
    </FormDialog>
  );
}
