import { accept, reject, type Parsed } from './parsed.ts';

/** Whole cents. Zero is an amount; a missing amount is `null`. */
export type Cents = number & { readonly brand: 'Cents' };

const AMOUNT = /^\$?\s*(\d{1,9}|\d{1,3}(?:,\d{3}){1,2})?(?:\.(\d*))?$/;

export function parseAmount(text: string): Parsed<Cents> {
  const trimmed = text.trim();
  const [, dollars = '', fraction = ''] = AMOUNT.exec(trimmed) ?? [];
  if (dollars === '' && fraction === '') {
    return reject(
      /^\$?\s*[-(]\s*\$?\d/.test(trimmed)
        ? 'An amount cannot be negative. Use 0.00 or more.'
        : 'This is not an amount. Use dollars and cents with a decimal point, such as 142.50.',
    );
  }
  if (/[1-9]/.test(fraction.slice(2)))
    return reject('This amount has a fraction of a cent. Round it to two decimals.');
  const cents = Number(dollars.replaceAll(',', '')) * 100 + Number(fraction.slice(0, 2).padEnd(2, '0'));
  return accept(cents as Cents);
}

/** Two decimals, with no currency sign or grouping: the form used on paper, in XML and in exports. */
export function formatAmount(amount: Cents): string {
  const size = Math.abs(amount);
  return `${amount < 0 ? '-' : ''}${Math.floor(size / 100)}.${String(size % 100).padStart(2, '0')}`;
}

/** "$1,300.00", for sentences. */
export function formatDollars(cents: number): string {
  return `${cents < 0 ? '-' : ''}$${formatAmount(Math.abs(cents) as Cents).replace(/\B(?=(\d{3})+\.)/g, ',')}`;
}
