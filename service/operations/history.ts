import { z } from 'zod';
import { formatEin } from '../../core/model/values/identifiers.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { einsChanged } from '../../core/store/journal/change-scope.ts';
import { changesToEmployee, summarizeChangeSet } from '../../core/store/journal/describe-changes.ts';
import {
  countHistory,
  historyOfEmployee,
  latestUndoable,
  listHistory,
  restoreToReverse,
  undoLatest,
} from '../../core/store/journal/history.ts';
import { job, query, write } from '../operation.ts';
import * as given from './inputs.ts';

const { offset } = given.page;

export const historyOperations = {
  'history.list': query(z.object({ offset, limit: z.int().min(1).optional() }), (input, { store }) => ({
    offset: input.offset,
    rows: listHistory(store, input.offset, input.limit ?? -1),
    total: countHistory(store),
    canReverseRestore: restoreToReverse(store) !== null,
    nextToUndo: latestUndoable(store) ?? null,
  })),

  /** Leaves out what concerns other employers alone. */
  'history.ofEmployer': job(z.object({ ein: given.ein }), ({ ein }, { store }) => ({
    rows: listHistory(store, 0, -1).filter(({ id }) => {
      const eins = einsChanged(store, id);
      return eins.size === 0 || eins.has(ein);
    }),
  })),

  'history.changes': job(z.object({ changeSetId: given.id, offset }), (input, { store }) =>
    summarizeChangeSet(store, input.changeSetId, input.offset),
  ),

  'history.ofEmployee': query(z.object({ employeeId: given.id }), ({ employeeId }, { store }) =>
    historyOfEmployee(store, employeeId).map((entry) => ({
      ...entry,
      rows: changesToEmployee(store, entry.id, employeeId),
    })),
  ),

  'history.undo': write(
    z.object({ expectedId: given.id.optional(), ein: given.ein.optional(), dryRun: z.boolean().optional() }),
    ({ expectedId, ein, dryRun }, { store, progress }) => {
      const latest = ein && latestUndoable(store);
      const other = latest && [...einsChanged(store, latest.id)].find((one) => one !== ein);
      if (latest && other)
        throw new Refusal(
          `The latest change, “${latest.title}”, concerns EIN ${formatEin(other)}. Changes are undone whole and newest first, so leave out --ein to undo it.`,
        );
      return undoLatest(store, { expectedId: expectedId ?? latest?.id, dryRun, progress });
    },
  ),
};
