import { keysOf } from '../keys.ts';

/**
 * The reading of one typed or imported value. `problem` gives the cause and the fix;
 * `note` says what was repaired on the way, so that no repair is silent.
 */
export type Parsed<T> = { ok: true; value: T; note?: string } | { ok: false; problem: string };

export type Parser<T> = (text: string) => Parsed<T>;

export function accept<T>(value: T, note?: string): Parsed<T> {
  return note === undefined ? { ok: true, value } : { ok: true, value, note };
}

export function reject(problem: string): Parsed<never> {
  return { ok: false, problem };
}

/** Reads blank text as `blank`, and anything else with `parse`. */
export function orBlank<T, Blank>(parse: Parser<T>, blank: Blank): Parser<T | Blank> {
  return (text) => (text.trim() === '' ? accept(blank) : parse(text));
}

export function optional<T>(parse: Parser<T>): Parser<T | null> {
  return orBlank(parse, null);
}

/** A parser for one of the keys of `meanings`, in either case. */
export function oneOf<Code extends string>(what: string, meanings: Record<Code, unknown>): Parser<Code> {
  const codes = keysOf(meanings);
  const byUpperCase = new Map(codes.map((code) => [code.toUpperCase(), code]));
  return (text) => {
    const code = byUpperCase.get(text.trim().toUpperCase());
    return code === undefined ? reject(`This is not ${what}. Use one of ${codes.join(', ')}.`) : accept(code);
  };
}
