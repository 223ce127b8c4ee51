import type { ReactElement } from 'react';
import type { Employer } from '../../core/model/aca-file/employer.ts';
import { formatEin, parseEin } from '../../core/model/values/identifiers.ts';
import { optional } from '../../core/model/values/parsed.ts';
import { parseRequiredText, parseText } from '../../core/model/values/text.ts';
import { Section } from '../components/Screen.tsx';
import { AddressFields, ContactFields, FieldRow } from '../fields/field-groups.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import { employerEditor } from './edit-employer.ts';

export function Identity({ employer }: { employer: Employer }): ReactElement {
  const edit = employerEditor(employer.id);
  return (
    <Section title={employer.formType === 'C' ? 'Part I: Employer' : 'Filer'}>
      <FieldRow>
        <SavedField
          label="Legal name"
          name="name"
          flex={1}
          text={employer.name}
          parse={parseRequiredText}
          onSave={(name, continues) => edit({ name }, continues)}
        />
        <SavedField
          label="EIN"
          name="ein"
          w={140}
          text={formatEin(employer.ein)}
          parse={parseEin}
          onSave={(ein, continues) => edit({ ein }, continues)}
        />
      </FieldRow>
      <AddressFields value={employer.address} onSave={(address, continues) => edit({ address }, continues)} />
      <ContactFields value={employer.contact} onSave={(contact, continues) => edit({ contact }, continues)} />
    </Section>
  );
}

export function GovernmentEntity({ employer }: { employer: Employer }): ReactElement {
  const edit = employerEditor(employer.id);
  const { governmentName, governmentEin } = employer;
  return (
    <Section
      title="Designated government entity"
      description="Lines 9 to 16. Only when another governmental unit files on this employer’s behalf."
    >
      <FieldRow>
        <SavedField
          label="Entity name"
          name="governmentName"
          flex={1}
          text={governmentName}
          parse={parseText}
          onSave={(name, continues) => edit({ governmentName: name }, continues)}
        />
        <SavedField<string | null>
          label="Entity EIN"
          name="governmentEin"
          w={140}
          text={governmentEin ? formatEin(governmentEin) : ''}
          parse={optional(parseEin)}
          onSave={(ein, continues) => edit({ governmentEin: ein }, continues)}
        />
      </FieldRow>
      {(governmentName !== '' || governmentEin !== null) && (
        <>
          <AddressFields
            name="governmentAddress"
            value={employer.governmentAddress}
            onSave={(governmentAddress, continues) => edit({ governmentAddress }, continues)}
          />
          <ContactFields
            name="governmentContact"
            value={employer.governmentContact}
            onSave={(governmentContact, continues) => edit({ governmentContact }, continues)}
          />
        </>
      )}
    </Section>
  );
}
