import { Button, Group, Stack, Text } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { useId, type ReactElement, type ReactNode } from 'react';
import { canBeAnswered, isOpen, type Question, type Replies } from '../../core/model/reading.ts';
import { formatDate, parseDate } from '../../core/model/values/dates.ts';
import { countOf } from '../../core/model/values/text.ts';
import { Disclosure } from '../components/Disclosure.tsx';
import { Section } from '../components/Screen.tsx';
import { DateInput } from '../fields/dates.tsx';
import { useEntry } from '../fields/useEntry.ts';
import { forScreen } from './screen-words.ts';

interface Props {
  questions: readonly Question[];
  /** Those given so far, which the latest preview may not have seen yet. */
  replies: Replies;
  onReply: (replies: Replies) => void;
}

function DayReply({ reply, onDay }: { reply: string | null; onDay: (day: string) => void }): ReactElement {
  const { input, check } = useEntry(parseDate, reply ?? '');
  return (
    <Group
      component="form"
      gap={6}
      align="start"
      onSubmit={(event) => {
        event.preventDefault();
        const day = check();
        if (day.ok) onDay(formatDate(day.value));
      }}
    >
      <DateInput {...input} aria-label="The day" size="xs" w={130} />
      <Button type="submit" size="xs" variant="default">
        Use this day
      </Button>
    </Group>
  );
}

/** Buttons, because arrow keys among radio buttons would answer with each one that they passed. */
function Asked({
  question,
  replies,
  onReply,
}: Omit<Props, 'questions'> & { question: Question }): ReactElement {
  const { id, source, text, samples, choices } = question;
  const reply = replies[id] ?? question.reply;
  const textId = useId();
  const edge = isOpen(question) ? 'var(--desk-warning)' : 'var(--desk-line)';
  return (
    <Stack
      role="group"
      aria-labelledby={textId}
      gap={2}
      pl="sm"
      style={{ borderLeft: `3px solid ${edge}`, overflowWrap: 'anywhere' }}
    >
      <Text id={textId} size="sm" fw={500}>
        {forScreen(text)}
      </Text>
      <Text size="sm" c="dimmed">
        {[source && `In ${source}.`, samples.length > 0 && `Such as: ${samples.join(' · ')}`]
          .filter(Boolean)
          .join(' ')}
      </Text>
      <Group gap={6} mt={4}>
        {question.takesDate && <DayReply reply={reply} onDay={(day) => onReply({ [id]: day })} />}
        {choices.map(({ value, label }) => (
          <Button
            key={value}
            size="compact-sm"
            h="auto"
            mih={28}
            styles={{ label: { whiteSpace: 'normal', textAlign: 'left', lineHeight: 1.3 } }}
            variant={value === reply ? 'filled' : 'default'}
            aria-pressed={value === reply}
            leftSection={value === reply && <IconCheck size={14} aria-hidden />}
            // The second half of a double click could land on the question that has moved up.
            onClick={({ detail }) => detail < 2 && onReply({ [id]: value })}
          >
            {label}
          </Button>
        ))}
      </Group>
    </Stack>
  );
}

/** What the files cannot settle. An answered question folds away, and can be changed there. */
export function Questions({ questions, ...answering }: Props): ReactNode {
  if (questions.length === 0) return null;
  const [open, answered] = [questions.filter(isOpen), questions.filter((one) => !isOpen(one))];
  const list = (some: Question[]): ReactElement => (
    <Stack gap="sm">
      {some.map((question) => (
        <Asked key={question.id} question={question} {...answering} />
      ))}
    </Stack>
  );
  const canAnswer = open.some(canBeAnswered);
  return (
    <Section
      title={open.length > 0 && !canAnswer ? 'To put right' : 'Questions'}
      description={canAnswer && 'Your answers are remembered for the next file.'}
    >
      {open.length > 0 && list(open)}
      {answered.length > 0 && (
        <Disclosure label={`${countOf(answered.length, 'question')} answered`}>{list(answered)}</Disclosure>
      )}
    </Section>
  );
}
