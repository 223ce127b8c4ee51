import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function SafetyScreen(): ReactElement {
  return <Screen title="Safety">{null}</Screen>;
}
