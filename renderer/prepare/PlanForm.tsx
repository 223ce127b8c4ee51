import { Group, Radio } from '@mantine/core';
import { useId, type ReactElement, type ReactNode } from 'react';
import { PLAN_QUESTIONS, type PlanAnswers } from '../../core/model/facts/plan-answers.ts';
import { MONTH_CHOICES } from '../fields/choices.ts';
import { ChoiceSelect, type Choice } from '../fields/SavedChoice.tsx';
import { Costs } from './Costs.tsx';
import { DraftInput } from './DraftInput.tsx';
import { parseWait, withRenewal, type PlanDraft, type PlanEdits } from './plan-draft.ts';
import classes from './plan-form.module.css';

type Key = keyof PlanAnswers;
type Ticked = Exclude<Key, 'waitingDays' | 'planYearStartMonth' | 'selfOnlyCost'>;

const YES_NO = [
  { value: true, label: 'Yes' },
  { value: false, label: 'No' },
];

const CHOICES: { [One in Ticked]: Choice<PlanAnswers[One]>[] } = {
  largeEmployer: YES_NO,
  school: YES_NO,
  selfInsured: YES_NO,
  offeredTo: [
    { value: 'full-time', label: 'Full-time employees' },
    { value: 'everyone', label: 'Everyone' },
  ],
  spouse: [
    { value: 'yes', label: 'Yes' },
    { value: 'no', label: 'No' },
    { value: 'conditional', label: 'Only on a condition' },
  ],
  children: YES_NO,
  minimumValue: YES_NO,
  coverageBegins: [
    { value: 'first of month', label: 'First of the month' },
    { value: 'next day', label: 'The next day' },
  ],
  coverageEnds: [
    { value: 'end of month', label: 'End of that month' },
    { value: 'last day worked', label: 'Last day worked' },
  ],
};

interface Props {
  taxYear: number;
  draft: PlanDraft;
  /** The questions to mark as still needing an answer. */
  marked: readonly Key[];
  onChange: (edits: PlanEdits) => void;
}

/** The dozen things that a clerk knows about her plan. It reads and stores nothing. */
export function PlanForm({ taxYear, draft, marked, onChange }: Props): ReactElement {
  const id = useId();
  const row = (key: Key, answer: ReactNode, role?: 'radiogroup' | 'group'): ReactElement => (
    <div
      className={classes.row}
      role={role}
      aria-labelledby={role && id + key}
      data-missing={marked.includes(key) || undefined}
    >
      <div id={id + key}>{PLAN_QUESTIONS[key]}</div>
      <div className={classes.answer}>{answer}</div>
    </div>
  );
  const ticks = (key: Ticked): ReactElement =>
    row(
      key,
      <Group gap="md" wrap="nowrap">
        {CHOICES[key].map(({ value, label }) => (
          <Radio
            key={label}
            name={id + key}
            label={label}
            data-lacking={draft[key] === undefined || undefined}
            checked={draft[key] === value}
            onChange={() => onChange({ [key]: value })}
          />
        ))}
      </Group>,
      'radiogroup',
    );
  const month = draft.planYearStartMonth;
  return (
    <div>
      {ticks('largeEmployer')}
      {ticks('school')}
      {ticks('selfInsured')}
      {ticks('offeredTo')}
      {ticks('spouse')}
      {ticks('children')}
      {ticks('minimumValue')}
      {row(
        'waitingDays',
        <DraftInput
          aria-labelledby={`${id}waitingDays`}
          inputMode="numeric"
          placeholder="0 to 90"
          styles={{ wrapper: { width: 110 } }}
          parse={parseWait}
          value={draft.waitingDays}
          onChange={(waitingDays) => onChange({ waitingDays })}
        />,
      )}
      {ticks('coverageBegins')}
      {ticks('coverageEnds')}
      {row(
        'planYearStartMonth',
        <ChoiceSelect
          size="xs"
          w={150}
          aria-labelledby={`${id}planYearStartMonth`}
          data-lacking={month === undefined || undefined}
          value={month}
          choices={[{ value: undefined, label: 'Not chosen' }, ...MONTH_CHOICES]}
          onChoose={(chosen) =>
            onChange({
              planYearStartMonth: chosen,
              costChanges: withRenewal(draft.costChanges, taxYear, chosen ?? 1),
            })
          }
        />,
      )}
      {row('selfOnlyCost', <Costs taxYear={taxYear} draft={draft} onChange={onChange} />, 'group')}
    </div>
  );
}
