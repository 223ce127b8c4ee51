import type { Mapping, RememberedMapping } from '../../model/imports.ts';
import { Refusal } from '../../model/refusal.ts';
import { recordEvent } from '../../store/journal/ledger.ts';
import type { Store } from '../../store/store.ts';
import { rememberedMappings } from '../../store/tables/import-mappings.ts';
import type { Sample } from '../tables/sheet.ts';
import { bindMapping } from './bind-mapping.ts';

export function mappingNamed(store: Store, name: string): RememberedMapping {
  const [found] = store.all(rememberedMappings, { name });
  if (found) return found;
  const names = store.all(rememberedMappings).map((other) => other.name);
  throw new Refusal(
    `There is no mapping called ${name}. ${names.length > 0 ? `Use one of: ${names.join(', ')}.` : 'None has been saved yet.'}`,
  );
}

/** Replaces any mapping of that name. It is a setting, so undoing an import leaves it in place. */
export function rememberMapping(store: Store, name: string, mapping: Mapping, sample: Sample): Promise<void> {
  const { headingRow } = bindMapping(mapping, sample);
  const values = { name, mapping, headings: mapping.hasHeadings ? [...headingRow.cells] : [] };
  return recordEvent(store, `Remember the mapping ${name}`, (ledger) => {
    // The newest mapping has the highest id, and is the one that a file with these headings gets.
    for (const { id } of store.all(rememberedMappings, { name })) ledger.remove(rememberedMappings, id);
    ledger.insert(rememberedMappings, values);
  });
}

export function forgetMapping(store: Store, name: string): Promise<void> {
  const { id } = mappingNamed(store, name);
  return recordEvent(store, `Forget the mapping ${name}`, (ledger) => ledger.remove(rememberedMappings, id));
}
