import type { CoveredIndividual, Employee } from './employee.ts';
import type { Employer, GroupMember, Provider } from './employer.ts';
import type { SpellingOverride } from '../values/irs-spelling.ts';

export interface Household {
  employee: Employee;
  /** In sequence order, Omit included. */
  covered: readonly CoveredIndividual[];
}

/** An employer with the records that all its forms share. */
export interface EmployerSetup {
  employer: Employer;
  providers: readonly Provider[];
  groupMembers: readonly GroupMember[];
  spellings?: readonly SpellingOverride[];
}

/** Everything kept for one EIN and year. Returns, checks and reports are pure functions of this. */
export interface AcaFile extends EmployerSetup {
  /** In name order, Omit included. */
  households: readonly Household[];
}
