import type { Row, Table } from '../table.ts';

export const CARRIER_TABLES: readonly Table<Row>[] = [];
