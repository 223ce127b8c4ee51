import type { CarrierProfile } from '../../model/carriers/carrier-profiles.ts';
import { ACTIONS, NO_TERMS, type MemberRecord, type StatedLine } from '../../model/carriers/carriers.ts';
import { addDays, formatDate, monthOf, type CalendarDate } from '../../model/values/dates.ts';
import { monthName } from '../../model/values/months.ts';
import type { Doubt } from './replay-state.ts';

export const MEDICAL = 'medical';
/** The kind of a statement about every line that the person has. */
export const EVERY_KIND = '*';

/** What a record says of one line, once the profile has been applied: `end` is the last day covered. */
export interface Statement extends StatedLine {
  kind: string;
  isCovered: boolean;
  /** The coverage never began. */
  isVoid: boolean;
}

export function isEnding(action: string): boolean {
  return action === ACTIONS.end || action === ACTIONS.delete;
}

function lastDayCovered(end: CalendarDate, { endDate }: CarrierProfile, doubt: Doubt): CalendarDate {
  const isFirst = end.endsWith('-01');
  if (endDate === 'day-after' || (endDate === 'first-is-day-after' && isFirst)) return addDays(end, -1);
  if (endDate === 'unstated' && isFirst) {
    doubt(
      `Coverage ends on ${formatDate(end)}. That was taken as the last day covered, so all of ${monthName(monthOf(end))} counts. If the sender means the first day not covered, import the file again with a profile that says so.`,
    );
  }
  return end;
}

export function kindOf(
  { line, planCode, group }: StatedLine,
  profile: CarrierProfile,
  doubt?: Doubt,
): string {
  const other = profile.otherPlans.find((code) => planCode.startsWith(code) || group.startsWith(code));
  if (other !== undefined) return profile.otherLines.includes(line) ? line : other;
  if (profile.medicalLines.includes(line) || profile.medicalPlans.some((code) => planCode.startsWith(code)))
    return MEDICAL;
  if (!profile.otherLines.includes(line)) {
    doubt?.(
      `The line of insurance ${line || '(blank)'} was not counted as medical. If it is, copy the profile and add it to the medical lines or plans.`,
    );
  }
  return line;
}

/** A line that ends with no end date is taken off from the day of the change. */
function undatedEnd(changedOn: CalendarDate | null, doubt: Doubt): CalendarDate | null {
  doubt(
    changedOn === null
      ? 'The record ends coverage but gives no date, so nothing was ended. Ask the sender for the date.'
      : `The record ends coverage but gives no end date. It was ended the day before the change of ${formatDate(changedOn)}.`,
  );
  return changedOn && addDays(changedOn, -1);
}

function isVoided(start: CalendarDate, given: CalendarDate, profile: CarrierProfile, doubt: Doubt): boolean {
  if (given < addDays(start, -1))
    doubt(
      `Coverage ends on ${formatDate(given)}, before its start on ${formatDate(start)}, so that start was not used.`,
    );
  if (given !== start) return given < start;
  if (profile.sameDay === 'unstated') {
    doubt(
      `Coverage starts and ends on ${formatDate(start)}. That one day earns the month. If the sender means a void, import the file again with a profile that says so.`,
    );
  }
  return profile.sameDay === 'void';
}

function interpretLine(
  line: StatedLine,
  record: MemberRecord,
  profile: CarrierProfile,
  doubt: Doubt,
): Statement | null {
  const { eligibleTo } = record;
  const start = line.start ?? (profile.eligibilityIsCoverage ? record.eligibleFrom : null);
  const given =
    line.end ?? (eligibleTo !== null && (start === null || start <= eligibleTo) ? eligibleTo : null);
  const statement: Statement = {
    ...line,
    kind: kindOf(line, profile, doubt),
    isCovered: !record.isSubscriber || !profile.dependentOnlyTiers.includes(line.tier),
    isVoid: false,
    start,
    end: null,
  };
  if (profile.cobraMark !== '' && line.planCode.startsWith(profile.cobraMark, 10))
    statement.benefitStatus = 'C';
  if (start !== null && line.action === ACTIONS.delete && given === null && line.changedOn === null)
    return { ...statement, isVoid: true, end: addDays(start, -1) };
  if (given === null) {
    // Some senders cross their action codes, so a start date with no end counts for more than an 024.
    if (!isEnding(line.action) || (start !== null && line.changedOn === null && !isEnding(record.action)))
      return statement;
    statement.end = undatedEnd(line.changedOn ?? record.changedOn, doubt);
    statement.isVoid = start !== null && statement.end !== null && statement.end < start;
    return statement.end === null ? null : statement;
  }
  if (start !== null && given <= start && isVoided(start, given, profile, doubt))
    return { ...statement, isVoid: true, end: given < start ? given : addDays(start, -1) };
  statement.end = lastDayCovered(given, profile, doubt);
  statement.isVoid = start !== null && statement.end < start;
  return statement;
}

function wholePerson(record: MemberRecord, profile: CarrierProfile, doubt: Doubt): Statement | null {
  const { action, changedOn, lines } = record;
  const isBare = lines.length === 0;
  const given = record.eligibleTo ?? (isBare && profile.deathDateIsEnd ? record.details.deathDate : null);
  const whole = {
    ...NO_TERMS,
    kind: EVERY_KIND,
    action,
    changedOn,
    isCovered: true,
    isVoid: false,
    start: null,
  };
  if (given !== null) return { ...whole, end: lastDayCovered(given, profile, doubt) };
  if (!isBare) return null;
  if (action === ACTIONS.reinstate) return { ...whole, end: null };
  if (!isEnding(action) || record.details.deathDate !== null) return null;
  const end = undatedEnd(changedOn, doubt);
  return end && { ...whole, end };
}

export function interpret(record: MemberRecord, profile: CarrierProfile, doubt: Doubt): Statement[] {
  const statements = record.lines.map((line) => interpretLine(line, record, profile, doubt));
  statements.push(wholePerson(record, profile, doubt));
  return statements.filter((statement) => statement !== null);
}
