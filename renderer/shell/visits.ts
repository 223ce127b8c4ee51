import { useEffect, useState } from 'react';
import { useLocation } from 'react-router';
import { useWorkspace } from './workspace.tsx';

// In memory only, because a search may be an SSN.
const kept = new Map<string, unknown>();

/** Keeps a value with this step of the window's history, so that going back finds the screen as it was left. */
export function useVisit<T>(name: string): { left: T | undefined; keep: (value: T) => void } {
  const { key, pathname } = useLocation();
  const place = [key, pathname, useWorkspace().employer?.id, name].join(' ');
  const [left] = useState(() => kept.get(place) as T | undefined);
  return { left, keep: (value) => void kept.set(place, value) };
}

export function useVisitState<T>(name: string, initial: T): [T, (value: T) => void] {
  const { left, keep } = useVisit<T>(name);
  const [value, setValue] = useState(left ?? initial);
  useEffect(() => keep(value));
  return [value, setValue];
}
