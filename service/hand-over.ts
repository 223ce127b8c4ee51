import { rmSync } from 'node:fs';
import type { Store } from '../core/store/store.ts';
import { recordDisclosure, wasDisclosedWithinTheHour } from './disclosures.ts';
import type { Context } from './operation.ts';
import { OutputFolder, writeFiles, type SavedFile } from './output-folder.ts';

type Tools = Pick<Context, 'noteFullSsns' | 'noteFullSsnsShown' | 'writeFiles' | 'writeFilesNow'>;

/** What one operation hands to the user. It is held back until the history lists whatever holds full SSNs. */
export class HandOver {
  readonly #disclosures: string[] = [];
  readonly #waiting: OutputFolder[] = [];
  readonly #saved: SavedFile[] = [];

  tools(store: Store, databaseFile: string): Tools {
    return {
      noteFullSsns: (title) => void this.#disclosures.push(title),
      noteFullSsnsShown: (title) => {
        if (!wasDisclosedWithinTheHour(store, title)) this.#disclosures.push(title);
      },
      writeFiles: async (folder, work) => {
        const output = new OutputFolder(folder, databaseFile);
        this.#waiting.push(output);
        return { result: await work(output), files: output.end() };
      },
      writeFilesNow: async (folder, work) => {
        const written = await writeFiles(folder, work, databaseFile);
        this.#saved.push(...written.files);
        return written;
      },
    };
  }

  /** After the operation has succeeded. Gives every file that it saved. */
  async complete(openToWrite: () => Store): Promise<SavedFile[]> {
    // Their transaction has been kept, so nothing takes them back now.
    const saved = this.#saved.splice(0);
    for (const title of this.#disclosures) await recordDisclosure(openToWrite(), title);
    return [...saved, ...this.#waiting.flatMap((output) => output.commit())];
  }

  withdraw(): void {
    for (const output of this.#waiting) output.discard();
    for (const { path } of this.#saved) rmSync(path, { force: true });
  }
}
