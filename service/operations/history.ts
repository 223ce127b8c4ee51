import { z } from 'zod';
import { changesToEmployee, summarizeChangeSet } from '../../core/store/describe-changes.ts';
import {
  countHistory,
  historyOfEmployee,
  latestUndoable,
  listHistory,
  restoreToReverse,
  undoLatest,
} from '../../core/store/history.ts';
import { job, query, write } from '../operation.ts';
import * as given from './inputs.ts';

const offset = z.int().min(0).default(0);

export const historyOperations = {
  'history.list': query(z.object({ offset, limit: z.int().min(1).optional() }), (input, { store }) => ({
    offset: input.offset,
    rows: listHistory(store, input.offset, input.limit ?? -1),
    total: countHistory(store),
    canReverseRestore: restoreToReverse(store) !== null,
    nextToUndo: latestUndoable(store) ?? null,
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
    z.object({ expectedId: given.id.optional(), dryRun: z.boolean().optional() }),
    (input, { store }) => undoLatest(store, input.expectedId, input.dryRun),
  ),
};
