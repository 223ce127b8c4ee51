import { Modal, type ModalProps } from '@mantine/core';
import { useEffect, useState, type ReactElement } from 'react';

/** Gives the keyboard back to whatever had it. Mantine does that only for an overlay that stays mounted. */
export function useFocusReturnOnUnmount(): void {
  const [opener] = useState(() => document.activeElement);
  useEffect(
    () => () => {
      if (document.activeElement !== document.body) return;
      const target =
        opener?.isConnected && opener !== document.body ? opener : document.querySelector('main');
      if (target instanceof HTMLElement) target.focus({ preventScroll: true });
    },
    [opener],
  );
}

/** A dialog that is open for as long as it is rendered. */
export function Dialog(props: Omit<ModalProps, 'opened'>): ReactElement {
  useFocusReturnOnUnmount();
  return <Modal opened {...props} />;
}
