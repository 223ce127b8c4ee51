import { z } from 'zod';
import { parseFiveDigitZip } from '../../core/model/values/address.ts';
import {
  parseCoverageMark,
  parseCoveredType,
  parseFormType,
  parseOfferCode,
  parseOriginCode,
  parseSafeHarborCode,
  parseStatus,
} from '../../core/model/aca-file/codes.ts';
import { parseDate } from '../../core/model/values/dates.ts';
import { parseEin, parseSsn } from '../../core/model/values/identifiers.ts';
import type { Cents } from '../../core/model/values/money.ts';
import { MONTHS } from '../../core/model/values/months.ts';
import type { Parser } from '../../core/model/values/parsed.ts';
import { parseTaxYear } from '../../core/model/tax-years.ts';
import { parseRequiredText, parseText } from '../../core/model/values/text.ts';

/** Checks a value with the parser that the screens and imports use. */
export function parsedBy<T>(parse: Parser<T>): z.ZodType<T, string | number> {
  return z.union([z.string(), z.number()]).transform((given, context) => {
    const parsed = parse(String(given));
    if (parsed.ok) return parsed.value;
    context.addIssue(parsed.problem);
    return z.NEVER;
  });
}

export const id = z.int().positive();
/** Off unless given. */
export const flag = z.boolean().default(false);
export const text = parsedBy(parseText);
export const requiredText = parsedBy(parseRequiredText);
export const ssn = parsedBy(parseSsn);
export const ein = parsedBy(parseEin);
export const date = parsedBy(parseDate);
export const taxYear = parsedBy(parseTaxYear);
export const month = z.literal(MONTHS);
export const count = z.int().min(0).max(9_999_999);
export const cents = z
  .int()
  .min(0)
  .transform((amount) => amount as Cents);
export const offerCode = parsedBy(parseOfferCode);
export const safeHarborCode = parsedBy(parseSafeHarborCode);
export const originCode = parsedBy(parseOriginCode);
export const status = parsedBy(parseStatus);
export const formType = parsedBy(parseFormType);
export const coveredType = parsedBy(parseCoveredType);
export const coverageMark = parsedBy(parseCoverageMark);
export const planStartMonth = z.literal([0, ...MONTHS]);

/** Parts of a name, address or contact; each may be given alone. */
export const nameParts = z.object({ first: text, middle: text, last: text, suffix: text }).partial();
export const addressParts = z
  .object({ line1: text, line2: text, city: text, state: text, zip: text, country: text })
  .partial();
export const contactParts = z.object({ first: text, last: text, phone: text }).partial();

/** Any of lines 14 to 17 for one month; `null` empties a line. */
export const monthLines = z
  .object({
    offer: offerCode.nullable(),
    amount: cents.nullable(),
    safeHarbor: safeHarborCode.nullable(),
    zip: parsedBy(parseFiveDigitZip).nullable(),
  })
  .partial();

/** `--year` and `--ein`. */
export const yearScope = { taxYear, ein: ein.optional() };

/** Spread into the input of every write that calls `change`. */
export const changeOptions = {
  dryRun: z.boolean().optional(),
  offset: z.int().min(0).optional(),
  continues: id.nullish(),
};

/** A file that the user has chosen. */
export const upload = z.object({ name: z.string().min(1), content: z.instanceof(Blob) });
export type Upload = z.output<typeof upload>;

/** A folder on this computer. */
export const folder = z.string().trim().min(1, 'Name a folder to save in.');

/** Spread into the input of a list that `usePages` reads. It answers `{ total, offset, rows }`. */
export const page = { offset: z.int().min(0).default(0), limit: z.int().min(0).default(200) };
