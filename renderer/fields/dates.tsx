import { TextInput, type TextInputProps } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatDate, parseDate, type CalendarDate } from '../../core/model/values/dates.ts';
import { optional } from '../../core/model/values/parsed.ts';
import { SavedField, type SavedFieldProps } from './SavedField.tsx';
import { useEntry } from './useEntry.ts';

const PLACEHOLDER = 'MM/DD/YYYY';
const parseOptionalDate = optional(parseDate);

/** For a form that is submitted: spread the `input` of a `useEntry` into it. */
export function DateInput(input: TextInputProps): ReactElement {
  return <TextInput placeholder={PLACEHOLDER} {...input} />;
}

/** A stored date that may be empty. */
export function SavedDate({
  value,
  ...field
}: Omit<SavedFieldProps<CalendarDate | null>, 'text' | 'parse'> & {
  value: CalendarDate | null;
}): ReactElement {
  return (
    <SavedField
      placeholder={PLACEHOLDER}
      {...field}
      text={value ? formatDate(value) : ''}
      parse={parseOptionalDate}
    />
  );
}

interface OptionProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  onChange: (day: string | undefined) => void;
}

/**
 * An optional date that takes effect as it is typed. Text that is no date is passed on once the box is left, so that
 * the operation refuses it and does not run with the date before.
 */
export function DateOption({ onChange, ...shown }: OptionProps): ReactElement {
  const { input, parsed } = useEntry(parseOptionalDate);
  return (
    <DateInput
      {...shown}
      {...input}
      onChange={(event) => {
        input.onChange(event);
        const day = parseOptionalDate(event.currentTarget.value);
        if (day.ok) onChange(day.value ?? undefined);
      }}
      onBlur={() => {
        input.onBlur();
        if (!parsed.ok) onChange(input.value);
      }}
    />
  );
}
