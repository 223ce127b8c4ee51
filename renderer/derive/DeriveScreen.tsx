import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function DeriveScreen(): ReactElement {
  return <Screen title="Derive">{null}</Screen>;
}
