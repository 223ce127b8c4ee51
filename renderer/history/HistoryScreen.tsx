import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function HistoryScreen(): ReactElement {
  return <Screen title="History">{null}</Screen>;
}
