import { reload } from './reload.ts';

const KEY = 'in-sample-town';

/** Fixed for the life of the page, so that no late save can cross between the sample and real records. */
const inSampleTown = sessionStorage.getItem(KEY) === 'yes';

export function isInSampleTown(): boolean {
  return inSampleTown;
}

export function switchToSampleTown(enter: boolean): void {
  sessionStorage.clear();
  if (enter) sessionStorage.setItem(KEY, 'yes');
  location.replace(location.pathname + '#/');
  reload();
}
