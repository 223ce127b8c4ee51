import { answerWith } from '../../core/exchange/files/limited-reader.ts';
import { readSchemaPackage } from '../../forms/air/schema.ts';

await answerWith(readSchemaPackage);
