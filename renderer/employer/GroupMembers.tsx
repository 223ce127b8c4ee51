import { Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { EmployerSetup } from '../../core/model/aca-file/aca-file.ts';
import type { GroupMember } from '../../core/model/aca-file/employer.ts';
import { formatEin, parseEin } from '../../core/model/values/identifiers.ts';
import { parseRequiredText } from '../../core/model/values/text.ts';
import { save } from '../api/saves.ts';
import { AddButton } from '../components/buttons.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { Section } from '../components/Screen.tsx';
import { FieldRow } from '../fields/field-groups.tsx';
import { SavedSelect } from '../fields/SavedChoice.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';

function MemberRow({ member }: { member: GroupMember }): ReactElement {
  const memberId = member.id;
  return (
    <FieldRow>
      <SavedField
        label="Member name"
        flex={1}
        text={member.name}
        parse={parseRequiredText}
        onSave={(name, continues) => save('groupMember.update', { memberId, patch: { name }, continues })}
      />
      <SavedField
        label="Member EIN"
        w={120}
        text={formatEin(member.ein)}
        parse={parseEin}
        onSave={(ein, continues) => save('groupMember.update', { memberId, patch: { ein }, continues })}
      />
      <SavedSelect<GroupMember['status']>
        label="Member status"
        w={120}
        value={member.status}
        choices={[
          { value: 'A', label: 'Active' },
          { value: 'O', label: 'Omit' },
        ]}
        onSave={(status) => save('groupMember.update', { memberId, patch: { status } })}
      />
    </FieldRow>
  );
}

function NewMemberDialog({ employerId, onClose }: { employerId: number; onClose: () => void }): ReactElement {
  const name = useEntry(parseRequiredText);
  const ein = useEntry(parseEin);
  async function add(): Promise<void> {
    const entered = checkEntries({ name, ein });
    if (entered) await save('groupMember.add', { employerId, ...entered }).then(onClose);
  }
  return (
    <FormDialog title="Add a member of the group" submitLabel="Add" onSubmit={add} onClose={onClose}>
      <TextInput label="Legal name" data-autofocus {...name.input} />
      <TextInput label="EIN" placeholder="00-0000000" {...ein.input} />
    </FormDialog>
  );
}

export function GroupMembers({ setup: { employer, groupMembers } }: { setup: EmployerSetup }): ReactElement {
  const [isAdding, setAdding] = useState(false);
  const applies = employer.authoritative && employer.aggregatedGroup;
  return (
    <Section
      title="Part IV: Other members of the group"
      description={
        applies
          ? 'Largest first. Set a member listed in error to Omit.'
          : 'Filed only when lines 19 and 21 are checked.'
      }
      actions={
        <AddButton name="groupMembers" disabled={!applies} onClick={() => setAdding(true)}>
          Add a member
        </AddButton>
      }
    >
      {groupMembers.map((member) => (
        <MemberRow key={member.id} member={member} />
      ))}
      {applies && groupMembers.length === 0 && (
        <Text size="sm">None are listed yet. The IRS expects at least one.</Text>
      )}
      {isAdding && <NewMemberDialog employerId={employer.id} onClose={() => setAdding(false)} />}
    </Section>
  );
}
