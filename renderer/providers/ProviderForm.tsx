import { Menu } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { Status } from '../../core/model/aca-file/codes.ts';
import { parsePhone } from '../../core/model/values/contact.ts';
import { parseProviderCode } from '../../core/model/aca-file/employer.ts';
import { formatEin, parseEin } from '../../core/model/values/identifiers.ts';
import { optional, orBlank } from '../../core/model/values/parsed.ts';
import { countOf, parseText } from '../../core/model/values/text.ts';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';
import { save } from '../api/saves.ts';
import { MenuButton, RemoveButton } from '../components/buttons.tsx';
import { notifyError } from '../components/notices.tsx';
import { Section } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { originChoices, planStartChoices } from '../fields/choices.ts';
import { AddressFields, FieldRow } from '../fields/field-groups.tsx';
import { SavedSelect } from '../fields/SavedChoice.tsx';
import { SavedField } from '../fields/SavedField.tsx';

type ListedProvider = ResultOf<'provider.list'>[number];

function ProviderActions({ provider }: { provider: ListedProvider }): ReactElement {
  const preview = usePreview('employee.massEdit');

  async function assign(statuses: Status[]): Promise<void> {
    const employeeIds = await call('employee.ids', { employerId: provider.employerId, statuses });
    preview.open({ edits: [{ employeeIds, details: { providerId: provider.id } }] });
  }

  return (
    <>
      <MenuButton label="Assign to">
        <Menu.Item onClick={() => void assign(['A', 'I', 'N', 'T']).catch(notifyError)}>Everyone…</Menu.Item>
        <Menu.Item onClick={() => void assign(['A']).catch(notifyError)}>Active employees…</Menu.Item>
        <Menu.Item onClick={() => void assign(['N']).catch(notifyError)}>Non-employees…</Menu.Item>
        <Menu.Item component={Link} to="/months">
          A selection, with Mass edit in the month view
        </Menu.Item>
      </MenuButton>
      <RemoveButton
        label={`Remove provider ${provider.code}`}
        onRemove={() => save('provider.remove', { providerId: provider.id })}
      />
      {preview.dialog}
    </>
  );
}

export function ProviderForm({ provider }: { provider: ListedProvider }): ReactElement {
  const edit = (
    patch: InputOf<'provider.update'>['patch'],
    continues?: number | null,
  ): Promise<ResultOf<'provider.update'>> =>
    save('provider.update', { providerId: provider.id, patch, continues });
  return (
    <Section
      title={`Provider ${provider.code}${provider.name && `: ${provider.name}`}`}
      description={`Assigned to ${countOf(provider.employeeCount, 'employee')}`}
      actions={<ProviderActions provider={provider} />}
    >
      <FieldRow>
        <SavedField
          label="Code"
          w={56}
          text={String(provider.code)}
          parse={parseProviderCode}
          onSave={(code, continues) => edit({ code }, continues)}
        />
        <SavedSelect
          label="Origin of coverage"
          flex={3}
          value={provider.originCode}
          choices={originChoices('As the employer')}
          onSave={(originCode) => edit({ originCode })}
        />
        <SavedSelect
          label="Plan start month"
          flex={2}
          value={provider.planStartMonth}
          choices={planStartChoices('As the employer')}
          onSave={(planStartMonth) => edit({ planStartMonth })}
        />
      </FieldRow>
      <FieldRow>
        <SavedField
          label="Issuer name"
          placeholder="The employer"
          flex={1}
          text={provider.name}
          parse={parseText}
          onSave={(name, continues) => edit({ name }, continues)}
        />
        <SavedField<string | null>
          label="Issuer EIN"
          placeholder="The employer’s"
          w={125}
          text={provider.ein ? formatEin(provider.ein) : ''}
          parse={optional(parseEin)}
          onSave={(ein, continues) => edit({ ein }, continues)}
        />
        <SavedField<string>
          label="Phone"
          w={135}
          text={provider.phone}
          parse={orBlank(parsePhone, '')}
          onSave={(phone, continues) => edit({ phone }, continues)}
        />
      </FieldRow>
      <AddressFields value={provider.address} onSave={(address, continues) => edit({ address }, continues)} />
    </Section>
  );
}
