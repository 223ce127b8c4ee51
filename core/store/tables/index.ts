import type { Row, Table } from '../table.ts';
import {
  coveredIndividuals,
  employees,
  employers,
  groupMembers,
  providers,
  transmitters,
} from './aca-file.ts';
import { BENEFIT_TABLES } from './benefits.ts';
import { CARRIER_TABLES } from './carriers.ts';
import { DETERMINATION_TABLES } from './determinations.ts';
import { EXCEPTION_TABLES } from './exception-reviews.ts';
import { FILING_TABLES } from './filings.ts';
import { FURNISHING_TABLES } from './furnishing.ts';
import { IMPORT_TABLES } from './import-mappings.ts';
import { ROSTER_TABLES } from './roster.ts';

export const TABLES: readonly Table<Row>[] = [
  transmitters,
  employers,
  groupMembers,
  providers,
  employees,
  coveredIndividuals,
  ...ROSTER_TABLES,
  ...BENEFIT_TABLES,
  ...EXCEPTION_TABLES,
  ...IMPORT_TABLES,
  ...FILING_TABLES,
  ...FURNISHING_TABLES,
  ...DETERMINATION_TABLES,
  ...CARRIER_TABLES,
];

export function journalledTable(name: string): Table<Row> {
  const table = TABLES.find((candidate) => candidate.name === name);
  if (!table) throw new Error(`Table ${name} is not listed in TABLES.`);
  return table;
}
