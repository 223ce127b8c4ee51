import { z } from 'zod';
import { INSURANCE_LINES } from '../../core/model/carriers/carriers.ts';
import { parseCarrierCode, parseConnectionName } from '../../core/model/carriers/connections.ts';
import { Refusal } from '../../core/model/refusal.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { oneOf } from '../../core/model/values/parsed.ts';
import { memberEins } from '../../core/store/queries/carriers.ts';
import type { Store } from '../../core/store/store.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import * as given from './inputs.ts';

export const connectionName = given.parsedBy(parseConnectionName);

export const connectionScope = { connection: connectionName, ein: given.ein.optional() };

export const carrierCode = given.parsedBy(parseCarrierCode);

export const insuranceLine = given.parsedBy(oneOf('an insurance line', INSURANCE_LINES));

export const placement = z
  .object({ group: carrierCode, division: carrierCode, policy: carrierCode, category: carrierCode })
  .partial();

export function soleEin(store: Store, ein: Ein | undefined): Ein {
  const [only, another] = ein
    ? [ein]
    : new Set([...store.all(employers).map((one) => one.ein), ...memberEins(store)]);
  if (only && !another) return only;
  throw new Refusal(
    only
      ? 'Several employers are on file. Choose one with --ein.'
      : 'There is no employer yet. Set one up first.',
  );
}
