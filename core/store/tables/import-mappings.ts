import type { RememberedMapping } from '../../model/imports.ts';
import type { OpenQuestion, Reply } from '../../model/reading.ts';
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

export const openQuestions = new Table<OpenQuestion>({
  name: 'open_question',
  kind: 'Open question',
  subject: ({ source, taxYear }) => source || String(taxYear),
  fields: {
    ein: field.ein('ein'),
    taxYear: field.plain('tax_year'),
    questionId: field.plain('question_id'),
    source: field.plain('source'),
    text: field.plain('text', 'Question'),
  },
});

export const IMPORT_TABLES: readonly Table<Row>[] = [rememberedMappings, replies, openQuestions];
