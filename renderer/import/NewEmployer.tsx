import type { ReactElement } from 'react';
import { Section } from '../components/Screen.tsx';
import { YEAR_CHOICES } from '../employer/tax-year.ts';
import { FieldRow } from '../fields/field-groups.tsx';
import { RowInput } from '../fields/row-messages.tsx';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import type { EmployerEntry } from './new-employer.ts';

interface Props {
  entries: EmployerEntry['entries'];
  hasW2File: boolean;
  taxYear: number;
  onYear: (taxYear: number) => void;
}

export function NewEmployer({ entries, hasW2File, taxYear, onYear }: Props): ReactElement {
  return (
    <Section
      title="Who is the employer?"
      description={
        hasW2File
          ? 'The W-2 file says, so you may leave these empty. Check the year.'
          : 'Give the name as the IRS holds it for this EIN. The address and contact go on every form, and can be added later.'
      }
    >
      <FieldRow>
        <RowInput label="Legal name" flex={1} {...entries.name.input} />
        <RowInput label="EIN" placeholder="00-0000000" w={120} {...entries.ein.input} />
        <ChoiceSelect label="Tax year" w={90} value={taxYear} choices={YEAR_CHOICES} onChoose={onYear} />
        <RowInput label="Contact first name" w={140} {...entries.contactFirstName.input} />
        <RowInput label="Contact last name" w={140} {...entries.contactLastName.input} />
        <RowInput label="Contact phone" w={140} {...entries.contactPhone.input} />
      </FieldRow>
      <FieldRow>
        <RowInput label="Address 1" flex={1} {...entries.address1.input} />
        <RowInput label="Address 2" w={222} {...entries.address2.input} />
        <RowInput label="City" w={216} {...entries.city.input} />
        <RowInput label="State" w={64} {...entries.state.input} />
        <RowInput label="ZIP" w={140} {...entries.zip.input} />
      </FieldRow>
    </Section>
  );
}
