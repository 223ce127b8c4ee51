import type { Transmission } from '../../model/outputs/filing.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import type { Store } from '../../store/store.ts';
import { irsErrors, transmissions, type Submission } from '../../store/tables/filings.ts';
import { nextStepFor, type NextStep } from './progress.ts';
import { readSent, type Sent } from './sent.ts';

interface ListedSubmission extends Pick<
  Submission,
  'number' | 'ein' | 'employerName' | 'formCount' | 'answer'
> {
  isAuthoritative: boolean;
}

export interface ListedTransmission extends Omit<Transmission, 'manifest'>, NextStep {
  submissions: ListedSubmission[];
  errorCount: number;
}

function listed(store: Store, sent: readonly Sent[], transmission: Transmission): ListedTransmission {
  const { manifest: _, ...facts } = transmission;
  const own = sent.filter(({ transmissionId }) => transmissionId === transmission.id);
  return {
    ...facts,
    ...nextStepFor(store, sent, transmission, own),
    errorCount: store.count(irsErrors, { transmissionId: transmission.id }),
    submissions: own.map(({ number, ein, employerName, formCount, answer, transmittal }) => ({
      number,
      ein,
      employerName,
      formCount,
      answer,
      isAuthoritative: transmittal.member !== null,
    })),
  };
}

export function describeTransmission(store: Store, id: number): ListedTransmission {
  const transmission = store.get(transmissions, id);
  return listed(store, readSent(store, transmission.taxYear, transmission.isTest), transmission);
}

/** Oldest first. */
export function listTransmissions(store: Store, taxYear?: number, ein?: Ein): ListedTransmission[] {
  const groups = Map.groupBy(store.all(transmissions, { taxYear }), (one) => `${one.taxYear} ${one.isTest}`);
  return [...groups.values()]
    .flatMap((group) => {
      const sent = group.slice(0, 1).flatMap((first) => readSent(store, first.taxYear, first.isTest));
      const isWanted = ({ id }: Transmission): boolean =>
        ein === undefined ||
        sent.some((one) => one.transmissionId === id && [one.ein, one.employer?.ein].includes(ein));
      return group.filter(isWanted).map((transmission) => listed(store, sent, transmission));
    })
    .sort((a, b) => a.id - b.id);
}
