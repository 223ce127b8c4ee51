/** Takes from `patch` only the keys that `stored` has, and never an `undefined`. */
export function patched<T extends object>(stored: T, patch: Partial<NoInfer<T>> = {}): T {
  const values = { ...stored };
  for (const key in stored) if (patch[key] !== undefined) values[key] = patch[key];
  return values;
}
