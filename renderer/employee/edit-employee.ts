import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { save } from '../api/saves.ts';

export type EmployeeView = ResultOf<'employee.get'>;

export function employeeEditor(
  employeeId: number,
): (
  patch: InputOf<'employee.update'>['patch'],
  continues?: number | null,
) => Promise<ResultOf<'employee.update'>> {
  return (patch, continues) => save('employee.update', { employeeId, patch, continues });
}
