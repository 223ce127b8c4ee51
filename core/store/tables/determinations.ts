import type { Row, Table } from '../table.ts';

export const DETERMINATION_TABLES: readonly Table<Row>[] = [];
