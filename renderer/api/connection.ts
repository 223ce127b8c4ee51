import { reload } from './reload.ts';
import { isInSampleTown } from './sample-town.ts';

const windowId = crypto.randomUUID();
let generation: number | undefined;

/** Tells the service which window is calling, and which opening of the database it shows. */
export function callerHeaders(seenChange: number | undefined): Record<string, string> {
  return {
    'ACA-Desk-Window': windowId,
    ...(isInSampleTown() && { 'ACA-Desk-Workspace': 'sample' }),
    ...(generation !== undefined && { 'ACA-Desk-Generation': String(generation) }),
    ...(seenChange !== undefined && { 'ACA-Desk-Seen-Change': String(seenChange) }),
  };
}

/** Whether the service still has the database as this window first found it. */
export function isSameGeneration(current: number): boolean {
  generation ??= current;
  return generation === current;
}

/** Loads the page again, which also drops every record that it holds. Another file starts at Home, and a restored one at History, which says so. */
export function startAfresh(where: 'here' | 'home' | 'history'): void {
  if (where !== 'here') {
    sessionStorage.clear();
    location.replace(`${location.pathname}#/${where === 'home' ? '' : where}`);
  }
  reload();
}
