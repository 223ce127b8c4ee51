/** `Object.keys` with the keys' own type, for an object that is known to have no others. */
export function keysOf<T extends object>(table: T): (keyof T & string)[] {
  return Object.keys(table) as (keyof T & string)[];
}
