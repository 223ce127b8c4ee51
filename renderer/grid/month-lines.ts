import { parseFiveDigitZip } from '../../core/model/values/address.ts';
import {
  OFFER_CODES,
  parseOfferCode,
  parseSafeHarborCode,
  SAFE_HARBOR_CODES,
} from '../../core/model/aca-file/codes.ts';
import { BLANK_MONTH, formatMonthLines, type MonthLines } from '../../core/model/aca-file/employee.ts';
import { formatAmount, parseAmount } from '../../core/model/values/money.ts';
import { accept, optional, reject, type Parsed, type Parser } from '../../core/model/values/parsed.ts';

export type LineKey = keyof MonthLines;

export const LINES: readonly { key: LineKey; label: string; caption: string }[] = [
  { key: 'offer', label: 'Line 14', caption: 'Offer' },
  { key: 'amount', label: 'Line 15', caption: 'Self-only cost' },
  { key: 'safeHarbor', label: 'Line 16', caption: 'Safe harbor' },
  { key: 'zip', label: 'Line 17', caption: 'HRA ZIP' },
];

const PARSERS: { [Key in LineKey]: Parser<MonthLines[Key]> } = {
  offer: optional(parseOfferCode),
  amount: optional(parseAmount),
  safeHarbor: optional(parseSafeHarborCode),
  zip: optional(parseFiveDigitZip),
};

export function lineText(lines: MonthLines, key: LineKey): string {
  return formatMonthLines({ ...BLANK_MONTH, [key]: lines[key] });
}

export function parseLine(key: LineKey, text: string): Parsed<Partial<MonthLines>> {
  const parsed = PARSERS[key](text);
  return parsed.ok ? accept({ [key]: parsed.value }) : parsed;
}

function lineOfWord(word: string): LineKey {
  if (/^2[a-z]$/i.test(word)) return 'safeHarbor';
  if (/[a-z]/i.test(word)) return 'offer';
  return /^\d{5}$/.test(word) ? 'zip' : 'amount';
}

/** A whole month typed in one cell, such as "1E 142.50 2C". A line that is left out is emptied. */
export function parseWholeMonth(text: string): Parsed<Partial<MonthLines>> {
  let lines: MonthLines = { offer: null, amount: null, safeHarbor: null, zip: null };
  for (const word of text.split(/[\s/]+/).filter((one) => one !== '' && one !== '-')) {
    const key = lineOfWord(word);
    const parsed = parseLine(key, word);
    if (!parsed.ok) return parsed;
    if (lines[key] !== null) return reject('A month has one value for each line, as in 1E 142.50 2C.');
    lines = { ...lines, ...parsed.value };
  }
  return accept(lines);
}

export function explainLines({ offer, amount, safeHarbor, zip }: Partial<MonthLines>): string {
  return [
    offer && `${offer}: ${OFFER_CODES[offer].meaning}`,
    typeof amount === 'number' && `$${formatAmount(amount)} a month for the cheapest self-only coverage`,
    safeHarbor && `${safeHarbor}: ${SAFE_HARBOR_CODES[safeHarbor]}`,
    zip && `Priced at ZIP ${zip}`,
  ]
    .filter(Boolean)
    .join(' · ');
}
