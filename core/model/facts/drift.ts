import { oneOf, type Parser } from '../values/parsed.ts';

export const DRIFT_KINDS = {
  name: 'Name',
  address: 'Address',
  'birth-date': 'Birth date',
  'employee-number': 'Employee number',
  termination: 'Termination',
  rehire: 'Rehire',
} as const;
export type DriftKind = keyof typeof DRIFT_KINDS;
export const parseDriftKind: Parser<DriftKind> = oneOf('a kind of difference', DRIFT_KINDS);

/** One thing that the roster and the ACA file say differently about a person. */
export interface Drift {
  employeeId: number;
  acaNumber: number;
  workerId: number;
  person: string;
  kind: DriftKind;
  inAcaFile: string;
  onRoster: string;
}
