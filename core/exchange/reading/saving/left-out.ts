import type { Enrollment, Member } from '../../../model/facts/benefits.ts';
import { isEmployedDuring, type Worker } from '../../../model/facts/roster.ts';
import { touches } from '../../../model/facts/spans.ts';
import { addDays, formatDate, type CalendarDate } from '../../../model/values/dates.ts';
import type { Ssn } from '../../../model/values/identifiers.ts';
import { employeesWithSsn } from '../../../store/queries/aca-file.ts';
import { readFamily, subscribersBy } from '../../../store/queries/benefits.ts';
import { findWorker, periodsBySsn } from '../../../store/queries/roster.ts';
import { employers } from '../../../store/tables/aca-file.ts';
import { enrollments } from '../../../store/tables/benefits.ts';
import { employments } from '../../../store/tables/roster.ts';
import { issuedTest } from '../../../workflow/derive/issued.ts';
import { editEmployee } from '../../../workflow/households.ts';
import { removeWorker } from '../../../workflow/roster.ts';
import { RowProblem } from '../../import-run.ts';
import type { Person } from '../people.ts';
import type { Line } from '../rows/line.ts';
import { NO_MENTION } from '../rows/person.ts';
import { askOf, earlierAnswer, type PeopleQuestion, type Saving } from './saving.ts';

const NOT_LISTED: PeopleQuestion = {
  about: 'On the roster for YEAR, and not in a later list',
  text: '[is|are] on file as employed in YEAR, and not in this list. They are kept for now. What happened?',
  choices: {
    left: 'They left, on a day that I will give',
    remove: 'They did not work here in YEAR',
    keep: 'Nothing: keep them as they are',
  },
  days: { left: 'What was the last day on which NAME was employed?' },
};
const NOT_SHOWN: PeopleQuestion = {
  about: 'Coverage on file for YEAR that a later report does not show',
  text: '[has|have] coverage on file in YEAR that this report does not show. It is kept for now. What happened?',
  choices: {
    ended: 'It ended, on a day that I will give',
    remove: 'It is wrong, or the report has it under another name',
    keep: 'Nothing: keep it as it is',
  },
  days: { ended: 'What was the last day on which NAME was covered?' },
};

/** A report that names at least half of those on file is a new edition, and not an addition. */
function isNewEdition(onFile: readonly Ssn[], listed: ReadonlySet<Ssn | null>): boolean {
  return onFile.length > 0 && onFile.filter((ssn) => listed.has(ssn)).length * 2 >= onFile.length;
}

/** Asks about what an earlier report put on file and a new edition of it leaves out. Make it before anything is stored. */
export class LeftOut {
  readonly #saving: Saving;
  readonly #people: readonly Person[];
  readonly #employed: Ssn[];
  readonly #subscribers: Ssn[];

  constructor(saving: Saving, people: readonly Person[]) {
    const { store, ein, firstDay, lastDay } = saving;
    this.#saving = saving;
    this.#people = people;
    const listsLeavers = this.#linesWith(({ job }) => !!job?.ends.length).length > 0;
    this.#employed = [...periodsBySsn(store, ein)]
      .filter(
        ([ssn, periods]) =>
          isEmployedDuring(periods, listsLeavers ? firstDay : lastDay, lastDay) ||
          earlierAnswer(saving, NOT_LISTED, { ssn }).day,
      )
      .map(([ssn]) => ssn);
    this.#subscribers = subscribersBy(store, ein, lastDay);
  }

  ask(): void {
    this.#askAboutStaff();
    this.#askAboutCoverage();
  }

  #linesWith(test: (line: Line) => boolean): Line[] {
    return this.#people.flatMap(({ lines }) => lines.filter(test));
  }

  #ssnsWith(test: (line: Line) => boolean): Set<Ssn | null> {
    return new Set(this.#people.filter(({ lines }) => lines.some(test)).map(({ ssn }) => ssn));
  }

  #askAboutStaff(): void {
    const { changes, store, ein, firstDay } = this.#saving;
    const isOfStaff = ({ job }: Line): boolean => job?.isAside === false && job.hires.length > 0;
    const [line] = this.#linesWith(isOfStaff);
    const listed = this.#ssnsWith(({ job }) => job !== undefined);
    if (!line || line.run.tally.bad > 0 || !isNewEdition(this.#employed, this.#ssnsWith(isOfStaff))) return;
    for (const ssn of this.#employed.filter((one) => !listed.has(one))) {
      const worker = findWorker(store, ein, ssn);
      if (!worker) continue;
      const { reply, day } = askOf(this.#saving, NOT_LISTED, { ...NO_MENTION, ...worker }, line);
      const earlier = earlierAnswer(this.#saving, NOT_LISTED, worker).day;
      const ended = store.all(employments, { workerId: worker.id }).at(-1);
      if (reply && earlier && earlier !== day && ended?.terminationDate === earlier)
        changes.update(employments, ended.id, { terminationDate: null });
      if (day ?? reply === 'remove') this.#dismiss(worker, day ?? addDays(firstDay, -1));
    }
  }

  /** Earlier years keep their part of the job. */
  #dismiss({ id, ssn }: Worker, last: CalendarDate): void {
    const { changes, store, ein, taxYear, lastDay } = this.#saving;
    for (const period of store.all(employments, { workerId: id })) {
      if (!isEmployedDuring([period], addDays(last, 1), lastDay)) continue;
      if (period.hireDate <= last) changes.update(employments, period.id, { terminationDate: last });
      else changes.remove(employments, period.id);
    }
    if (store.count(employments, { workerId: id }) > 0) return;
    // Working out the codes leaves alone the form of someone who is not on the roster.
    removeWorker(changes, id);
    for (const employer of store.all(employers, { ein, taxYear }))
      for (const employee of employeesWithSsn(store, employer.id, ssn))
        if (!issuedTest(store, employer)(employee.id)) editEmployee(changes, employee, { status: 'O' });
  }

  #askAboutCoverage(): void {
    const { store, ein, firstDay, lastDay, confirmed } = this.#saving;
    const lines = this.#linesWith(({ coverage }) => coverage !== undefined);
    const [line] = lines;
    if (!line || lines.some(({ run }) => run.tally.bad > 0)) return;
    const rows = lines.flatMap(({ coverage = [] }) => coverage);
    const spans = rows.flatMap((row) => row.spans);
    const listed = this.#ssnsWith(({ coverage }) => coverage !== undefined);
    const held = this.#ssnsWith(({ outcome }) => outcome instanceof RowProblem);
    // One month's invoice, or the census of a plan that began in July, says nothing of the other months.
    const from = spans.reduce((day, { start }) => (start < day ? start : day), lastDay);
    const to = spans.reduce((day, { end }) => (end === null ? lastDay : end > day ? end : day), firstDay);
    const [first, last] = [from < firstDay ? firstDay : from, to > lastDay ? lastDay : to];
    const listsEnded = spans.some(({ end }) => end !== null && end >= first && end < last);
    const listsOwn = rows.some(({ relationship }) => (relationship ?? 'self') === 'self');
    const listsDependents = rows.some(({ relationship }) => relationship !== 'self');
    const coveredThen = this.#subscribers.filter((ssn) =>
      readFamily(store, ein, ssn).some((one) => one.spans.some((span) => touches(span, first, last))),
    );
    if (first > last || !isNewEdition(coveredThen, listed)) return;
    for (const ssn of this.#subscribers.filter((one) => !held.has(one)))
      for (const { member, spans: stored } of readFamily(store, ein, ssn)) {
        const isOwn = member.ssn === ssn;
        const isTold = member.sourceId === '' && (isOwn ? listsOwn : listsDependents || !listed.has(ssn));
        for (const span of stored.filter((one) => isTold && !confirmed.has(one.id)))
          this.#askAboutSpan(
            member,
            span,
            line,
            touches(span, listsEnded || listed.has(ssn) ? first : last, last),
            [first, last],
          );
      }
  }

  #askAboutSpan(
    member: Member,
    stored: Enrollment,
    line: Line,
    isExpected: boolean,
    [first, last]: readonly [CalendarDate, CalendarDate],
  ): void {
    const { changes } = this.#saving;
    const who = { ...NO_MENTION, name: member.name, ssn: member.ssn ?? member.subscriberSsn };
    const born = !member.ssn && member.birthDate && `born ${formatDate(member.birthDate)}`;
    const detail = [stored.start && `from ${formatDate(stored.start)}`, born].filter(Boolean).join(', ');
    const wasEnded = earlierAnswer(this.#saving, NOT_SHOWN, who, detail).day === stored.end;
    if (!isExpected && !wasEnded) return;
    const { reply, day } = askOf(this.#saving, NOT_SHOWN, who, line, detail);
    const { id, ...span } = { ...stored, end: wasEnded && reply ? null : stored.end };
    const from = day ? addDays(day, 1) : first;
    if ((!day && reply !== 'remove') || (span.end && span.end < from))
      return void changes.update(enrollments, id, span);
    // What lies before and after the report's own time stays.
    if (!day && span.end && span.end > last && last < this.#saving.lastDay)
      changes.insert(enrollments, { ...span, start: addDays(last, 1) });
    if (span.start && span.start < from) changes.update(enrollments, id, { end: addDays(from, -1) });
    else changes.remove(enrollments, id);
  }
}
