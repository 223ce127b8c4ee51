import { useState } from 'react';
import type { Mapping } from '../../core/model/imports.ts';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';

export type Layouts = ResultOf<'import.layouts'>;
export type Imported = ResultOf<'import.run'>;

/** How one sheet will be read. With no layout it is not read: either left out, or waiting to be mapped. */
export interface Reading {
  layout: string | null;
  mapping?: Mapping | undefined;
  /** The name of a remembered mapping. */
  mappingName?: string | null;
  isLeftOut?: boolean;
}

export interface ChosenSheet extends Reading {
  source: string;
  /** `null` for a file that is not a table. */
  sheet: string | null;
  /** Why it was not recognized. */
  reason: string;
}

export interface ChosenFile {
  file: File;
  /** `null` while the file is being looked at. */
  sheets: ChosenSheet[] | null;
  /** Why the file cannot be read at all. */
  problem?: string;
}

interface ChosenFiles {
  files: ChosenFile[];
  add: (files: File[]) => void;
  remove: (file: File) => void;
  read: (sheet: ChosenSheet, reading: Reading) => void;
  clear: () => void;
}

async function inspect(file: File): Promise<ChosenFile> {
  try {
    const sheets = await call('import.inspect', { file: { name: file.name, content: file } });
    const hasKnownSheet = sheets.some(({ layout }) => layout !== null);
    return {
      file,
      sheets: sheets.map((sheet) => ({ ...sheet, isLeftOut: sheet.layout === null && hasKnownSheet })),
    };
  } catch (error) {
    return { file, sheets: [], problem: (error as Error).message };
  }
}

export function useChosenFiles(): ChosenFiles {
  const [files, setFiles] = useState<ChosenFile[]>([]);
  return {
    files,
    add(added) {
      // Choosing a file again, after correcting it, replaces the first choice.
      const isReplaced = ({ file }: ChosenFile): boolean => added.some(({ name }) => name === file.name);
      setFiles((all) => [
        ...all.filter((one) => !isReplaced(one)),
        ...added.map((file) => ({ file, sheets: null })),
      ]);
      for (const file of added)
        void inspect(file).then((seen) =>
          setFiles((all) => all.map((one) => (one.file === file ? seen : one))),
        );
    },
    remove: (file) => setFiles((all) => all.filter((one) => one.file !== file)),
    read(target, reading) {
      const { source, sheet, reason } = target;
      const changed = (one: ChosenSheet): ChosenSheet =>
        one === target ? { source, sheet, reason, ...reading } : one;
      setFiles((all) => all.map((one) => ({ ...one, sheets: one.sheets?.map(changed) ?? null })));
    },
    clear: () => setFiles([]),
  };
}

/** Employers before their employees, and employees before their families. Files of one kind keep their order. */
export function inImportOrder(files: readonly ChosenFile[], layouts: Layouts): ChosenFile[] {
  const rankOf = ({ sheets }: ChosenFile): number =>
    Math.min(
      layouts.length,
      ...(sheets ?? [])
        .map(({ layout }) => layouts.findIndex(({ name }) => name === layout))
        .filter((rank) => rank >= 0),
    );
  return files.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** Whether every file has been looked at, and either can be read or has been left out. */
export function isSettled(files: readonly ChosenFile[]): boolean {
  return files.every(
    ({ sheets, problem }) =>
      !problem && sheets?.every(({ layout, isLeftOut }) => layout !== null || isLeftOut),
  );
}

export function filesToImport(files: readonly ChosenFile[]): InputOf<'import.run'>['files'] {
  return files.flatMap(({ file, sheets }) => {
    const wanted = (sheets ?? []).filter(({ layout }) => layout !== null);
    const upload = { name: file.name, content: file };
    if (wanted.length === 0) return [];
    if (wanted[0]?.sheet === null) return [upload];
    const readings = wanted.map(({ sheet, layout, mapping, mappingName }) => ({
      name: sheet ?? '',
      layout: layout ?? undefined,
      mapping: mappingName ?? mapping,
    }));
    return [{ ...upload, sheets: readings }];
  });
}
