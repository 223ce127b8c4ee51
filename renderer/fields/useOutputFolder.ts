import { useState, type ComponentProps } from 'react';
import type { InputOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';
import { queryClient } from '../api/queries.ts';
import { isInSampleTown } from '../api/sample-town.ts';
import { notifyError } from '../components/notices.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import type { PathInput } from './PathInput.tsx';

interface OutputFolder {
  /** Spread into a `PathInput`. */
  input: ComponentProps<typeof PathInput>;
  /** `write` gives `null` when it saved nothing. Otherwise its folder is the one offered from then on. */
  saveWith: <Result>(write: (folder: string) => Promise<Result>) => Promise<Result | null>;
}

export function useOutputFolder(
  which: InputOf<'app.rememberFolder'>['which'] = 'outputFolder',
): OutputFolder {
  const offered = useWorkspace().overview[which];
  const [typed, setTyped] = useState<string>();
  const folder = typed ?? offered;
  const isEmpty = folder.trim() === '';
  return {
    input: {
      kind: 'folder',
      label: 'Save in folder',
      value: folder,
      onChange: setTyped,
      error: isEmpty && 'Name a folder to save in.',
    },
    async saveWith(write) {
      if (isEmpty) return null;
      const result = await write(folder);
      if (result !== null && folder !== offered && !isInSampleTown())
        await call('app.rememberFolder', { which, folder }).then(
          () => queryClient.invalidateQueries({ queryKey: ['app.overview'] }),
          (error: unknown) => notifyError(error, 'The files were saved, but the folder was not remembered'),
        );
      return result;
    },
  };
}
