import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function EmployeeScreen(): ReactElement {
  return <Screen title="Employee">{null}</Screen>;
}
