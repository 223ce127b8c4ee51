export interface XmlElement {
  name: string;
  content: string | readonly XmlElement[];
  attributes?: Readonly<Record<string, string>>;
}

/** An element that may have been left out. */
export type Part = XmlElement | null;

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
export const COMMON_NAMESPACE = 'urn:us:gov:treasury:irs:common';

export function yearNamespace(year: number): string {
  return `urn:us:gov:treasury:irs:ext:aca:air:ty${year % 100}`;
}

/** The IRS rejects an empty element, so one with nothing in it is left out. */
export function leaf(name: string, value: string | number | null | undefined): Part {
  return value === null || value === undefined || value === '' ? null : { name, content: String(value) };
}

export function indicator(name: string, isTicked: boolean): XmlElement {
  return { name, content: isTicked ? '1' : '0' };
}

export function present(parts: readonly Part[]): XmlElement[] {
  return parts.filter((part) => part !== null);
}

export function group(name: string, parts: readonly Part[]): Part {
  const content = present(parts);
  return content.length > 0 ? { name, content } : null;
}

// Named entities only: a numeric one holds "#", which the IRS rejects.
const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  "'": '&apos;',
  '"': '&quot;',
};
const SPECIAL = /[&<>'"]/;

function escape(text: string): string {
  return SPECIAL.test(text) ? text.replace(/[&<>'"]/g, (sign) => ENTITIES[sign] ?? sign) : text;
}

export function startTag({ name, attributes }: Omit<XmlElement, 'content'>): string {
  if (!attributes) return `<${name}>`;
  let tag = `<${name}`;
  for (const key in attributes) tag += ` ${key}="${escape(attributes[key] ?? '')}"`;
  return `${tag}>`;
}

export function serializeAll(elements: readonly XmlElement[]): string {
  let text = '';
  for (const element of elements) text += serialize(element);
  return text;
}

const plainTags = new Map<string, { start: string; end: string }>();

function tagsFor(name: string): { start: string; end: string } {
  let tags = plainTags.get(name);
  // Joined, because `+` would leave each tag in pieces to be gathered again for every form.
  if (!tags)
    plainTags.set(name, (tags = { start: ['<', name, '>'].join(''), end: ['</', name, '>'].join('') }));
  return tags;
}

/** Some thirty times quicker than xmlbuilder2, which a test holds it equal to. */
export function serialize(element: XmlElement): string {
  const { name, content, attributes } = element;
  const { start, end } = tagsFor(name);
  return (
    (attributes ? startTag(element) : start) +
    (typeof content === 'string' ? escape(content) : serializeAll(content)) +
    end
  );
}

/** A whole document through xmlbuilder2, for what is small. */
export async function buildDocument(root: XmlElement, prettyPrint: boolean): Promise<string> {
  const { create } = await import('xmlbuilder2');
  const document = create({ version: '1.0', encoding: 'UTF-8' });
  function add(parent: typeof document, { name, content, attributes }: XmlElement): void {
    const element = parent.ele(name, attributes ?? {});
    if (typeof content === 'string') element.txt(content);
    else for (const child of content) add(element, child);
  }
  add(document, root);
  // XML lets these two stand in text, and the IRS does not.
  return document.end({ prettyPrint }).replace(/(?<=>)[^<]+/g, (text) => text.replace(/['"]/g, escape));
}
