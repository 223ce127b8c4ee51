import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { save } from '../api/saves.ts';

type EditEmployer = (
  patch: InputOf<'employer.update'>['patch'],
  continues?: number | null,
) => Promise<ResultOf<'employer.update'>>;

export function employerEditor(employerId: number): EditEmployer {
  return (patch, continues) => save('employer.update', { employerId, patch, continues });
}
