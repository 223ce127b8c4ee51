import { ACTIONS, NO_TERMS, type LineTerms } from '../../model/carriers/carriers.ts';
import { byStart, covers, startsAfter } from '../../model/facts/spans.ts';
import { keysOf } from '../../model/keys.ts';
import {
  addDays,
  daysBetween,
  firstDayOf,
  formatDate,
  monthOf,
  yearOf,
  type CalendarDate,
} from '../../model/values/dates.ts';
import { EVERY_KIND, isEnding, MEDICAL, type Statement } from './interpret.ts';
import { cut, noteVoid, type Doubt, type Line, type Person, type ReplayedFile } from './replay-state.ts';

/** Someone who is back within this many days was only left off a roster or two. */
const SHORT_GAP_DAYS = 28;

const TERMS = keysOf(NO_TERMS);

const MOST_TEXTS_SHARED = 10_000;
const sharedTexts = new Map<string, string>();

/** A large employer has few plans and dates, and a copy of each for every person would take tens of megabytes. */
function shared<Text extends string>(text: Text): Text {
  const known = sharedTexts.get(text) as Text | undefined;
  if (known !== undefined) return known;
  if (sharedTexts.size >= MOST_TEXTS_SHARED) sharedTexts.clear();
  sharedTexts.set(text, text);
  return text;
}

function agree(a: LineTerms, b: LineTerms, term: keyof LineTerms): boolean {
  return a[term] === '' || b[term] === '' || a[term] === b[term];
}

function isSamePlan(a: LineTerms, b: LineTerms): boolean {
  return agree(a, b, 'planCode') && agree(a, b, 'line');
}

/** Keeps the lines that agree with the statement on each term, unless that would leave none. */
function narrow(lines: Line[], statement: Statement, terms: readonly (keyof LineTerms)[]): Line[] {
  return terms.reduce((kept, term) => {
    const agreeing = kept.filter((line) => agree(line, statement, term));
    return agreeing.length > 0 ? agreeing : kept;
  }, lines);
}

/** Applies what one file says of one person to that person's lines. */
export class LineEditor {
  readonly #person: Person;
  readonly #file: ReplayedFile;
  readonly #doubt: Doubt;

  constructor(person: Person, file: ReplayedFile, doubt: Doubt) {
    this.#person = person;
    this.#file = file;
    this.#doubt = doubt;
  }

  apply(statement: Statement): void {
    const { start, end, kind } = statement;
    if (kind === EVERY_KIND)
      return end === null ? this.#reinstateAll(statement) : this.#endAll(statement, end);
    if (end === null) return start === null ? this.#restate(statement) : void this.#open(statement, start);
    if (statement.isVoid && kind === MEDICAL) noteVoid(this.#person, start);
    const opened = start === null || statement.isVoid ? undefined : this.#open(statement, start);
    this.#close(statement, end, opened);
  }

  /** The person's lines of one kind at this carrier, earliest first. */
  #own(kind: string): Line[] {
    const { carrier } = this.#file;
    return this.#person.lines
      .filter((line) => line.carrier === carrier && (kind === EVERY_KIND || line.kind === kind))
      .sort(byStart);
  }

  readonly #isUnlisted = (line: Line): boolean => line.listedIn !== this.#file;

  #list(line: Line): void {
    line.listedIn = this.#file;
    line.wasMissed = false;
    line.unconfirmedAfter = null;
  }

  #add(statement: Statement, start: CalendarDate | null): Line {
    const { kind, end } = statement;
    // prettier-ignore
    const added: Line = {
      line: shared(statement.line), planCode: shared(statement.planCode), tier: shared(statement.tier),
      group: shared(statement.group), division: shared(statement.division), policy: shared(statement.policy),
      category: shared(statement.category), benefitStatus: statement.benefitStatus, kind: shared(kind),
      start: start && shared(start), end: end && shared(end),
      carrier: this.#file.carrier, isMedical: kind === MEDICAL, isCovered: statement.isCovered,
      unconfirmedAfter: null, endedBy: end && 'file', listedIn: this.#file, wasMissed: false,
    };
    this.#person.lines = this.#person.lines.concat(added);
    return added;
  }

  /** Some senders keep sending the first day ever. That date then speaks of the line now in force. */
  #effectiveStart(own: Line[], statement: Statement, start: CalendarDate): CalendarDate {
    const { end, changedOn, action } = statement;
    const holders = own.filter(
      (line) => this.#isUnlisted(line) && line.start !== null && covers(line, start),
    );
    const holder = holders.findLast((line) => isSamePlan(line, statement)) ?? holders.at(-1);
    if (!holder) return start;
    const heldTo = action === ACTIONS.add || action === ACTIONS.reinstate ? null : holder.end;
    const successor = own.findLast(
      (line) => heldTo !== null && startsAfter(line, heldTo) && !startsAfter(line, end ?? this.#file.date),
    );
    const [current, from] = [successor ?? holder, successor?.start ?? start];
    if (isSamePlan(current, statement) && agree(current, statement, 'tier')) return from;
    if (changedOn !== null && changedOn > from && covers(statement, changedOn)) return changedOn;
    const thisMonth = firstDayOf(yearOf(this.#file.date), monthOf(this.#file.date));
    const flips = current.isCovered !== statement.isCovered && current.start === from;
    if (!flips || thisMonth <= from || !covers(statement, thisMonth) || isEnding(action)) return from;
    this.#doubt(
      `The tier now ${statement.isCovered ? 'covers' : 'leaves out'} the subscriber, but no date says since when. ${formatDate(thisMonth)} was used.`,
    );
    return thisMonth;
  }

  #open(statement: Statement, stated: CalendarDate): Line {
    const own = this.#own(statement.kind);
    if (own.length === 0) return this.#add(statement, stated);
    const start = this.#effectiveStart(own, statement, stated);
    const replaces = (line: Line): boolean =>
      this.#isUnlisted(line) && (this.#file.profile.newPlanEndsOld || isSamePlan(line, statement));
    const known =
      own.find(
        (line) =>
          line.start === start &&
          isSamePlan(line, statement) &&
          (this.#isUnlisted(line) || line.end === statement.end),
      ) ??
      own.find(
        (line) => replaces(line) && (line.start === start || (line.start === null && covers(line, start))),
      );
    const line = known ? this.#revise(known, statement, start) : this.#add(statement, start);

    for (const other of own.filter((one) => one !== line && replaces(one))) {
      this.#doubtIfPutOff(other, line);
      if (other.start === null || other.start <= start) this.#supersede(other, start);
      else if (!covers(line, other.start)) continue;
      // A line that is still to come follows this one. One that has begun is taken over by the earlier start.
      else if (statement.end === null && other.start > this.#file.date) this.#supersede(line, other.start);
      else if (
        other.isCovered === line.isCovered &&
        (isSamePlan(other, line) || (!known && line.end === null))
      )
        this.#person.lines = this.#person.lines.filter((one) => one !== other);
    }
    return line;
  }

  /** A later start is a change of plan or tier, or else it corrects a start that had not come yet. */
  #doubtIfPutOff(earlier: Line, later: Line): void {
    const { start, end, isMedical } = earlier;
    if (
      !isMedical ||
      end !== null ||
      start === null ||
      start <= this.#file.date ||
      !startsAfter(later, start)
    )
      return;
    if (TERMS.every((term) => agree(earlier, later, term)))
      this.#doubt(
        `Coverage that was to start on ${formatDate(start)} now has a later start. The first was kept; if it was put off, clear the months between.`,
      );
  }

  #revise(line: Line, statement: Statement, start: CalendarDate): Line {
    if (statement.end === null) {
      const isBack = line.wasMissed && statement.action !== ACTIONS.reinstate;
      if (isBack && line.end !== null && daysBetween(line.end, this.#file.date) > SHORT_GAP_DAYS) {
        this.#doubt(
          `Coverage that had ended on ${formatDate(line.end)} is listed again with its old start, so it now has no gap. Check the months between.`,
        );
      }
      Object.assign(line, { end: null, endedBy: null });
    }
    if (!isEnding(statement.action) || statement.end === null) {
      for (const term of TERMS) line[term] = statement[term] || line[term];
      if (statement.tier !== '') line.isCovered = statement.isCovered;
    }
    line.start = start;
    this.#list(line);
    return line;
  }

  /** A later start ends the line before it, and never erases it. */
  #supersede(line: Line, next: CalendarDate): void {
    if (!covers(line, next)) return;
    if (this.#file.kind === 'full' && this.#isUnlisted(line)) line.unconfirmedAfter ??= line.listedIn.date;
    cut(this.#person, [line], addDays(next, -1), 'later line');
  }

  #close(statement: Statement, end: CalendarDate, opened: Line | undefined): void {
    const own = this.#own(statement.kind).filter((line) => line === opened || this.#isUnlisted(line));
    const ofPlan = narrow(own, statement, ['line', 'planCode']);
    const live = narrow(
      ofPlan.filter((line) => line.end === null || line.end >= end),
      statement,
      ['group', 'division', 'benefitStatus', 'tier'],
    );
    const repeated = live.find((line) => line.end === end && line.endedBy === 'file');
    if (repeated && !statement.isVoid) return this.#list(repeated);
    if (live.length === 0)
      return statement.isVoid ? undefined : this.#moveEnd(opened ?? ofPlan.at(-1), statement, end);

    // An end that is backdated past a plan or tier change takes the whole chain.
    const reachesBack = live.some(
      (line) => startsAfter(line, end) || (line.endedBy === 'later line' && line.end !== end),
    );
    const chain = own.filter((line) => line.endedBy === 'later line' || startsAfter(line, end));
    const ended = reachesBack ? [...new Set([...live, ...chain])] : live;
    cut(this.#person, ended, end, 'file');
    for (const line of ended) if (line.end === end && !statement.isVoid) this.#list(line);
    if (opened && opened.end !== null && opened.end < end) this.#moveEnd(opened, statement, end);
  }

  /** An end later than any known. After a roster without the person, it belongs to a span whose start was never seen. */
  #moveEnd(latest: Line | undefined, statement: Statement, end: CalendarDate): void {
    if (latest && !(latest.wasMissed && latest.endedBy === 'file')) {
      Object.assign(latest, { end, endedBy: 'file' });
      this.#list(latest);
    } else this.#add(statement, null);
  }

  #endAll(statement: Statement, end: CalendarDate): void {
    const own = this.#own(EVERY_KIND);
    const { medicalLines, sameDay, deathDateIsEnd } = this.#file.profile;
    if (own.length === 0) {
      if (medicalLines.length > 0 && !deathDateIsEnd && this.#person.numbers.length === 1)
        this.#add({ ...statement, kind: MEDICAL }, null);
      return;
    }
    if (sameDay === 'void')
      cut(
        this.#person,
        own.filter(({ start }) => start === end),
        addDays(end, -1),
        'file',
      );
    for (const lines of Map.groupBy(this.#own(EVERY_KIND), ({ kind }) => kind).values()) {
      const repeated = lines.find((line) => line.end === end && line.endedBy === 'file');
      const ended = lines.filter((line) => !startsAfter(line, end) || (!repeated && this.#isUnlisted(line)));
      const latest = ended.at(-1);
      // It may move an earlier end of everything, but not revive a line that was dropped by itself.
      const isMoved =
        latest?.end &&
        own.every((line) => line.end !== null && latest.end !== null && line.end <= latest.end);
      if (isMoved && this.#isUnlisted(latest) && !latest.wasMissed) latest.end = null;
      cut(this.#person, ended, end, 'file');
      for (const line of ended) if (line.end === end) this.#list(line);
    }
  }

  /** A line with no dates speaks of the latest one. */
  #restate(statement: Statement): void {
    const latest = narrow(this.#own(statement.kind), statement, ['line', 'planCode']).at(-1);
    const isStart = statement.action === ACTIONS.add || statement.action === ACTIONS.reinstate;
    if (latest?.end && isStart) this.#reinstate(latest, statement);
    else if (latest?.start && latest.end === null) this.#open(statement, latest.start);
    else if (latest) this.#list(latest);
    else this.#add(statement, isStart ? statement.changedOn : null);
  }

  #reinstate(line: Line, { changedOn, action }: Statement): void {
    if (action === ACTIONS.add && changedOn === null)
      return this.#doubt(
        'The record adds coverage but gives no start date, so it was not added. Ask the sender for the date.',
      );
    if (changedOn !== null && line.end !== null && changedOn > addDays(line.end, 1))
      this.#add({ ...line, end: null, action, changedOn, isVoid: false }, changedOn);
    else this.#list(Object.assign(line, { end: null, endedBy: null }));
  }

  /** Brings back the lines that ended last. */
  #reinstateAll(statement: Statement): void {
    const own = this.#own(EVERY_KIND);
    if (own.length === 0)
      this.#doubt(
        'The record reinstates coverage that no earlier file shows. Import the file that began it.',
      );
    if (own.some((line) => line.end === null)) return;
    const last = own
      .map((line) => line.end ?? '')
      .sort()
      .at(-1);
    for (const line of own) if (line.end === last) this.#reinstate(line, statement);
  }
}
