import type { InputOf, ResultOf } from '../../service/operations/index.ts';

export type FactList = ResultOf<'facts.list'>;
export type FactField = FactList['fields'][number];
export type FactOwner = Pick<InputOf<'facts.list'>, 'ein' | 'workerId'>;

/** A file's heading, such as "Member SSN" or "Start Date", with capitals as other labels have them. */
export function labelOf({ heading }: FactField): string {
  return heading
    .replace('Self ', 'Self-')
    .replace(/(?<=[ -])[A-Z](?=[a-z])/g, (capital) => capital.toLowerCase());
}
