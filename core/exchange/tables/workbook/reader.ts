import { answerWith } from '../../files/limited-reader.ts';
import { readSheets } from './read-sheets.ts';

await answerWith(readSheets);
