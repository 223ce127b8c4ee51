import type { Command } from 'commander';
import { formatDate, parseDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import { parseSsn, type Ssn } from '../../../core/model/values/identifiers.ts';
import type { InputOf } from '../../operations/index.ts';
import { example, readWith } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import { EVERY_ROW, printTable } from '../print-table.ts';
import type { Session } from '../session.ts';
import { readNumber, withPlacement } from './carrier-setup.ts';

type Texts<Key extends string> = Partial<Record<Key, string>>;
type MemberFlags = Texts<
  'first' | 'middle' | 'last' | 'sex' | 'relationship' | 'maritalStatus' | 'employmentStatus'
> &
  Texts<
    'cobraEvent' | 'memberId' | 'phone' | 'address1' | 'address2' | 'city' | 'state' | 'zip' | 'country'
  > &
  Texts<'line' | 'plan' | 'tier' | 'benefitStatus' | 'group' | 'division' | 'policy' | 'category'> &
  Partial<Record<'hireDate' | 'deathDate' | 'start' | 'end', CalendarDate | ''>> & {
    subscriber?: Ssn;
    ssn?: Ssn;
    birthDate?: CalendarDate;
    clearLines?: boolean;
  };

function memberInput(flags: MemberFlags, command: Command): InputOf<'carrier.saveMember'> {
  const { first, middle, last, address1, address2, city, state, zip, country, line, ...rest } = flags;
  const { sex, maritalStatus, employmentStatus, cobraEvent, memberId, phone, tier, benefitStatus } = rest;
  const { group, division, policy, category } = rest;
  const date = (given: CalendarDate | '' | undefined): CalendarDate | null | undefined =>
    given === '' ? null : given;
  const terms = {
    planCode: rest.plan,
    start: date(rest.start),
    end: date(rest.end),
    tier,
    benefitStatus,
    group,
    division,
    policy,
    category,
  };
  if (line === undefined && Object.values(terms).some((value) => value !== undefined))
    command.error('error: a plan, dates or codes need --line, such as HLT, DEN or VIS', { exitCode: 2 });
  return {
    subscriberSsn: rest.subscriber,
    ssn: rest.ssn,
    birthDate: rest.birthDate,
    name: Object.fromEntries(
      Object.entries({ first, middle, last }).filter(([, part]) => part !== undefined),
    ),
    details: {
      sex,
      maritalStatus,
      employmentStatus,
      cobraEvent,
      memberId,
      phone,
      relationshipCode: rest.relationship,
      hireDate: date(rest.hireDate),
      deathDate: date(rest.deathDate),
      address: { line1: address1, line2: address2, city, state, zip, country },
    },
    lines: line === undefined ? [] : [{ ...terms, line }],
    onlyTheseLines: rest.clearLines,
  };
}

export function addMemberCommands(carrier: Command, session: Session): void {
  carrier
    .command('members')
    .description('list the plan members, each with a number')
    .argument('[search...]', 'part of a name, or the last four digits of an SSN')
    .addHelpText('after', example('carrier members hale'))
    .action(async (words: string[]) => {
      const { rows } = await session.call('carrier.members', {
        ein: session.ein,
        search: words.join(' '),
        ...EVERY_ROW,
      });
      if (rows.length === 0) return console.error('No plan member matches.');
      printTable([
        ['Number', 'Name', 'Subscriber', 'Birth date', 'Sex', 'Coverage'],
        ...rows.map((row) => [
          String(row.id),
          row.name,
          row.subscriber,
          row.birthDate ? formatDate(row.birthDate) : '',
          row.sex,
          row.coverage,
        ]),
      ]);
    });

  const dateOrNone = (text: string): string => text && readWith(parseDate)(text);
  const member = carrier
    .command('member')
    .description('enter what a carrier needs to know of one member; "" empties a value')
    .argument('[number]', 'the number in the list of members', readNumber)
    .option(
      '--subscriber <ssn>',
      'in place of the number: find or add the person in this family',
      readWith(parseSsn),
    )
    .option('--ssn <ssn>', 'the person’s own SSN', readWith(parseSsn))
    .option('--first <name>', 'the first name')
    .option('--middle <name>', 'the middle name')
    .option('--last <name>', 'the last name')
    .option('--birth-date <date>', 'the birth date', readWith(parseDate))
    .option('--sex <code>', 'F, M or U')
    .option('--relationship <code>', '01 spouse, 53 partner, 19 child, 17 stepchild, and others of X12’s')
    .option('--marital-status <code>', 'I single, M married, D divorced, and others of X12’s')
    .option('--employment-status <code>', 'FT, PT, AC, L1 on leave, RT retired or TE')
    .option('--cobra-event <code>', '1 end of employment, 2 cut in hours, 4 death, 5 divorce, up to 7')
    .option('--member-id <id>', 'the carrier’s ID for the person')
    .option('--hire-date <date>', 'for a subscriber who is not on the roster', dateOrNone)
    .option('--death-date <date>', 'the date of death', dateOrNone)
    .option('--phone <phone>', 'the home phone')
    .option('--address1 <street>', 'an address in place of the roster’s or the subscriber’s')
    .option('--address2 <street>', 'its second line')
    .option('--city <city>', 'its city')
    .option('--state <state>', 'its state')
    .option('--zip <zip>', 'its ZIP code')
    .option('--country <country>', 'its country')
    .option(
      '--line <line>',
      'a line of coverage, such as DEN or VIS; or HLT, for codes that differ from the plan’s',
    )
    .option('--plan <plan>', 'the name of a plan that is not medical')
    .option('--start <date>', 'the line’s first day', dateOrNone)
    .option('--end <date>', 'the line’s last day', dateOrNone)
    .option('--tier <code>', 'in place of the tier that is worked out, such as FAM')
    .option('--benefit-status <code>', 'A active, C COBRA or S survivor');
  withPlacement(member)
    .option('--clear-lines', 'first remove the lines that were typed')
    .addHelpText('after', example('carrier member 12 --sex F --line VIS --start 01/01/2027'))
    .action(async (memberId: number | undefined, flags: MemberFlags, command: Command) => {
      const input = { ...memberInput(flags, command), memberId, ein: session.ein };
      printChanges((await session.call('carrier.saveMember', input)).summary);
    });
}
