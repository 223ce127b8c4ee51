import { createContext, use } from 'react';
import type { ResultOf } from '../../service/operations/index.ts';

export type Overview = ResultOf<'app.overview'>;
export type EmployerChoice = Overview['employers'][number];

export interface Workspace {
  overview: Overview;
  /** `null` until the first employer is set up. */
  employer: EmployerChoice | null;
  chooseEmployer: (id: number) => void;
}

export const WorkspaceContext = createContext<Workspace | null>(null);

export function useWorkspace(): Workspace {
  const workspace = use(WorkspaceContext);
  if (!workspace) throw new Error('useWorkspace is used outside App.');
  return workspace;
}

/** The employer and year chosen in the header. A screen starts afresh when another is chosen. */
export function useEmployer(): EmployerChoice {
  const { employer } = useWorkspace();
  if (!employer) throw new Error('This screen needs an employer.');
  return employer;
}
