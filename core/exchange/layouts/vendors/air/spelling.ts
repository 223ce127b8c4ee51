import { isBlankAddress, type Address } from '../../../../model/values/address.ts';
import { phoneDigits, type Contact } from '../../../../model/values/contact.ts';
import type { SpellingOverride } from '../../../../model/values/irs-spelling.ts';
import type { PersonName } from '../../../../model/values/names.ts';
import { Speller } from '../../../../model/values/speller.ts';
import { looseKey } from '../../../../model/values/text.ts';

function isAlike(a: unknown, b: unknown): boolean {
  return JSON.stringify(a).toUpperCase() === JSON.stringify(b).toUpperCase();
}

/**
 * Chooses between what is stored and what was filed. XML has lost the accents and punctuation,
 * so the stored text stays wherever it would be filed the same way.
 */
export class BetterSpelling {
  readonly #speller: Speller;

  constructor(overrides: readonly SpellingOverride[] | undefined) {
    this.#speller = new Speller(overrides);
  }

  /** The same for two names that would be filed alike. */
  key(name: PersonName): string {
    return Object.values(this.#speller.name(name)).join('|').toUpperCase();
  }

  /** Whether this part of the stored name is empty, or would be filed as it was. */
  fits(part: 'first' | 'last', stored: PersonName, filed: PersonName): boolean {
    const spell = (name: PersonName): string => looseKey(this.#speller.text(part, name[part]));
    return stored[part] === '' || spell(stored) === spell(filed);
  }

  name(stored: PersonName, filed: PersonName): PersonName {
    return this.key(stored) === this.key(filed) ? stored : filed;
  }

  business(stored: string, filed: string): string {
    const spell = (name: string): string => this.#speller.businessName(name).join(' ').trim();
    return filed === '' || isAlike(spell(stored), spell(filed)) ? stored : filed;
  }

  address(stored: Address, filed: Address): Address {
    const isSame = isAlike(this.#speller.address(stored), this.#speller.address(filed));
    return isBlankAddress(filed) || isSame ? stored : filed;
  }

  phone(stored: string, filed: string): string {
    return filed === '' || phoneDigits(stored) === phoneDigits(filed) ? stored : filed;
  }

  contact(stored: Contact, filed: Contact): Contact {
    const part = (kind: 'first' | 'last'): string =>
      filed[kind] === '' || isAlike(this.#speller.text(kind, stored[kind]), filed[kind])
        ? stored[kind]
        : filed[kind];
    return { first: part('first'), last: part('last'), phone: this.phone(stored.phone, filed.phone) };
  }
}
