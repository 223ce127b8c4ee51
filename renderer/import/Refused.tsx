import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Replies } from '../../core/model/reading.ts';
import { ErrorAlert } from '../components/ErrorAlert.tsx';
import { errorForScreen } from './screen-words.ts';

interface Props {
  error: Error | null;
  replies: Replies;
  onTakeBack: () => void;
}

/** Why there is no preview. An answer may be the cause, and its question went with the preview. */
export function Refused({ error, replies, onTakeBack }: Props): ReactNode {
  if (!error) return null;
  return (
    <>
      <ErrorAlert error={errorForScreen(error)} />
      {Object.keys(replies).length > 0 && (
        <Button variant="default" w="fit-content" onClick={onTakeBack}>
          Take back my answers about the files
        </Button>
      )}
    </>
  );
}
