import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function PlansScreen(): ReactElement {
  return <Screen title="Plans">{null}</Screen>;
}
