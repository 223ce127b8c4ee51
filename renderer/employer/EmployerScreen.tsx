import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function EmployerScreen(): ReactElement {
  return <Screen title="Employer">{null}</Screen>;
}
