import { SimpleGrid, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { FORM_TYPES } from '../../core/model/aca-file/codes.ts';
import type { Employer } from '../../core/model/aca-file/employer.ts';
import { optional } from '../../core/model/values/parsed.ts';
import { parseCount } from '../../core/model/values/text.ts';
import { Section } from '../components/Screen.tsx';
import { originChoices, planStartChoices } from '../fields/choices.ts';
import { FieldRow } from '../fields/field-groups.tsx';
import { SavedCheckbox, SavedSelect } from '../fields/SavedChoice.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import { employerEditor } from './edit-employer.ts';

interface Props {
  employer: Employer;
  formCount: number | undefined;
}

function FormTypeSelect({ employer }: Pick<Props, 'employer'>): ReactElement {
  return (
    <SavedSelect
      label="Form type"
      name="formType"
      flex={1}
      value={employer.formType}
      choices={(['C', 'B'] as const).map((value) => ({ value, label: FORM_TYPES[value] }))}
      onSave={(formType) => employerEditor(employer.id)({ formType })}
    />
  );
}

export function TransmittalB({ employer, formCount }: Props): ReactElement {
  return (
    <Section title="Forms">
      <FormTypeSelect employer={employer} />
      <SavedSelect
        label="Origin of coverage"
        name="originCode"
        description="Line 8 of each 1095-B, unless the employee’s coverage provider gives its own."
        value={employer.originCode}
        choices={originChoices('Not chosen')}
        onSave={(originCode) => employerEditor(employer.id)({ originCode })}
      />
      <TextInput
        label="Forms 1095-B with this transmittal"
        description="Counted for you."
        variant="filled"
        readOnly
        value={formCount ?? ''}
      />
    </Section>
  );
}

const TICKS = [
  {
    name: 'aggregatedGroup',
    label: 'Line 21: in an aggregated group',
    description: 'Related employers, counted together',
  },
  {
    name: 'qualifyingOfferMethod',
    label: 'Line 22A: Qualifying Offer Method',
    description: 'For employers that use code 1A',
  },
  {
    name: 'ninetyEightPercentMethod',
    label: 'Line 22D: 98% Offer Method',
    description: 'Lets the full-time count stay empty',
  },
] as const;

export function MemberInformation({ employer, formCount }: Props): ReactElement {
  const edit = employerEditor(employer.id);
  const { authoritative } = employer;
  return (
    <Section title="Forms, and Part II">
      <FieldRow>
        <FormTypeSelect employer={employer} />
        <SavedSelect
          label="Plan start month"
          name="planStartMonth"
          flex={1}
          value={employer.planStartMonth}
          choices={planStartChoices('Not chosen')}
          onSave={(planStartMonth) => edit({ planStartMonth })}
        />
      </FieldRow>
      <FieldRow>
        <TextInput
          label="Line 18: forms in this transmittal"
          description="Counted for you."
          flex={1}
          variant="filled"
          readOnly
          value={formCount ?? ''}
        />
        <SavedField<number | null>
          label="Line 20: all this employer’s forms"
          name="memberFormCount"
          description="Type over it if some are filed elsewhere."
          flex={1}
          disabled={!authoritative}
          placeholder={String(formCount ?? '')}
          text={String(employer.memberFormCount ?? '')}
          parse={optional(parseCount)}
          onSave={(memberFormCount, continues) => edit({ memberFormCount }, continues)}
        />
      </FieldRow>
      <SimpleGrid cols={2} spacing="sm" mt={6}>
        <SavedCheckbox
          label="Line 19: authoritative transmittal"
          name="authoritative"
          description="Exactly one for each EIN carries the totals"
          checked={authoritative}
          onSave={(ticked) => edit({ authoritative: ticked })}
        />
        {TICKS.map((tick) => (
          <SavedCheckbox
            key={tick.name}
            {...tick}
            disabled={!authoritative}
            checked={employer[tick.name]}
            onSave={(ticked) => edit({ [tick.name]: ticked })}
          />
        ))}
      </SimpleGrid>
    </Section>
  );
}
