import { Button, List, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatEin, parseEin } from '../../core/model/values/identifiers.ts';
import { optional, orBlank } from '../../core/model/values/parsed.ts';
import { parseText } from '../../core/model/values/text.ts';
import { parseSoftwareId, parseTcc } from '../../core/model/aca-file/transmitter.ts';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { Loaded } from '../components/Loaded.tsx';
import { notifyApplied, notifyError } from '../components/notices.tsx';
import { Section } from '../components/Screen.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { AddressFields, ContactFields, FieldRow } from '../fields/field-groups.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import { useEmployer } from '../shell/workspace.tsx';

type Patch = InputOf<'transmitter.update'>['patch'];

function Fields({ transmitter, ofAnotherYear }: ResultOf<'transmitter.get'>): ReactElement {
  const { id, taxYear } = useEmployer();
  const employer = useOperation('employer.get', { employerId: id }).data?.employer;
  const edit = (patch: Patch, continues: number | null = null) =>
    save('transmitter.update', { taxYear, patch, continues });

  // The Software ID is never copied, because it changes each year.
  function copyButton(label: string, { ein, name, address, contact, tcc }: Patch): ReactElement {
    const copy = (): void =>
      void edit({ ein, name, address, contact, tcc }).then(
        ({ summary }) => notifyApplied(summary),
        notifyError,
      );
    return (
      <Button variant="default" onClick={copy}>
        {label}
      </Button>
    );
  }
  const actions = (
    <>
      {ofAnotherYear && copyButton(`Copy from ${ofAnotherYear.taxYear}`, ofAnotherYear)}
      {employer && copyButton('Copy from the employer', employer)}
    </>
  );
  return (
    <Section
      title={`Transmitter for ${taxYear}`}
      description="Whoever uploads: usually the employer."
      actions={actions}
    >
      <FieldRow>
        <SavedField<string>
          label="TCC"
          flex={1}
          text={transmitter.tcc}
          parse={orBlank(parseTcc, '')}
          onSave={(tcc, continues) => edit({ tcc }, continues)}
        />
        <SavedField<string>
          label="Software ID"
          flex={1}
          text={transmitter.softwareId}
          parse={orBlank(parseSoftwareId, '')}
          onSave={(softwareId, continues) => edit({ softwareId }, continues)}
        />
        <SavedField<string>
          label="B forms’ ID, if different"
          flex={1.3}
          text={transmitter.softwareIdB}
          parse={orBlank(parseSoftwareId, '')}
          onSave={(softwareIdB, continues) => edit({ softwareIdB }, continues)}
        />
      </FieldRow>
      <FieldRow>
        <SavedField
          label="Legal name"
          flex={2}
          text={transmitter.name}
          parse={parseText}
          onSave={(name, continues) => edit({ name }, continues)}
        />
        <SavedField<string | null>
          label="EIN"
          flex={1}
          text={transmitter.ein ? formatEin(transmitter.ein) : ''}
          parse={optional(parseEin)}
          onSave={(ein, continues) => edit({ ein }, continues)}
        />
      </FieldRow>
      <AddressFields
        value={transmitter.address}
        onSave={(address, continues) => edit({ address }, continues)}
      />
      <ContactFields
        value={transmitter.contact}
        onSave={(contact, continues) => edit({ contact }, continues)}
      />
    </Section>
  );
}

export function TransmitterForm(): ReactElement {
  const query = useOperation('transmitter.get', { taxYear: useEmployer().taxYear });
  return (
    <SimpleGrid cols={2} spacing="sm" style={{ alignItems: 'start' }}>
      <Loaded query={query}>{(view) => <Fields {...view} />}</Loaded>
      <Stack gap="sm">
        <Section title="Getting a TCC and a Software ID">
          <Text size="sm">
            The IRS issues both. ACA Desk comes with neither, and the IRS has not tested it, so start well
            before the deadline.
          </Text>
          <List size="sm" type="ordered" spacing={6} pr="md">
            <List.Item>
              Sign in to IRS e-Services and complete the ACA Application for Transmitter Control Code (TCC).
              Ask for the Issuer and Software Developer roles. A FIRE code does not work here.
            </List.Item>
            <List.Item>
              List ACA Desk as an in-house software package. You get one Software ID for the B forms and one
              for the C forms, good for a single tax year.
            </List.Item>
            <List.Item>
              Enter the IRS’s test scenarios, write them as test files with the Software Developer TCC, and
              upload them to the test site (AATS).
            </List.Item>
            <List.Item>
              When they are accepted, call the help desk at 866-937-4130 to have the Software ID and the
              Issuer TCC moved to production. After 48 hours you can file with the Issuer TCC.
            </List.Item>
          </List>
        </Section>
        <Warnings lines={query.data?.problems ?? []} />
      </Stack>
    </SimpleGrid>
  );
}
