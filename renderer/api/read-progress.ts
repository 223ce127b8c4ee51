import { useSyncExternalStore } from 'react';
import type { Progress } from '../../core/model/progress.ts';

// Long reads run one at a time, so whichever reports is the one that the others wait for.
let latest: Progress | null = null;
const listeners = new Set<() => void>();

function show(progress: Progress | null): void {
  latest = progress;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export async function showingProgress<Result>(
  read: (onProgress: (progress: Progress) => void) => Promise<Result>,
): Promise<Result> {
  let own: Progress | undefined;
  try {
    return await read((progress) => show((own = progress)));
  } finally {
    if (latest === own) show(null);
  }
}

/** How far the long read that is under way has come. */
export function useReadProgress(): Progress | null {
  return useSyncExternalStore(subscribe, () => latest);
}
