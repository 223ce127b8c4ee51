import type { Command } from 'commander';
import type { Parser } from '../../core/model/values/parsed.ts';
import type { RosterFilter } from '../../core/model/facts/roster-filter.ts';
import { parseExpectedStatus, parsePayType, parseRosterStatus } from '../../core/model/facts/roster.ts';
import { parseRequiredText } from '../../core/model/values/text.ts';
import { readWith } from './options.ts';

/** A comma-separated list. The option may also be repeated. */
export function listOf<T>(parse: Parser<T>): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, ...text.split(',').map(readWith(parse))];
}

export function addRosterFilterOptions(command: Command): Command {
  const codes = listOf(parseRequiredText);
  return command
    .option('--payrolls <list>', 'only these payrolls, separated by commas', codes)
    .option('--locations <list>', 'only these locations', codes)
    .option(
      '--full-part <list>',
      'only these of FT, PT, V (variable), S (seasonal)',
      listOf(parseExpectedStatus),
    )
    .option('--pay-types <list>', 'only H (hourly) or S (salaried)', listOf(parsePayType))
    .option('--statuses <list>', 'only A (active) or T (terminated) on the roster', listOf(parseRosterStatus))
    .option('--misc-codes <list>', 'only these misc codes', codes)
    .option('--frequencies <list>', 'only these pay frequencies', codes)
    .option('--groups <list>', 'only these groups', codes);
}

/** Picks the filter out of a command's options. */
export function rosterFilterFrom(options: RosterFilter): RosterFilter {
  const { payrolls, locations, fullPart, payTypes, statuses, miscCodes, frequencies, groups } = options;
  return { payrolls, locations, fullPart, payTypes, statuses, miscCodes, frequencies, groups };
}
