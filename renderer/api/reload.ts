let isWanted = false;

/** Loads the page again with no question asked: a lock must never wait for an answer. */
export function reload(): void {
  isWanted = true;
  location.reload();
}

export function isReloading(): boolean {
  return isWanted;
}
