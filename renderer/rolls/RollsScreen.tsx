import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function RollsScreen(): ReactElement {
  return <Screen title="Rolls">{null}</Screen>;
}
