import { Checkbox, NativeSelect, type CheckboxProps, type NativeSelectProps } from '@mantine/core';
import { useRef, useState, type ReactElement } from 'react';
import { keysOf } from '../../core/model/keys.ts';
import { notifyError } from '../components/notices.tsx';

/** Shows a choice at once, while it is being saved. */
function useSavedChoice<T>(stored: T, onSave: (value: T) => Promise<unknown>): [T, (value: T) => void] {
  const [chosen, setChosen] = useState<{ value: T } | null>(null);
  const latest = useRef(chosen);
  function choose(value: T): void {
    const choice = { value };
    latest.current = choice;
    setChosen(choice);
    void onSave(value)
      .catch(notifyError)
      .finally(() => setTimeout(() => latest.current === choice && setChosen(null), 50));
  }
  return [chosen ? chosen.value : stored, choose];
}

export interface Choice<T> {
  value: T;
  label: string;
}

/** Choices such as "A – Active" from a table of codes. */
export function codeChoices<Code extends string>(
  meanings: Record<Code, string | { meaning: string }>,
): Choice<Code>[] {
  return keysOf(meanings).map((value) => {
    const entry: string | { meaning: string } = meanings[value];
    return { value, label: `${value} – ${typeof entry === 'string' ? entry : entry.meaning}` };
  });
}

interface SelectProps<T> extends Omit<NativeSelectProps, 'value' | 'onChange' | 'data'> {
  value: T;
  choices: readonly Choice<T>[];
}

/** A drop-down over values of any simple type, `null` included. */
export function ChoiceSelect<T>({
  value,
  choices,
  onChoose,
  ...select
}: SelectProps<T> & { onChoose: (value: T) => void }): ReactElement {
  return (
    <NativeSelect
      {...select}
      value={String(value)}
      data={choices.map((choice) => ({ value: String(choice.value), label: choice.label }))}
      onChange={(event) => {
        const choice = choices[event.currentTarget.selectedIndex];
        if (choice) onChoose(choice.value);
      }}
    />
  );
}

export function SavedSelect<T>({
  value,
  onSave,
  ...select
}: SelectProps<T> & { onSave: (value: T) => Promise<unknown> }): ReactElement {
  const [shown, choose] = useSavedChoice(value, onSave);
  return <ChoiceSelect {...select} value={shown} onChoose={choose} />;
}

interface SavedCheckboxProps extends Omit<CheckboxProps, 'checked' | 'onChange'> {
  checked: boolean;
  onSave: (checked: boolean) => Promise<unknown>;
}

export function SavedCheckbox({ checked, onSave, ...checkbox }: SavedCheckboxProps): ReactElement {
  const [shown, choose] = useSavedChoice(checked, onSave);
  return <Checkbox {...checkbox} checked={shown} onChange={(event) => choose(event.currentTarget.checked)} />;
}
