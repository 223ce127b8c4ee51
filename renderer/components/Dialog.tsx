import { Modal, type ModalProps } from '@mantine/core';
import { useEffect, useState, type ReactElement } from 'react';
import { firstControlIn } from '../keyboard/controls.ts';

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

/**
 * Mantine moves the keyboard to `data-autofocus` from a timer, which on a busy computer runs after the clerk has begun
 * to type. So this moves it at once, and keeps that mark on whichever control has the keyboard.
 */
function takeKeyboard(root: HTMLElement | null): void {
  if (!root) return;
  root.addEventListener('focusin', ({ target }) => {
    for (const marked of root.querySelectorAll('[data-autofocus]')) marked.removeAttribute('data-autofocus');
    if (target instanceof Element) target.setAttribute('data-autofocus', '');
  });
  (root.querySelector<HTMLElement>('[data-autofocus]') ?? firstControlIn(root))?.focus({
    preventScroll: true,
  });
}

/** A dialog that is open for as long as it is rendered. */
export function Dialog(props: Omit<ModalProps, 'opened'>): ReactElement {
  useFocusReturnOnUnmount();
  return <Modal opened ref={takeKeyboard} {...props} />;
}
