import type { Row, Table } from '../table.ts';

export const CARRIER_OUTBOUND_TABLES: readonly Table<Row>[] = [];
