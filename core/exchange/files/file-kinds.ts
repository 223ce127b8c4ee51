/** A ZIP or compound file, which the workbook reader opens or names. */
export const WORKBOOK = Symbol('workbook');

export const WANTED = 'Choose a CSV, text or Excel file.';
const UNPACK = 'Unpack it, and choose the files inside.';

const SIGNATURES: readonly (readonly [start: string, kind: string | typeof WORKBOOK])[] = [
  ['PK\x03\x04', WORKBOOK],
  ['\xd0\xcf\x11\xe0', WORKBOOK],
  ['%PDF-', 'a PDF. Ask for the same report as CSV or Excel.'],
  ['\x89PNG', `a picture. ${WANTED}`],
  ['\xff\xd8\xff', `a picture. ${WANTED}`],
  ['GIF8', `a picture. ${WANTED}`],
  ['II*\x00', `a picture. ${WANTED}`],
  ['MM\x00*', `a picture. ${WANTED}`],
  ['SQLite format 3\x00', 'a database. To bring back a backup of ACA Desk, restore it instead.'],
  ['\x00\x01\x00\x00Standard ', 'an Access database. Export its tables as CSV or Excel.'],
  ['PK\x05\x06', `an empty ZIP archive. ${WANTED}`],
  ['\x1f\x8b', `a gzip archive. ${UNPACK}`],
  ['7z\xbc\xaf', `a 7-Zip archive. ${UNPACK}`],
  ['Rar!\x1a', `a RAR archive. ${UNPACK}`],
  ['{\\rtf', `a word-processor document. ${WANTED}`],
  ['-----BEGIN PGP', 'encrypted with PGP. Decrypt it first.'],
  ['MZ\x90', `a program. ${WANTED}`],
  ['\x7fELF', `a program. ${WANTED}`],
  ['\xff\xfe\x00\x00', 'UTF-32 text. Save it as CSV UTF-8.'],
  ['\x00\x00\xfe\xff', 'UTF-32 text. Save it as CSV UTF-8.'],
];

/** What a file that is not plain text is, to follow "name is"; `undefined` for text. */
export function binaryKind(start: Buffer, isUtf16: boolean): string | typeof WORKBOOK | undefined {
  const opening = start.toString('latin1', 0, 32);
  const known = SIGNATURES.find(([signature]) => opening.startsWith(signature));
  if (known || isUtf16) return known?.[1];
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  return controls > start.length / 50 ? `not a text file or a workbook. ${WANTED}` : undefined;
}

/** Payroll systems save both under an .xls name: a web page, and the XML spreadsheet of Excel 2003. */
export type Markup = 'html' | 'spreadsheet-ml';

export function markupKind(head: string): Markup | undefined {
  const start = head.replace(/<\?[^<>]*>|<!--[^]*?(?:-->|$)/g, '').trimStart();
  if (
    /^<(?:!doctype html|html|head|meta|title|link|style|body|form|div|center|h\d|p|br?|font|span|table)[\s/>]/i.test(
      start,
    )
  )
    return 'html';
  return /^<(?:\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet/.test(start)
    ? 'spreadsheet-ml'
    : undefined;
}

/** What a text file that no layout took is, when it is plainly not a table. */
export function textKind(head: string): string | undefined {
  const start = head.trimStart();
  if (/^<[^]{0,500}ACAUIBusinessHeader/.test(start))
    return 'an AIR manifest, which holds no forms. Import only the data file, whose name starts with 1094.';
  if (/^<[?!\w]/.test(start)) return `XML, but not an AIR data file with Forms 1094 and 1095. ${WANTED}`;
  return /^(?:\{\s*"|\[\s*[[{])/.test(start) ? `a JSON file. ${WANTED}` : undefined;
}
