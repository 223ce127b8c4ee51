import type { Mapping } from '../../core/model/imports.ts';
import type { ResultOf } from '../../service/operations/index.ts';

export type Tried = ResultOf<'mapping.try'>;

export interface MappingPartProps {
  mapping: Mapping;
  tried: Tried;
  /** Masks what looks like an SSN, unless the clerk has asked to see them. */
  show: (text: string) => string;
  onChange: (mapping: Mapping) => void;
}

export function without<T>(record: Record<string, T>, key: string): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([other]) => other !== key));
}

/** A layout that repeats its columns for each person offers one more set than is in use. */
export function offeredColumns({ columns }: Tried, mapping: Mapping): Tried['columns'] {
  const inUse = columns.filter(({ heading }) => heading in mapping.columns).map(({ place }) => place ?? 0);
  return columns.filter(({ place }) => place === null || place <= Math.max(0, ...inUse) + 1);
}
