import { acaFile } from './001-aca-file.ts';
import { roster } from './002-roster.ts';
import { exceptionReviews } from './003-exception-reviews.ts';
import { importMappings } from './004-import-mappings.ts';
import { benefits } from './005-benefits.ts';
import { filings } from './006-filings.ts';
import { furnishing } from './007-furnishing.ts';
import { determinations } from './008-determinations.ts';
import { carriers } from './009-carriers.ts';
import { carrierOutbound } from './010-carrier-outbound.ts';
import { safety } from './011-safety.ts';
import { lighterJournal } from './012-lighter-journal.ts';
import { reading } from './013-reading.ts';

/** A database's format version is the number of these that it has run. A released one is never edited. */
export const MIGRATIONS: readonly string[] = [
  acaFile,
  roster,
  exceptionReviews,
  importMappings,
  benefits,
  filings,
  furnishing,
  determinations,
  carriers,
  carrierOutbound,
  safety,
  lighterJournal,
  reading,
];
