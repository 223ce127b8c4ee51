import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function ProvidersScreen(): ReactElement {
  return <Screen title="Providers">{null}</Screen>;
}
