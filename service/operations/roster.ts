import { z } from 'zod';
import { rosterCodes } from '../../core/store/roster.ts';
import { job } from '../operation.ts';
import { ein } from './inputs.ts';

export const rosterOperations = {
  'roster.codes': job(z.object({ ein: ein.optional() }), (input, { store }) => rosterCodes(store, input.ein)),
};
