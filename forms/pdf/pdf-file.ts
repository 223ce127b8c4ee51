import { deflateSync } from 'node:zlib';
import {
  Duplex,
  PDFDocument,
  PDFHexString,
  PDFName,
  PDFPageLeaf,
  PrintScaling,
  type PDFContext,
  type PDFDict,
  type PDFRef,
} from 'pdf-lib';
import { artworkName, Canvas, type Artwork } from './canvas.ts';
import { BOLD, REGULAR } from './font.ts';

/** A page is a few kilobytes, so setting up zlib's usual tables would cost more than compressing it. */
const QUICK_DEFLATE = { level: 2, windowBits: 11, memLevel: 4, chunkSize: 1024 };

interface Bookmark {
  title: string;
  page: PDFRef;
}

/** A PDF under construction. Each page is one content stream; fonts and placed artwork are stored once. */
export class PdfFile {
  readonly #document: PDFDocument;
  readonly #context: PDFContext;
  readonly #resources: PDFRef;
  readonly #fonts: PDFRef;
  readonly #artworks = new Set<Artwork>();
  readonly #characters = new Set<number>();
  readonly #contents = new WeakMap<Canvas, PDFRef>();
  readonly #bookmarks: Bookmark[] = [];
  #pageCount = 0;

  private constructor(document: PDFDocument) {
    this.#document = document;
    this.#context = document.context;
    this.#resources = this.#context.nextRef();
    this.#fonts = this.#context.nextRef();
  }

  /** `duplex` is a hint to the print dialog, which is also asked not to scale the pages. */
  static async create(title: string, duplex?: 'off' | 'longEdge' | 'shortEdge'): Promise<PdfFile> {
    const document = await PDFDocument.create({ updateMetadata: false });
    document.setTitle(title);
    document.setCreator('ACA Desk');
    document.setLanguage('en-US');
    const preferences = document.catalog.getOrCreateViewerPreferences();
    preferences.setPrintScaling(PrintScaling.None);
    const sides = {
      off: Duplex.Simplex,
      longEdge: Duplex.DuplexFlipLongEdge,
      shortEdge: Duplex.DuplexFlipShortEdge,
    };
    if (duplex) preferences.setDuplex(sides[duplex]);
    return new PdfFile(document);
  }

  get pageCount(): number {
    return this.#pageCount;
  }

  /** Adds `canvas` as it now stands. A canvas that is added again shares its first content stream. */
  addPage(canvas: Canvas, bookmark?: string): void {
    const context = this.#context;
    const contents = this.#contents.get(canvas) ?? this.#stream(canvas);
    this.#contents.set(canvas, contents);
    for (const artwork of canvas.placed) this.#artworks.add(artwork);
    const { catalog } = this.#document;
    const entries = context.obj({
      Type: 'Page',
      Parent: catalog.get(PDFName.of('Pages')),
      MediaBox: [0, 0, canvas.size.width, canvas.size.height],
      Resources: this.#resources,
      Contents: contents,
    });
    const page = context.register(PDFPageLeaf.fromMapWithContext(entries.asMap(), context));
    // PDFDocument.addPage walks all the earlier pages each time.
    catalog.Pages().pushLeafNode(page);
    this.#pageCount += 1;
    if (bookmark !== undefined) this.#bookmarks.push({ title: bookmark, page });
  }

  async save(): Promise<Uint8Array> {
    const context = this.#context;
    context.assign(this.#resources, await this.#resourcesFor(this.#artworks, new Map()));
    const fonts: Record<string, PDFRef> = {};
    for (const typeface of [REGULAR, BOLD])
      fonts[typeface.resourceName] = await typeface.embed(context, this.#characters);
    context.assign(this.#fonts, context.obj(fonts));
    this.#writeOutline();
    return this.#document.save({
      useObjectStreams: false,
      addDefaultPage: false,
      updateFieldAppearances: false,
      objectsPerTick: Infinity,
    });
  }

  #stream(canvas: Canvas, entries: Parameters<PDFContext['stream']>[1] = {}): PDFRef {
    for (const code of canvas.characters) this.#characters.add(code);
    // A copy, because each result of zlib is a view that keeps a larger buffer alive.
    const deflated = new Uint8Array(deflateSync(canvas.content, QUICK_DEFLATE));
    return this.#context.register(this.#context.stream(deflated, { ...entries, Filter: 'FlateDecode' }));
  }

  async #resourcesFor(artworks: Iterable<Artwork>, embedded: Map<Artwork, PDFRef>): Promise<PDFDict> {
    const XObject: Record<string, PDFRef> = {};
    for (const artwork of artworks) {
      const reference = embedded.get(artwork) ?? (await this.#embed(artwork, embedded));
      embedded.set(artwork, reference);
      XObject[artworkName(artwork)] = reference;
    }
    return this.#context.obj({ Font: this.#fonts, XObject });
  }

  async #embed(artwork: Artwork, embedded: Map<Artwork, PDFRef>): Promise<PDFRef> {
    if (!(artwork instanceof Canvas)) return (await this.#document.embedPage(artwork)).ref;
    return this.#stream(artwork, {
      Type: 'XObject',
      Subtype: 'Form',
      BBox: [0, 0, artwork.size.width, artwork.size.height],
      Resources: await this.#resourcesFor(artwork.placed, embedded),
    });
  }

  #writeOutline(): void {
    if (this.#bookmarks.length === 0) return;
    const context = this.#context;
    const root = context.nextRef();
    const items = this.#bookmarks.map((bookmark) => ({ ...bookmark, reference: context.nextRef() }));
    for (const [at, { title, page, reference }] of items.entries()) {
      const item = context.obj({
        Title: PDFHexString.fromText(title),
        Parent: root,
        Dest: [page, 'Fit'],
        Prev: items[at - 1]?.reference,
        Next: items[at + 1]?.reference,
      });
      context.assign(reference, item);
    }
    const ends = { First: items[0]?.reference, Last: items.at(-1)?.reference };
    context.assign(root, context.obj({ Type: 'Outlines', Count: items.length, ...ends }));
    this.#document.catalog.set(PDFName.of('Outlines'), root);
  }
}
