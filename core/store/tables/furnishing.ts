import type { Row, Table } from '../table.ts';

export const FURNISHING_TABLES: readonly Table<Row>[] = [];
