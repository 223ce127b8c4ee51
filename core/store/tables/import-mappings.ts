import type { RememberedMapping } from '../../model/imports.ts';
import type { Reply } from '../../model/reading.ts';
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

export const replies = new Table<Reply>({
  name: 'import_reply',
  kind: 'Remembered answer',
  subject: ({ about }) => about,
  fields: {
    ein: field.plain('ein', null),
    questionId: field.plain('question_id', null),
    about: field.plain('about', null),
    reply: field.plain('reply', 'Answer'),
  },
});

export const IMPORT_TABLES: readonly Table<Row>[] = [rememberedMappings, replies];
