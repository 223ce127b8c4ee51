import { Button, Flex, NavLink, Paper, Table } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import {
  profileLabel,
  profileRules,
  type CarrierProfile,
} from '../../core/model/carriers/carrier-profiles.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Section } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { ProfileDialog } from './ProfileDialog.tsx';

interface Props {
  profile: CarrierProfile;
  isOwn: boolean;
  onSaved: (name: string) => void;
}

function Profile({ profile, isOwn, onSaved }: Props): ReactElement {
  const [editing, setEditing] = useState<'copy' | 'change' | null>(null);
  const removal = usePreview('carrier.removeProfile');
  const actions = (
    <>
      {isOwn && (
        <>
          <Button variant="default" onClick={() => removal.open({ name: profile.name })}>
            Remove…
          </Button>
          <Button variant="default" onClick={() => setEditing('change')}>
            Edit…
          </Button>
        </>
      )}
      <Button variant="default" onClick={() => setEditing('copy')}>
        Copy…
      </Button>
    </>
  );
  return (
    <Section
      title={profileLabel(profile.name)}
      description={`How this source’s files are read. ${isOwn ? 'It is your own profile.' : 'To read them another way, copy it.'}`}
      actions={actions}
    >
      <Table aria-label="Rules" layout="fixed" verticalSpacing={3}>
        <Table.Tbody>
          {profileRules(profile)
            .filter(({ rule, value }) => value !== '' && rule !== 'title')
            .map(({ rule, label, value }) => (
              <Table.Tr key={rule}>
                <Table.Th scope="row" w={420} pl={0} fw={400} fz="sm" c="dimmed">
                  {label}
                </Table.Th>
                <Table.Td>{value}</Table.Td>
              </Table.Tr>
            ))}
        </Table.Tbody>
      </Table>
      {editing && (
        <ProfileDialog
          profile={profile}
          isCopy={editing === 'copy'}
          onSaved={onSaved}
          onClose={() => setEditing(null)}
        />
      )}
      {removal.dialog}
    </Section>
  );
}

export function ProfilesTab(): ReactElement {
  const [name, setName] = useState('');
  return (
    <Loaded query={useOperation('carrier.profiles', {})}>
      {(profiles) => {
        const chosen = profiles.find(({ profile }) => profile.name === name) ?? profiles[0];
        return (
          <Flex gap="sm" align="flex-start">
            <Paper component="nav" aria-label="Profiles" withBorder p={4} w={290} flex="none">
              {profiles.map(({ profile, isOwn }) => (
                <NavLink
                  key={profile.name}
                  component="button"
                  py={5}
                  label={isOwn ? `${profile.name} (yours)` : profile.title}
                  active={profile === chosen?.profile}
                  aria-current={profile === chosen?.profile}
                  onClick={() => setName(profile.name)}
                />
              ))}
            </Paper>
            <div style={{ flex: 1 }}>{chosen && <Profile {...chosen} onSaved={setName} />}</div>
          </Flex>
        );
      }}
    </Loaded>
  );
}
