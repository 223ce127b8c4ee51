import { List, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { Disclosure } from '../components/Disclosure.tsx';
import { Section } from '../components/Screen.tsx';
import type { Imported } from './chosen-files.ts';

const NAMED_AT_ONCE = 8;

function OffPayroll({ names }: { names: readonly string[] }): ReactElement {
  const list = (
    <Text size="sm">
      Not on the payroll: {names.join(' · ')}.{' '}
      <Text span inherit c="dimmed">
        That is right for a retiree or someone on COBRA. If one of them works for you, payroll’s report has
        left that person out.
      </Text>
    </Text>
  );
  return names.length > NAMED_AT_ONCE ? (
    <Disclosure label="See who is not on the payroll">{list}</Disclosure>
  ) : (
    list
  );
}

/** What the files came to, for the clerk to set beside what she knows. */
export function Understood({
  understood,
  offPayroll,
}: Pick<Imported, 'understood' | 'offPayroll'>): ReactNode {
  if (understood.length === 0) return null;
  return (
    <Section title="What your files say">
      <div>
        <List size="sm" mb={offPayroll.length > 0 ? 4 : 0}>
          {understood.map((sentence) => (
            <List.Item key={sentence}>{sentence}</List.Item>
          ))}
        </List>
        {offPayroll.length > 0 && <OffPayroll names={offPayroll} />}
      </div>
    </Section>
  );
}
