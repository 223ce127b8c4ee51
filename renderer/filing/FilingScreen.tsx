import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { taxYear } from '../../core/model/tax-years.ts';
import { Screen } from '../components/Screen.tsx';
import { Tabbed, type Tab } from '../components/Tabbed.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { ChangesSinceFiling } from './Changes.tsx';
import { SchemaPackages } from './SchemaPackages.tsx';
import { Send } from './Send.tsx';
import { Spellings } from './Spellings.tsx';
import { SsnRequests } from './SsnRequests.tsx';
import { TransmissionScreen } from './TransmissionScreen.tsx';
import { TransmitterForm } from './TransmitterForm.tsx';

/** `fill` is for a list that scrolls by itself. */
const TABS: readonly (Tab & { fill?: boolean })[] = [
  { id: 'send', label: 'Send', content: <Send /> },
  { id: 'transmitter', label: 'Transmitter', content: <TransmitterForm /> },
  { id: 'spellings', label: 'IRS spelling', content: <Spellings />, fill: true },
  { id: 'changes', label: 'Changes since filing', content: <ChangesSinceFiling />, fill: true },
  { id: 'requests', label: 'Name and SSN requests', content: <SsnRequests />, fill: true },
  { id: 'schema', label: 'IRS schema', content: <SchemaPackages /> },
];

export function FilingScreen(): ReactElement {
  const { taxYear: year } = useEmployer();
  const [search] = useSearchParams();
  const transmission = Number(search.get('transmission'));
  if (transmission > 0) return <TransmissionScreen key={transmission} id={transmission} />;

  const fill = TABS.find(({ id }) => id === search.get('tab'))?.fill ?? false;
  return (
    <Screen
      title="E-file"
      description={`ACA Desk writes the files, and you upload them to the IRS’s AIR site. Forms for ${year} are due by ${formatDate(taxYear(year).efileBy)}.`}
      fill={fill}
    >
      <Tabbed tabs={TABS} fill={fill} />
    </Screen>
  );
}
