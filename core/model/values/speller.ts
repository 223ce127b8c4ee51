import type { EmployerSetup } from '../aca-file/aca-file.ts';
import { isBlankAddress, isForeign, parseUsState, parseUsZip, type Address } from './address.ts';
import { irsCountryCode } from './countries.ts';
import { cut, respell, TEXT_KINDS, type SpellingOverride, type TextKind } from './irs-spelling.ts';
import type { PersonName } from './names.ts';

/** An address in the IRS's spelling. A part that cannot be written is empty. */
export interface IrsAddress {
  line1: string;
  line2: string;
  city: string;
  state: string;
  /** At home, five digits or ZIP+4 with its hyphen. */
  zip: string;
  /** Only abroad: the IRS's code, or else the country's name. */
  country?: string;
}

/** Moves the words that do not fit on a first line to the start of the second, when they fit there. */
function wrap(kind: TextKind, first: string, second: string): [string, string] {
  const { limit } = TEXT_KINDS[kind];
  const at = first.length > limit ? first.lastIndexOf(' ', limit) : -1;
  const moved = at > 0 ? respell(kind, `${first.slice(at + 1)} ${second}`.trim()) : null;
  return moved !== null && moved.length <= limit
    ? [first.slice(0, at), moved]
    : [cut(kind, first), cut(kind, second)];
}

/** Spells names and addresses for the IRS, with one employer's overrides. */
export class Speller {
  readonly #overrides: ReadonlyMap<string, string>;

  constructor(overrides: readonly SpellingOverride[] = []) {
    this.#overrides = new Map(overrides.map(({ kind, typed, spelling }) => [`${kind} ${typed}`, spelling]));
  }

  override(kind: TextKind, typed: string): string | undefined {
    return this.#overrides.size === 0 ? undefined : this.#overrides.get(`${kind} ${typed}`);
  }

  text(kind: TextKind, typed: string): string {
    return cut(kind, this.#uncut(kind, typed));
  }

  name({ first, middle, last, suffix }: PersonName): PersonName {
    return {
      first: this.text('first', first),
      middle: this.text('middle', middle),
      last: this.text('last', last),
      suffix: this.text('suffix', suffix),
    };
  }

  /** The IRS gives a business name two lines. */
  businessName(typed: string): [string, string] {
    return wrap('business', this.#uncut('business', typed), '');
  }

  address(typed: Address): IrsAddress | null {
    if (isBlankAddress(typed)) return null;
    const [first, second] = [this.#uncut('street', typed.line1), this.#uncut('street', typed.line2)];
    const [line1, line2] = first === '' ? wrap('street', second, '') : wrap('street', first, second);
    const city = this.text('city', typed.city);
    if (isForeign(typed)) {
      const country = this.#country(typed.country);
      const [state, zip] = [this.text('province', typed.state), this.text('postalCode', typed.zip)];
      return { line1, line2, city, state, zip, country };
    }
    const [state, zip] = [parseUsState(typed.state), parseUsZip(typed.zip)];
    return { line1, line2, city, state: state.ok ? state.value : '', zip: zip.ok ? zip.value : '' };
  }

  #country(typed: string): string {
    const code = irsCountryCode(typed);
    if (!code.ok) return '';
    const name = this.text('country', typed);
    // A name of two letters would be read as a code.
    return code.value ?? (name.length > 2 ? name : '');
  }

  #uncut(kind: TextKind, typed: string): string {
    return this.override(kind, typed) ?? respell(kind, typed);
  }
}

const spellers = new WeakMap<EmployerSetup, Speller>();

export function spellerFor(setup: EmployerSetup): Speller {
  const speller = spellers.get(setup) ?? new Speller(setup.spellings);
  spellers.set(setup, speller);
  return speller;
}
