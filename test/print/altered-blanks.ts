import { readFileSync } from 'node:fs';
import { PDFArray, PDFDict, PDFDocument, PDFName, PDFString, StandardFonts, type PDFPage } from 'pdf-lib';
import { uploadOf } from '../support/desk.ts';
import { readPdf, type PdfText } from '../support/pdf.ts';

function widgetsOf(page: PDFPage) {
  return page.node
    .Annots()!
    .asArray()
    .map((entry) => page.doc.context.lookup(entry, PDFDict));
}

/** A copy of a blank whose first page has its words set again through `rewrite`, and is then changed by `alter`. */
export async function alteredBlank(
  path: string,
  rewrite: (item: PdfText) => PdfText,
  alter: (page: PDFPage) => void = () => {},
) {
  const document = await PDFDocument.load(readFileSync(path));
  const font = await document.embedFont(StandardFonts.Helvetica);
  const page = document.getPage(0);
  page.node.delete(PDFName.of('Contents'));
  for (const item of (await readPdf(path)).pages[0]!.items.map(rewrite)) {
    const text = item.text.replace(/[^ -~’–]/g, '');
    const size = Math.min(item.size, (item.size * item.width) / font.widthOfTextAtSize(text, item.size));
    page.drawText(text, { x: item.x, y: 612 - item.y, size, font });
  }
  alter(page);
  return uploadOf('altered.pdf', new Uint8Array(await document.save({ updateFieldAppearances: false })));
}

/** The 2024 1095-C as the 2026 one is said to be: Part II is 24 points lower, and its fields are numbered one higher. */
export function shiftedBlank(path: string) {
  const partTwoTop = 195;
  return alteredBlank(
    path,
    (item) => ({
      ...item,
      text: item.text.replace('(2024)', '(2026)'),
      y: item.y > partTwoTop ? item.y + 24 : item.y,
    }),
    (page) => {
      for (const widget of widgetsOf(page)) {
        const { x, y, width, height } = widget.lookup(PDFName.of('Rect'), PDFArray).asRectangle();
        if (612 - y <= partTwoTop) continue;
        widget.set(PDFName.of('Rect'), page.doc.context.obj([x, y - 24, x + width, y - 24 + height]));
        const name = (widget.lookup(PDFName.of('T')) as PDFString).decodeText();
        widget.set(
          PDFName.of('T'),
          PDFString.of(name.replace(/(?<=_)\d+/, (number) => String(Number(number) + 1))),
        );
      }
    },
  );
}
