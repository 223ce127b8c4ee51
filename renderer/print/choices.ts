import {
  AUDIENCES,
  type Audience,
  type Copy,
  type PrintLayout,
  type PrintOrder,
} from '../../core/model/outputs/printing.ts';
import type { InputOf } from '../../service/operations/index.ts';
import type { EmployerChoice } from '../shell/workspace.tsx';
import type { Person } from '../fields/PersonPicker.tsx';

export const WHO = { ...AUDIENCES, selection: 'People I choose' };
export const WHO_OR_1094C = { ...WHO, transmittal: 'Nobody: a corrected 1094-C' };

/** What the clerk has chosen on the Forms screen. */
export interface Choices {
  who: keyof typeof WHO_OR_1094C;
  people: Person[];
  restartFrom: Person | null;
  order: PrintOrder;
  layout: PrintLayout;
  copy: Copy;
  duplex: boolean;
  fullSsn: boolean;
  corrected: boolean;
  draftMark: boolean;
}

export function firstChoices(only: string | null): Choices {
  return {
    who: only !== null && Object.hasOwn(AUDIENCES, only) ? (only as Audience) : 'everyone',
    people: [],
    restartFrom: null,
    order: 'name',
    layout: 'standard',
    copy: 'recipient',
    duplex: false,
    fullSsn: false,
    corrected: false,
    draftMark: true,
  };
}

export function runInput(
  { ein, taxYear }: EmployerChoice,
  { who, people, restartFrom, ...rest }: Choices,
): InputOf<'print.plan'> {
  if (who === 'transmittal') return { ein, taxYear, ...rest, corrected1094: true };
  const whom = who === 'selection' ? { people: people.map(({ acaNumber }) => acaNumber) } : { audience: who };
  return { ein, taxYear, ...rest, ...whom, restartFrom: restartFrom?.acaNumber };
}
