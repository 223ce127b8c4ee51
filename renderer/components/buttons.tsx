import { ActionIcon, Button, Menu, type ButtonProps, type ElementProps } from '@mantine/core';
import { IconChevronDown, IconPlus, IconTrash } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';
import type { ChangeSummary } from '../../core/model/changes.ts';
import { notifyApplied, notifyError } from './notices.tsx';

type Props = ButtonProps & ElementProps<'button', keyof ButtonProps>;

export function AddButton(button: Props): ReactElement {
  return <Button variant="default" leftSection={<IconPlus size={15} aria-hidden />} {...button} />;
}

export function RowButton(button: Props): ReactElement {
  return <Button size="compact-xs" variant="subtle" {...button} />;
}

interface IconProps extends ElementProps<'button', 'color'> {
  /** What a screen reader calls it. */
  label: string;
}

/** An icon that stands among buttons, and is as tall as they are. */
export function IconButton({ label, ...button }: IconProps): ReactElement {
  return <ActionIcon variant="default" size={32} aria-label={label} {...button} />;
}

/** An icon with no frame, inside a row or a field. */
export function QuietIconButton({ label, ...button }: IconProps): ReactElement {
  return <ActionIcon variant="subtle" color="gray" aria-label={label} {...button} />;
}

/** A button that drops down `children`, which are `Menu.Item`s. */
export function MenuButton({ label, children, ...button }: Props & { label: ReactNode }): ReactElement {
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <Button variant="default" rightSection={<IconChevronDown size={14} aria-hidden />} {...button}>
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>{children}</Menu.Dropdown>
    </Menu>
  );
}

interface RemoveProps {
  label: string;
  onRemove: () => Promise<{ summary: ChangeSummary }>;
}

/** Removes at once; the notice offers to undo it. */
export function RemoveButton({ label, onRemove }: RemoveProps): ReactElement {
  const remove = (): void =>
    void onRemove().then(
      ({ summary }) => notifyApplied(summary),
      (error: unknown) => notifyError(error, 'That was not removed'),
    );
  return (
    <QuietIconButton label={label} title={label} onClick={remove}>
      <IconTrash size={16} />
    </QuietIconButton>
  );
}
