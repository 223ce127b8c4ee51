import type { Row, Table } from '../table.ts';

export const IMPORT_TABLES: readonly Table<Row>[] = [];
