import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function HomeScreen(): ReactElement {
  return <Screen title="Home">{null}</Screen>;
}
