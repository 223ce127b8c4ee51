// The usual pdf-lib way: for each form, load the IRS's blank, fill 60 fields, flatten, and copy the pages.
// Prints the seconds for one form.
import { readFileSync } from 'node:fs';
import { PDFDocument, PDFTextField } from 'pdf-lib';

const FIELDS = 60;
const FORMS = 20;

const blank = readFileSync(process.argv[2] ?? '');

async function print(count: number): Promise<void> {
  const batch = await PDFDocument.create();
  for (let done = 0; done < count; done += 1) {
    const document = await PDFDocument.load(blank);
    const form = document.getForm();
    const fields = form.getFields().filter((field) => field instanceof PDFTextField);
    for (const field of fields.slice(0, FIELDS))
      field.setText(`Value ${done}`.slice(0, field.getMaxLength()));
    form.flatten();
    for (const page of await batch.copyPages(document, document.getPageIndices())) batch.addPage(page);
  }
  await batch.save();
}

// pdf-lib warns at each load that it drops the blank's XFA data.
console.warn = () => {};
// A few forms first, so that the compiler's warming up does not count against this way.
await print(3);
const started = performance.now();
await print(FORMS);
console.log((performance.now() - started) / 1000 / FORMS);
