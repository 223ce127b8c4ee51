import { z } from 'zod';
import { readPublicKey } from '../../core/exchange/outbound/pgp.ts';
import { PREMIUM_TIERS, SETTINGS, TIER_STRUCTURES } from '../../core/model/carriers/connections.ts';
import { keysOf } from '../../core/model/keys.ts';
import { oneOf } from '../../core/model/values/parsed.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { plansInUse } from '../../core/store/queries/carrier-outbound.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { connections } from '../../core/store/tables/carrier-outbound.ts';
import {
  destinationOf,
  findConnection,
  removeCarriedPlan,
  removeConnection,
  saveCarriedPlan,
  saveConnection,
} from '../../core/workflow/outbound/connections.ts';
import { job, query, write } from '../operation.ts';
import { carrierCode, connectionScope, insuranceLine, placement, soleEin } from './carrier-inputs.ts';
import * as given from './inputs.ts';

export const carrierSetupOperations = {
  'carrier.connections': query(z.object({ ein: given.ein.optional() }), ({ ein }, { store }) =>
    store.all(connections, { ein }).map((connection) => {
      const { settings, plans } = destinationOf(store, connection);
      const { key, settings: typed, ...rest } = connection;
      return { ...rest, typed, settings, plans, fingerprint: key?.fingerprint ?? null };
    }),
  ),

  'carrier.plansInUse': job(z.object({ ein: given.ein }), ({ ein }, { store, today }) =>
    plansInUse(store, ein, today),
  ),

  'carrier.connect': write(
    z.object({
      ...connectionScope,
      /** Refuses a name that is taken. */
      isNew: z.boolean().optional(),
      guide: z.string().optional(),
      settings: z.partialRecord(z.enum(keysOf(SETTINGS)), given.text.optional()).optional(),
      key: given.upload.nullish(),
      ...given.changeOptions,
    }),
    async ({ connection: name, guide, settings, ...input }, { store, now }) => {
      const key = input.key && (await readPublicKey(input.key.name, input.key.content, now));
      return change(store, `Save the carrier connection ${name}`, input, (changes) => {
        const ein = soleEin(store, input.ein);
        if (input.isNew && store.count(connections, { ein, name }) > 0)
          throw new Refusal(`There is already a connection called ${name}. Choose another name.`);
        return saveConnection(changes, ein, name, { guide, settings, key }).record.name;
      });
    },
  ),

  'carrier.disconnect': write(z.object({ ...connectionScope, ...given.changeOptions }), (input, { store }) =>
    change(store, `Remove the carrier connection ${input.connection}`, input, (changes) =>
      removeConnection(changes, findConnection(store, input.connection, input.ein)),
    ),
  ),

  'carrier.savePlan': write(
    z.object({
      ...connectionScope,
      plan: placement.extend({
        plan: given.text,
        line: insuranceLine.optional(),
        planCode: carrierCode.optional(),
        tiers: given.parsedBy(oneOf('a number of tiers', TIER_STRUCTURES)).optional(),
        premiums: z.partialRecord(z.enum(PREMIUM_TIERS), given.cents.nullable()).optional(),
      }),
      ...given.changeOptions,
    }),
    (input, { store }) =>
      change(store, `Save a plan of the connection ${input.connection}`, input, (changes) => {
        saveCarriedPlan(changes, findConnection(store, input.connection, input.ein), input.plan);
      }),
  ),

  'carrier.removePlan': write(
    z.object({
      ...connectionScope,
      plan: given.text,
      line: insuranceLine.optional(),
      ...given.changeOptions,
    }),
    (input, { store }) =>
      change(store, `Take a plan off the connection ${input.connection}`, input, (changes) =>
        removeCarriedPlan(
          changes,
          findConnection(store, input.connection, input.ein),
          input.plan,
          input.line,
        ),
      ),
  ),
};
