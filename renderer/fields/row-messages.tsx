import { TextInput, type TextInputProps } from '@mantine/core';
import { createContext, use, useState, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { createPortal } from 'react-dom';

const UnderRow = createContext<HTMLElement | null>(null);

/** A row of fields, and under it the whole width for what its `RowInput`s have to say. */
export function RowMessages({ children }: { children: ReactNode }): ReactElement {
  const [place, setPlace] = useState<HTMLElement | null>(null);
  return (
    <div>
      <UnderRow value={place}>{children}</UnderRow>
      <div ref={setPlace} />
    </div>
  );
}

interface Props extends TextInputProps {
  label: string;
  /** Shown in place of the description, for a value that is accepted but doubtful. */
  warning?: string | undefined;
}

/** A text box that may be too narrow for a sentence. In a row, its error or warning goes under the row. */
export function RowInput({ warning, description, ...input }: Props): ReactElement {
  const place = use(UnderRow);
  const underRow = place && {
    renderRoot: ({ children, ...message }: ComponentProps<'p'>) =>
      createPortal(
        <p {...message} style={{ ...message.style, marginTop: 5 }}>
          <b>{input.label.split(':')[0]}:</b> {children}
        </p>,
        place,
      ),
  };
  const isDoubtful = warning !== undefined && !input.error;
  return (
    <TextInput
      {...input}
      errorProps={{ ...underRow }}
      description={isDoubtful ? warning : description}
      descriptionProps={isDoubtful ? { c: 'var(--desk-warning)', ...underRow } : {}}
    />
  );
}
