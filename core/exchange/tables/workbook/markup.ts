import { Refusal } from '../../../model/refusal.ts';
import { WANTED, type Markup } from '../../files/file-kinds.ts';

const ACCENTS = new Map(
  Object.entries({
    grave: '\u0300',
    acute: '\u0301',
    circ: '\u0302',
    tilde: '\u0303',
    uml: '\u0308',
    ring: '\u030a',
    caron: '\u030c',
    cedil: '\u0327',
  }),
);
const SIGNS = new Map(
  Object.entries({
    oslash: 'ø',
    Oslash: 'Ø',
    aelig: 'æ',
    AElig: 'Æ',
    szlig: 'ß',
    lsquo: '‘',
    rsquo: '’',
    ldquo: '“',
    rdquo: '”',
    ndash: '–',
    mdash: '—',
    minus: '−',
    '<': '&lt;',
    '>': '&gt;',
    '&': '&amp;',
  }),
);
const LAST_CODE_POINT = 0x10ffff;

/** SheetJS knows only a few of HTML's escapes, and would leave Jos&#233; or Jos&eacute; in a name. */
function unescaped(html: string): string {
  return html.replace(/&(?:#(\d+|x[\da-f]+)|([a-z]+));/gi, (escape, code?: string, name: string = '') => {
    if (code === undefined) {
      const accent = ACCENTS.get(name.slice(1));
      return SIGNS.get(name) ?? (accent ? (name.charAt(0) + accent).normalize() : escape);
    }
    const point = Number(`0${code}`);
    const sign = point <= LAST_CODE_POINT ? String.fromCodePoint(point) : escape;
    return SIGNS.get(sign) ?? sign;
  });
}

/** SheetJS needs the closing tags that a page may leave out, and loses the space beside a tag inside a cell. */
function plainRow(row: string): string {
  const cells = row
    .matchAll(/<t[dh]([\s/][^<>]*)?>([^]*?)(?=<\/?t[dhr][\s/>]|$)/gi)
    .map(([, attributes = '', inside = '']) => {
      const text = inside.replace(/<(?:br|p|div)\b[^<>]*>/gi, ' ').replace(/<[^<>]*>/g, '');
      return `<td${attributes}>${text}</td>`;
    });
  return `<tr>${[...cells].join('')}</tr>`;
}

/** Only the tables, one after another: a report often lies inside a table that lays out the page. */
function tablesOf(fileName: string, html: string): string {
  const tables = html
    .replace(/<!--[^]*?(?:-->|$)|<(script|style)\b[^]*?(?:<\/\1\s*>|$)/gi, '')
    .split(/<\/?table\b[^<>]*>/i)
    .map((part) => part.split(/<(?:tr|thead)\b[^<>]*>(?:\s*<tr\b[^<>]*>)?/i).slice(1))
    .map((rows) => rows.map(plainRow).join(''))
    .filter((rows) => rows.replace(/<[^<>]*>|&nbsp;/g, '').trim() !== '');
  if (tables.length === 0)
    throw new Refusal(`${fileName} is a web page with no table of data, whatever its name says. ${WANTED}`);
  return `<html>${unescaped(tables.map((rows) => `<table>${rows}</table>`).join(''))}</html>`;
}

/** The text in a form that SheetJS, which goes by how a file starts, cannot take for another kind. */
export function plainMarkup(fileName: string, text: string, kind: Markup): string {
  return kind === 'html'
    ? tablesOf(fileName, text)
    : `<?xml version="1.0"?>${text.replace(/^\s*<\?xml [^>]*>/, '')}`;
}
