import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { Screen } from '../components/Screen.tsx';
import { Tabbed, type Tab } from '../components/Tabbed.tsx';
import { CompareTab } from './CompareTab.tsx';
import { FilesTab } from './FilesTab.tsx';
import { ImportTab } from './ImportTab.tsx';
import { AnswersTab } from './outbound/AnswersTab.tsx';
import { ConnectionsTab } from './outbound/ConnectionsTab.tsx';
import { MembersTab } from './outbound/MembersTab.tsx';
import { SendTab } from './outbound/SendTab.tsx';
import { ProfilesTab } from './ProfilesTab.tsx';

/** Reading and then sending, each in the order of its work. */
const TABS: readonly Tab[] = [
  { id: 'import', label: 'Import', content: <ImportTab /> },
  { id: 'files', label: 'Files and months', content: <FilesTab /> },
  { id: 'compare', label: 'Compare a roster', content: <CompareTab /> },
  { id: 'profiles', label: 'Profiles', content: <ProfilesTab /> },
  { id: 'connections', label: 'Connections', content: <ConnectionsTab /> },
  { id: 'members', label: 'Members', content: <MembersTab /> },
  { id: 'send', label: 'Send', content: <SendTab /> },
  { id: 'answers', label: 'Answers and payments', content: <AnswersTab /> },
];

export function CarriersScreen(): ReactElement {
  const fill = useSearchParams()[0].get('tab') === 'members';
  return (
    <Screen
      title="Carrier files"
      description="Read enrollment files, so that covered months need not be typed. Write them for your carriers, and open their answers."
      fill={fill}
    >
      <Tabbed tabs={TABS} fill={fill} />
    </Screen>
  );
}
