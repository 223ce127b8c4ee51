import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function MonthViewScreen(): ReactElement {
  return <Screen title="MonthView">{null}</Screen>;
}
