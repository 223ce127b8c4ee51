import { TextInput, type TextInputProps } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Parser } from '../../core/model/values/parsed.ts';

interface Props extends Omit<TextInputProps, 'value' | 'onChange'> {
  value: string;
  parse: Parser<unknown>;
  onChange: (text: string) => void;
}

/** A box whose text is held by its form. It says what is wrong once it has been left. */
export function DraftInput({ value, parse, onChange, ...input }: Props): ReactElement {
  const [isTyping, setTyping] = useState(false);
  const parsed = parse(value);
  return (
    <TextInput
      size="xs"
      autoComplete="off"
      {...input}
      value={value}
      data-lacking={!parsed.ok || undefined}
      error={!parsed.ok && !isTyping && value !== '' && parsed.problem}
      onChange={({ target }) => {
        setTyping(true);
        onChange(target.value);
      }}
      onBlur={() => setTyping(false)}
    />
  );
}
