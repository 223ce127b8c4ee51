import { useState, type ChangeEvent } from 'react';

export type Tick = { checked: boolean; onChange: (event: ChangeEvent<HTMLInputElement>) => void };

/** A form's checkboxes: their values, and the props for each. */
export function useTicks<Key extends string>(
  initial: Record<Key, boolean>,
): [Record<Key, boolean>, (key: Key) => Tick] {
  const [values, setValues] = useState(initial);
  return [
    values,
    (key) => ({
      checked: values[key],
      onChange: (event) => setValues({ ...values, [key]: event.currentTarget.checked }),
    }),
  ];
}
