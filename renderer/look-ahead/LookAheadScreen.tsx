import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function LookAheadScreen(): ReactElement {
  return <Screen title="LookAhead">{null}</Screen>;
}
