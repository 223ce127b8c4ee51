import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function RosterScreen(): ReactElement {
  return <Screen title="Roster">{null}</Screen>;
}
