import type { Row, Table } from '../table.ts';

export const FILING_TABLES: readonly Table<Row>[] = [];
