import type { Row, Table } from '../table.ts';

export const BENEFIT_TABLES: readonly Table<Row>[] = [];
