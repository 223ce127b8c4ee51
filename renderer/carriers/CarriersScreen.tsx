import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function CarriersScreen(): ReactElement {
  return <Screen title="Carriers">{null}</Screen>;
}
