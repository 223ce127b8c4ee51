import type { PersonName } from '../../model/values/names.ts';
import * as cell from './cells.ts';
import { nameColumns } from './common-fields.ts';
import { describeColumn, type Field } from './fields.ts';
import { splitListName } from './split-name.ts';

/** A name's parts, or in their place one column of LAST, FIRST MIDDLE. */
export function nameOrWholeName(prefix = '', others = ['Employee']): Field<Partial<PersonName> | undefined> {
  const parts = nameColumns(prefix, others);
  const whole = describeColumn('Name', cell.text, {
    synonyms: ['Full Name', ...others.map((other) => `${other} Name`)],
    importOnly: true,
    note: 'LAST, FIRST MIDDLE, in place of the name’s parts',
  });
  return {
    columns: [...parts.columns, whole],
    read(values, at, remarks) {
      const [name, text] = [parts.read(values, at, remarks), values[at + parts.columns.length]];
      if (name?.last || typeof text !== 'string' || text === '') return name;
      const split = splitListName(text);
      if (!split.ok) remarks.problem(whole.heading, split.problem);
      return split.ok ? split.value : name;
    },
    write: (name) => parts.write(name),
  };
}
