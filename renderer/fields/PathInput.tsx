import { Button, TextInput, type TextInputProps } from '@mantine/core';
import type { ReactElement } from 'react';
import type { PathRequest } from '../../service/launch/shell-protocol.ts';
import { desktop } from '../api/desktop.ts';

interface Props extends Omit<TextInputProps, 'value' | 'onChange'> {
  kind: PathRequest['kind'];
  label: string;
  value: string;
  onChange: (path: string) => void;
}

/** A place on this computer. A web page is never told a path, so only the desktop window can browse for one. */
export function PathInput({ kind, onChange, ...input }: Props): ReactElement {
  async function browse(): Promise<void> {
    const path = await desktop?.choosePath({ kind, title: input.label, current: input.value });
    if (path) onChange(path);
  }

  const browseButton = (
    <Button variant="subtle" size="compact-sm" disabled={input.disabled} onClick={() => void browse()}>
      Browse…
    </Button>
  );
  return (
    <TextInput
      autoComplete="off"
      spellCheck={false}
      {...(desktop && { rightSection: browseButton, rightSectionWidth: 88 })}
      {...input}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
