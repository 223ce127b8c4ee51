import { Option, type Command } from 'commander';
import { parseStatus, type Status } from '../../core/model/aca-file/codes.ts';
import { LEVELS, type ExceptionCriteria } from '../../core/model/exceptions.ts';
import { parseMonth } from '../../core/model/values/months.ts';
import { readWith } from './options.ts';
import { listOf } from './roster-filter.ts';

export interface CriteriaFlags extends Pick<ExceptionCriteria, 'month' | 'allMonths' | 'level' | 'search'> {
  status?: Status[];
}

export function addCriteriaOptions(command: Command): Command {
  return command
    .option('--status <list>', 'only employees with these ACA statuses: A, I, N, O, T', listOf(parseStatus))
    .option('--month <month>', 'check this month alone', readWith(parseMonth))
    .addOption(new Option('--all-months', 'also check the months that have not come yet').conflicts('month'))
    .addOption(new Option('--level <level>', 'only exceptions of this level').choices(Object.keys(LEVELS)))
    .option('--search <text>', 'only exceptions of this name, employee number or ACA number');
}

export function criteriaFrom({ status, month, allMonths, level, search }: CriteriaFlags): ExceptionCriteria {
  return { statuses: status, month, allMonths, level, search };
}
