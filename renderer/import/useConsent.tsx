import { Checkbox } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { canBeAnswered, isOpen, type Question } from '../../core/model/reading.ts';
import { countOf } from '../../core/model/values/text.ts';

interface Consent {
  /** Also when there is nothing to agree to. */
  isGiven: boolean;
  tick: ReactNode;
}

/** A tick for going ahead in spite of something. It lapses when `about`, which is empty for nothing, changes. */
export function useConsent(about: string, label: string): Consent {
  const [agreed, setAgreed] = useState('');
  if (agreed !== '' && agreed !== about) setAgreed('');
  const isGiven = agreed === about;
  return {
    isGiven,
    tick: about !== '' && (
      <Checkbox
        label={label}
        checked={isGiven}
        onChange={({ target }) => setAgreed(target.checked ? about : '')}
      />
    ),
  };
}

export function useQuestionConsent(questions: readonly Question[]): Consent {
  const open = questions.filter(isOpen);
  const label = open.every(canBeAnswered)
    ? `Leave ${countOf(open.length, 'question')} unanswered`
    : `Leave ${countOf(open.length, 'thing')} to put right later`;
  return useConsent(open.map(({ id }) => id).join(), label);
}
