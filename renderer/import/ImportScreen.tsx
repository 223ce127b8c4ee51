import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function ImportScreen(): ReactElement {
  return <Screen title="Import">{null}</Screen>;
}
