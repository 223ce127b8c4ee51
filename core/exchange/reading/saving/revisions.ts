// Where a report contradicts the job on file, the file stands until the clerk says, so that no answer comes too late.
import { isAnotherName } from '../../../model/aca-file/same-person.ts';
import type { EmployedDates, Worker } from '../../../model/facts/roster.ts';
import { addDays, formatDate, type CalendarDate } from '../../../model/values/dates.ts';
import { listName } from '../../../model/values/names.ts';
import { RowLeft, RowProblem } from '../../import-run.ts';
import type { Person } from '../people.ts';
import { needed } from '../questions.ts';
import type { Line } from '../rows/line.ts';
import { hasName } from '../rows/person.ts';
import { askOf, LONGEST_WAIT, type PeopleQuestion, type Saving } from './saving.ts';

const OTHER_HIRE: PeopleQuestion = {
  about: 'A hire date other than the one on file, for YEAR',
  text: '[has|have] one hire date on file and another here. The one on file is kept for now. Which is right?',
  choices: { here: 'The one in this report', file: 'The one on file', both: 'Both: they left and came back' },
  days: { both: 'What was the last day of the earlier job of NAME?' },
};
const END_GONE: PeopleQuestion = {
  about: 'A last day on file that a later list does not show, for YEAR',
  text: '[has|have] a last day on file, and none here. It is kept for now. Did they leave? If not, bring the insurer’s report again too.',
  choices: { employed: 'No, they never left', left: 'Yes, this list is out of date' },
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

/** The hire dates of the report and of the file together, with one of each pair that claims the same job. It may add to `ends`. */
export function hiresTogether(
  saving: Saving,
  person: Person,
  line: Line | undefined,
  { hires, ends }: { hires: readonly CalendarDate[]; ends: CalendarDate[] },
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
    const { reply, day } = isLongAgo
      ? { reply: 'here', day: undefined }
      : askOf(saving, OTHER_HIRE, person, line, detail);
    if (day && day < rival === day < hireDate)
      throw new RowProblem(
        '',
        'The last day that was given is not between the two hire dates. Change the answer.',
      );
    if (day) ends.push(day);
    else starts.delete(reply === 'here' ? hireDate : rival);
  }
  ends.sort();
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
