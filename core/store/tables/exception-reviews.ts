import type { Row, Table } from '../table.ts';

export const EXCEPTION_TABLES: readonly Table<Row>[] = [];
