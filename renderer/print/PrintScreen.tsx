import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function PrintScreen(): ReactElement {
  return <Screen title="Print">{null}</Screen>;
}
