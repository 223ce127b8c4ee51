import {
  AUDIENCES,
  type Audience,
  type Copy,
  type PrintLayout,
  type PrintOrder,
} from '../../core/model/printing.ts';
import type { InputOf } from '../../service/operations/index.ts';
import type { EmployerChoice } from '../shell/workspace.tsx';
import type { Person } from './PersonPicker.tsx';

export const WHO = { ...AUDIENCES, selection: 'People I choose' };

/** What the clerk has chosen on the Forms screen. */
export interface Choices {
  who: Audience | 'selection';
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
  const whom = who === 'selection' ? { people: people.map(({ acaNumber }) => acaNumber) } : { audience: who };
  return { ein, taxYear, ...rest, ...whom, restartFrom: restartFrom?.acaNumber };
}
