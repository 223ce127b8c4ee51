import { answerWith } from '../../core/exchange/files/limited-reader.ts';
import type { FormName } from '../../core/model/outputs/printing.ts';
import { readBlank } from '../../forms/pdf/blank/read-blank.ts';

export async function identifyBlank(file: {
  name: string;
  bytes: Uint8Array;
}): Promise<{ form: FormName; year: number }> {
  const { form, year } = await readBlank(file.name, file.bytes);
  return { form, year };
}

await answerWith(identifyBlank);
