import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function ReportsScreen(): ReactElement {
  return <Screen title="Reports">{null}</Screen>;
}
