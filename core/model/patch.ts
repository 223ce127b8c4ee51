/** Takes from `patch` only the keys that `stored` has, and never an `undefined`. */
export function patched<T extends object>(stored: T, patch: Partial<NoInfer<T>> = {}): T {
  const values = { ...stored };
  for (const key in stored) if (patch[key] !== undefined) values[key] = patch[key];
  return values;
}

/** Drops each `undefined`, so that spreading the result leaves those stored values alone. */
export function stated<T extends object>(
  patch: T | undefined,
): { [Key in keyof T]?: Exclude<T[Key], undefined> } {
  return Object.fromEntries(Object.entries(patch ?? {}).filter(([, value]) => value !== undefined)) as object;
}
