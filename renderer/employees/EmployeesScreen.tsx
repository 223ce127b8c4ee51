import type { ReactElement } from 'react';
import { Screen } from '../components/Screen.tsx';

export function EmployeesScreen(): ReactElement {
  return <Screen title="Employees">{null}</Screen>;
}
