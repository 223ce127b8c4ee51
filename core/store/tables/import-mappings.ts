import type { RememberedMapping } from '../../model/imports.ts';
import * as field from '../fields.ts';
import { Table, type Row } from '../table.ts';

export const rememberedMappings = new Table<RememberedMapping>({
  name: 'import_mapping',
  kind: 'Mapping',
  order: 'name',
  subject: ({ name }) => name,
  fields: {
    name: field.plain('name', 'Name'),
    mapping: field.json('mapping'),
    headings: field.json('headings'),
  },
});

export const IMPORT_TABLES: readonly Table<Row>[] = [rememberedMappings];
