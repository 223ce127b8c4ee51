// Where a report contradicts the job on file, the file stands until the clerk says, so that no answer comes too late.
import { isAnotherName } from '../../../model/aca-file/same-person.ts';
import { UNKNOWN_JOB } from '../../../model/facts/job-history.ts';
import type { EmployedDates, ExpectedStatus, Worker } from '../../../model/facts/roster.ts';
import { addDays, firstDayOf, formatDate, type CalendarDate } from '../../../model/values/dates.ts';
import { monthName, MONTHS } from '../../../model/values/months.ts';
import { listName } from '../../../model/values/names.ts';
import { jobChanges } from '../../../store/tables/benefits.ts';
import { saveRecord } from '../../../workflow/save-record.ts';
import { RowLeft } from '../../import-run.ts';
import type { Person } from '../people.ts';
import { needed } from '../questions.ts';
import type { Line } from '../rows/line.ts';
import { hasName } from '../rows/person.ts';
import { askOf, LONGEST_WAIT, type PeopleQuestion, type Saving } from './saving.ts';

const OTHER_HIRE: PeopleQuestion = {
  about: 'A hire date other than the one on file, for YEAR',
  text: '[has|have] one hire date on file and another here. The one on file is kept for now. Which is right? If they left and came back, enter the first job’s last day on the roster.',
  choices: { here: 'The one in this report', file: 'The one on file' },
};
const END_GONE: PeopleQuestion = {
  about: 'A last day on file that a later list does not show, for YEAR',
  text: '[has|have] a last day on file, and none here. It is kept for now. Did they leave? If not, bring the insurer’s report again too.',
  choices: { employed: 'No, they never left', left: 'Yes, this list is out of date' },
};
const OTHER_STATUS: PeopleQuestion = {
  about: 'A change between full-time and part-time, for YEAR',
  text: '[is|are] full-time on file and not here, or the reverse. What is on file is kept for now. Since when is this list right? If it differs among them, enter a job change on each one’s page.',
  choices: {
    always: 'Always: the earlier list was wrong',
    ...Object.fromEntries(MONTHS.map((month) => [`month-${month}`, `Since ${monthName(month)} 1`])),
    never: 'It is wrong: keep what is on file',
  },
};
const OTHER_NAME: PeopleQuestion = {
  about: 'An SSN that the roster has under another name',
  text: '[has|have] an SSN that the roster has under another name. Is it the same person? If not, correct the SSN in the file or on the roster.',
  choices: { same: 'Yes, it is the same person', no: 'No, leave the row out' },
};

export function requireSamePerson(saving: Saving, person: Person, ssn: Worker['ssn']): void {
  const { worker, lines } = person;
  const line = lines.find(({ mention }) => hasName(mention));
  if (!line || worker?.ssn !== ssn || !isAnotherName(worker.name, line.mention.name)) return;
  const who = { ...person, name: line.mention.name };
  if (needed(askOf(saving, OTHER_NAME, who, line, `on file as ${listName(worker.name)}`)) === 'no')
    throw new RowLeft('The SSN is someone else’s.');
}

/** The hire dates of the report and of the file together, with one of each pair that claims the same job. */
export function hiresTogether(
  saving: Saving,
  person: Person,
  line: Line | undefined,
  { hires, ends }: { hires: readonly CalendarDate[]; ends: readonly CalendarDate[] },
  stored: readonly EmployedDates[],
): CalendarDate[] {
  const starts = new Set([...hires, ...stored.map(({ hireDate }) => hireDate)]);
  const fresh = hires.filter((day) => !stored.some(({ hireDate }) => hireDate === day));
  const lastDays = [...ends, ...stored.flatMap(({ terminationDate }) => terminationDate ?? [])];
  for (const { hireDate } of stored.filter((one) => !hires.includes(one.hireDate))) {
    const rival = fresh.find(
      (day) => !lastDays.some((end) => (end >= day && end < hireDate) || (end >= hireDate && end < day)),
    );
    if (!rival) continue;
    const isLongAgo = [rival, hireDate].every((day) => day < addDays(saving.firstDay, -LONGEST_WAIT));
    const detail = `${formatDate(hireDate)} or ${formatDate(rival)}`;
    starts.delete(
      isLongAgo || askOf(saving, OTHER_HIRE, person, line, detail).reply === 'here' ? hireDate : rival,
    );
  }
  return [...starts];
}

export function isEndTakenBack(
  saving: Saving,
  person: Person,
  line: Line | undefined,
  end: CalendarDate,
): boolean {
  return askOf(saving, END_GONE, person, line, formatDate(end)).reply === 'employed';
}

/** The status to store for a job that is on file with `known`. A change within the year becomes a job change. */
export function statusOverTime(
  saving: Saving,
  person: Person,
  line: Line | undefined,
  [known, given]: readonly [ExpectedStatus, ExpectedStatus],
  { hireDate }: EmployedDates,
): ExpectedStatus {
  const { changes, store, ein } = saving;
  const { ssn } = person;
  if (!ssn) return given;
  const history = store
    .all(jobChanges, { ein, ssn })
    .filter(({ effective, expectedStatus }) => expectedStatus && (effective ?? hireDate) >= hireDate);
  const latest = history.at(-1)?.expectedStatus ?? known;
  if ((latest === 'FT') === (given === 'FT')) return history.length > 0 ? known : given;
  const { reply } = askOf(
    saving,
    OTHER_STATUS,
    person,
    line,
    given === 'FT' ? 'now full-time' : 'no longer full-time',
  );
  if (reply === 'always') {
    for (const { id } of history) changes.update(jobChanges, id, { expectedStatus: given });
    return given;
  }
  const month = MONTHS.find((one) => reply === `month-${one}`);
  if (month) {
    const key = { ein, ssn, effective: firstDayOf(saving.taxYear, month) };
    const [same] = store.all(jobChanges, key);
    saveRecord(changes, jobChanges, same, { ...(same ?? UNKNOWN_JOB), ...key, expectedStatus: given });
  }
  return known;
}
