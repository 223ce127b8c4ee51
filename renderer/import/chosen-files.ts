import { useState } from 'react';
import type { ImportReport, Mapping } from '../../core/model/imports.ts';
import type { TableKind } from '../../core/model/reading.ts';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';
import { forScreen } from './screen-words.ts';

export type Layouts = ResultOf<'import.layouts'>;
export type Imported = ResultOf<'import.run'>;

export type Uploads = InputOf<'import.run'>['files'];
type Scope = Pick<InputOf<'import.inspect'>, 'defaultEin' | 'taxYear'>;

/** What the clerk has said about one sheet. */
export interface Reading {
  kind?: TableKind;
  /** A mapping, or the name of a remembered one. */
  mapping?: Mapping | string;
  isLeftOut?: boolean;
}

export interface ChosenSheet {
  source: string;
  /** `null` for a file that is not a table. */
  sheet: string | null;
  /** What it seemed to be, looked at alone. Sending this back would stop the files from being read together. */
  seen: { layout: string | null; title: string; mappingName: string | null; reason: string };
  chosen?: Reading | undefined;
  /** How it was read before the clerk chose, so that choosing that again takes her choice back. */
  usual?: Reading | undefined;
}

export interface ChosenFile {
  file: File;
  /** `null` while the file is being looked at. */
  sheets: ChosenSheet[] | null;
  /** Why the file cannot be read at all. */
  problem?: string;
}

export interface ChosenFiles {
  files: ChosenFile[];
  add: (files: File[], scope: Scope) => void;
  remove: (file: File) => void;
  read: (sheet: ChosenSheet, choice: Pick<ChosenSheet, 'chosen' | 'usual'>) => void;
  clear: () => void;
}

/** A sheet with several tables is reported once for each. */
const LATER_TABLE = /, from row \d+$/;

async function inspect(file: File, scope: Scope): Promise<ChosenFile> {
  try {
    const parts = await call('import.inspect', { file: { name: file.name, content: file }, ...scope });
    const sheets = parts.map(({ source, sheet, ...seen }) => ({
      source: source.replace(LATER_TABLE, ''),
      sheet,
      seen,
    }));
    return {
      file,
      sheets: sheets.filter(({ source }, at) => sheets.findIndex((one) => one.source === source) === at),
    };
  } catch (error) {
    return { file, sheets: [], problem: forScreen((error as Error).message) };
  }
}

export function useChosenFiles(): ChosenFiles {
  const [files, setFiles] = useState<ChosenFile[]>([]);
  return {
    files,
    add(added, scope) {
      // Choosing a file again, after correcting it, replaces the first choice.
      const isReplaced = ({ file }: ChosenFile): boolean => added.some(({ name }) => name === file.name);
      setFiles((all) => [
        ...all.filter((one) => !isReplaced(one)),
        ...added.map((file) => ({ file, sheets: null })),
      ]);
      for (const file of added)
        void inspect(file, scope).then((seen) =>
          setFiles((all) => all.map((one) => (one.file === file ? seen : one))),
        );
    },
    remove: (file) => setFiles((all) => all.filter((one) => one.file !== file)),
    read(target, choice) {
      const changed = (one: ChosenSheet): ChosenSheet => (one === target ? { ...one, ...choice } : one);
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
        .map(({ seen }) => layouts.findIndex(({ name }) => name === seen.layout))
        .filter((rank) => rank >= 0),
    );
  return files.toSorted((a, b) => rankOf(a) - rankOf(b));
}

export function isRead({ seen, chosen }: ChosenSheet): boolean {
  return chosen ? !chosen.isLeftOut : seen.layout !== null;
}

/** A sheet that was not understood is passed over when its workbook has another that was. */
export function isPuzzle({ sheets, problem }: ChosenFile): boolean {
  return Boolean(problem ?? sheets?.every(({ seen, chosen }) => seen.layout === null && !chosen));
}

export function reportsOn<Report extends ImportReport>(
  sheet: ChosenSheet,
  reports: readonly Report[],
): Report[] {
  return reports.filter(({ source }) => source.replace(LATER_TABLE, '') === sheet.source);
}

/** Each file as it is, with no more than the clerk has said about it. */
export function filesToImport(files: readonly ChosenFile[]): Uploads {
  return files.flatMap(({ file, sheets }) => {
    const wanted = (sheets ?? []).filter(isRead);
    const upload = { name: file.name, content: file };
    if (wanted.length === 0) return [];
    if (!sheets?.some(({ chosen }) => chosen)) return [upload];
    const readings = wanted.map(({ sheet, chosen }) => ({
      name: sheet ?? '',
      kind: chosen?.kind,
      mapping: chosen?.mapping,
    }));
    return [{ ...upload, sheets: readings }];
  });
}
