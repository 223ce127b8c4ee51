import { PDFDocument } from 'pdf-lib';

/** The pages of `others` after those of `first`, whose title and bookmarks stay. */
export async function joinPdfs(first: Uint8Array, others: readonly Uint8Array[]): Promise<Uint8Array> {
  const whole = await PDFDocument.load(first, { updateMetadata: false });
  for (const bytes of others) {
    const part = await PDFDocument.load(bytes, { updateMetadata: false });
    for (const page of await whole.copyPages(part, part.getPageIndices())) whole.addPage(page);
  }
  return whole.save();
}
