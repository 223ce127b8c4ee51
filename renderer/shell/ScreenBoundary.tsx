import { Button } from '@mantine/core';
import { Component, type ReactNode } from 'react';
import { EmptyState } from '../components/EmptyState.tsx';

/** Keeps a defect in one screen from blanking the whole window. */
export class ScreenBoundary extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown): void {
    reportError(error);
  }

  override render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    return (
      <EmptyState
        title="This screen met a problem that ACA Desk did not expect"
        actions={<Button onClick={() => location.reload()}>Reload</Button>}
      >
        What was saved is safe. Reload, or choose another screen.
      </EmptyState>
    );
  }
}
