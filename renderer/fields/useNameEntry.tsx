import { TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import type { PersonName } from '../../core/model/values/names.ts';
import { parseRequiredText, parseText } from '../../core/model/values/text.ts';
import { FieldRow } from './field-groups.tsx';
import { checkEntries, useEntry } from './useEntry.ts';

/** The four parts of a new person's name. `check` gives `null` while one of them has a problem. */
export function useNameEntry(usualLast = ''): { fields: ReactElement; check: () => PersonName | null } {
  const first = useEntry(parseRequiredText);
  const middle = useEntry(parseText);
  const last = useEntry(parseRequiredText, usualLast);
  const suffix = useEntry(parseText);
  return {
    fields: (
      <FieldRow>
        <TextInput label="First name" flex={3} data-autofocus {...first.input} />
        <TextInput label="Middle name" flex={2} {...middle.input} />
        <TextInput label="Last name" flex={3} {...last.input} />
        <TextInput label="Suffix" w={64} {...suffix.input} />
      </FieldRow>
    ),
    check: () => checkEntries({ first, middle, last, suffix }),
  };
}
