import type { CarrierTab } from '../carrier-tab.ts';
import { AnswersTab } from './AnswersTab.tsx';
import { ConnectionsTab } from './ConnectionsTab.tsx';
import { MembersTab } from './MembersTab.tsx';
import { SendTab } from './SendTab.tsx';

export const OUTBOUND_TABS: readonly CarrierTab[] = [
  { value: 'send', label: 'Send', Panel: SendTab },
  { value: 'answers', label: 'Answers and payments', Panel: AnswersTab },
  { value: 'connections', label: 'Connections', Panel: ConnectionsTab },
  { value: 'members', label: 'Members', Panel: MembersTab },
];
