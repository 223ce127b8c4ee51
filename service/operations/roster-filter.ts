import { z } from 'zod';
import { parseExpectedStatus, parsePayType, parseRosterStatus } from '../../core/model/facts/roster.ts';
import { parsedBy, text } from './inputs.ts';

/** Parses to a `RosterFilter`. */
export const rosterFilter = z
  .object({
    payrolls: z.array(text),
    locations: z.array(text),
    fullPart: z.array(parsedBy(parseExpectedStatus)),
    payTypes: z.array(parsedBy(parsePayType)),
    statuses: z.array(parsedBy(parseRosterStatus)),
    miscCodes: z.array(text),
    frequencies: z.array(text),
    groups: z.array(text),
  })
  .partial()
  .default({});
