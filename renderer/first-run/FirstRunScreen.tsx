import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function FirstRunScreen(): ReactElement {
  return <Screen title="FirstRun">{null}</Screen>;
}
