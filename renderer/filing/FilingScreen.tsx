import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function FilingScreen(): ReactElement {
  return <Screen title="Filing">{null}</Screen>;
}
