import { useEffect, useState } from 'react';
import { call } from '../api/client.ts';
import { isSameGeneration, startAfresh } from '../api/connection.ts';

const BEAT_MS = 3_000;
const ACTIVITY = ['keydown', 'pointerdown', 'wheel'];

/** Follows the service: reloads when it locks or turns to another database, and notices when it has gone. */
export function useHeartbeat(): 'connecting' | 'connected' | 'lost' {
  const [state, setState] = useState<'connecting' | 'connected' | 'lost'>('connecting');
  useEffect(() => {
    const ended = new AbortController();
    let isActive = true;
    let timer: ReturnType<typeof setTimeout>;
    for (const event of ACTIVITY)
      addEventListener(event, () => (isActive = true), {
        capture: true,
        passive: true,
        signal: ended.signal,
      });

    async function beat(): Promise<void> {
      const input = { isActive };
      isActive = false;
      try {
        if (isSameGeneration((await call('safety.heartbeat', input)).generation)) setState('connected');
        else startAfresh('here');
      } catch {
        setState('lost');
      }
      if (!ended.signal.aborted) timer = setTimeout(() => void beat(), BEAT_MS);
    }
    void beat();
    return () => {
      ended.abort();
      clearTimeout(timer);
    };
  }, []);
  return state;
}
