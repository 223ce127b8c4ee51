import { Tabs } from '@mantine/core';
import type { ComponentType, ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { taxYear } from '../../core/model/tax-years.ts';
import { Screen } from '../components/Screen.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { ChangesSinceFiling } from './Changes.tsx';
import { SchemaPackages } from './SchemaPackages.tsx';
import { Send } from './Send.tsx';
import { Spellings } from './Spellings.tsx';
import { SsnRequests } from './SsnRequests.tsx';
import { TransmissionScreen } from './TransmissionScreen.tsx';
import { TransmitterForm } from './TransmitterForm.tsx';

interface Tab {
  value: string;
  label: string;
  component: ComponentType;
  /** Its list scrolls by itself. */
  fill?: boolean;
}

const SEND: Tab = { value: 'send', label: 'Send', component: Send };
const TABS: readonly Tab[] = [
  SEND,
  { value: 'transmitter', label: 'Transmitter', component: TransmitterForm },
  { value: 'spellings', label: 'IRS spelling', component: Spellings, fill: true },
  { value: 'changes', label: 'Changes since filing', component: ChangesSinceFiling, fill: true },
  { value: 'requests', label: 'Name and SSN requests', component: SsnRequests, fill: true },
  { value: 'schema', label: 'IRS schema', component: SchemaPackages },
];

export function FilingScreen(): ReactElement {
  const { taxYear: year } = useEmployer();
  const [search, setSearch] = useSearchParams();
  const transmission = Number(search.get('transmission'));
  if (transmission > 0) return <TransmissionScreen key={transmission} id={transmission} />;

  const tab = TABS.find(({ value }) => value === search.get('tab')) ?? SEND;
  return (
    <Screen
      title="E-file"
      description={`ACA Desk writes the files, and you upload them to the IRS’s AIR site. Forms for ${year} are due by ${formatDate(taxYear(year).efileBy)}.`}
      fill={tab.fill}
    >
      <Tabs
        value={tab.value}
        onChange={(value) => setSearch(value ? { tab: value } : {}, { replace: true })}
        display="contents"
      >
        <Tabs.List>
          {TABS.map(({ value, label }) => (
            <Tabs.Tab key={value} value={value}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab.value} display="contents">
          <tab.component />
        </Tabs.Panel>
      </Tabs>
    </Screen>
  );
}
