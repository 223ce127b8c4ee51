import { z } from 'zod';
import { reconcile } from '../../core/exchange/carriers/reconcile.ts';
import { evidenceByCarrier, inReplayOrder } from '../../core/model/carriers/carrier-files.ts';
import { BUILT_IN_PROFILES, PROFILE_CHOICES } from '../../core/model/carriers/carrier-profiles.ts';
import { keysOf } from '../../core/model/keys.ts';
import { latestMonth } from '../../core/rules/checks/find-exceptions.ts';
import { carrierEins } from '../../core/store/queries/carriers.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { carrierFiles, ownProfiles } from '../../core/store/tables/carriers.ts';
import {
  removeProfile,
  saveProfile,
  setFileAside,
  unprovenPeople,
} from '../../core/workflow/carriers/maintain.ts';
import { allProfiles, profileNamed } from '../../core/workflow/carriers/profiles.ts';
import { job, query, write } from '../operation.ts';
import * as given from './inputs.ts';

const codes = z.array(given.requiredText.transform((code) => code.toUpperCase()));
const { endDate, absence, sameDay, familyEnds, subscriberId } = PROFILE_CHOICES;

const profileRules = z.strictObject({
  title: given.requiredText,
  carrier: given.text,
  warning: z.string().max(1000),
  cobraMark: given.text,
  endDate: z.enum(keysOf(endDate.answers)),
  absence: z.enum(keysOf(absence.answers)),
  sameDay: z.enum(keysOf(sameDay.answers)),
  familyEnds: z.enum(keysOf(familyEnds.answers)),
  subscriberId: z.enum(keysOf(subscriberId.answers)),
  senders: codes,
  receivers: codes,
  fullActions: codes,
  medicalLines: codes,
  otherLines: codes,
  medicalPlans: z.array(given.requiredText),
  otherPlans: z.array(given.requiredText),
  dependentOnlyTiers: codes,
  employerCoverage: z.boolean(),
  newPlanEndsOld: z.boolean(),
  transferEndsUnlisted: z.boolean(),
  deathDateIsEnd: z.boolean(),
  eligibilityIsCoverage: z.boolean(),
  keepsDeadSubscribers: z.boolean(),
  planNames: z.record(z.string().min(1), given.requiredText),
});

const profileName = z
  .string()
  .trim()
  .toLowerCase()
  .regex(
    /^[a-z0-9][a-z0-9-]{0,39}$/,
    'Name the profile with up to 40 letters, digits and dashes, such as our-tpa.',
  );

export const carrierOperations = {
  /** In the order in which they are replayed. */
  'carrier.files': query(z.object({ ein: given.ein.optional() }), ({ ein }, { store }) =>
    inReplayOrder(store.all(carrierFiles, { ein })),
  ),

  'carrier.setAside': write(
    z.object({ id: given.id, setAside: z.boolean(), ...given.changeOptions }),
    (input, { store, progress }) =>
      change(
        store,
        input.setAside ? 'Set a carrier file aside' : 'Restore a carrier file',
        input,
        (changes) => setFileAside(changes, input.id, input.setAside, progress),
      ),
  ),

  /** Which months have a file, and whose months rest on none. */
  'carrier.months': job(z.object(given.yearScope), ({ ein: only, taxYear }, { store, today }) =>
    carrierEins(store)
      .filter((ein) => only === undefined || ein === only)
      .map((ein) => ({
        ein,
        carriers: evidenceByCarrier(store.all(carrierFiles, { ein }), taxYear, today),
        people: unprovenPeople(store, ein, taxYear, latestMonth(taxYear, today)),
      })),
  ),

  'carrier.profiles': query(z.object({}), (_, { store }) => [
    ...store.all(ownProfiles).map(({ profile }) => ({ profile, isOwn: true })),
    ...BUILT_IN_PROFILES.map((profile) => ({ profile, isOwn: false })),
  ]),

  /** With `copyOf`, makes a new profile. Rules that are not given stay as they are. */
  'carrier.saveProfile': write(
    z.object({
      name: profileName,
      copyOf: z.string().optional(),
      rules: profileRules.partial(),
      ...given.changeOptions,
    }),
    ({ name, copyOf, rules, ...options }, { store, progress }) =>
      change(store, `Save the carrier profile ${name}`, options, (changes) => {
        const base = profileNamed(allProfiles(store), copyOf ?? name);
        // A copy takes no files from its original until it is chosen, or given ids of its own.
        const ids = copyOf === undefined ? {} : { senders: [], receivers: [] };
        saveProfile(changes, Object.assign({ ...base, ...ids, name }, rules), copyOf !== undefined, progress);
      }),
  ),

  'carrier.removeProfile': write(
    z.object({ name: profileName, ...given.changeOptions }),
    (input, { store }) =>
      change(store, `Remove the carrier profile ${input.name}`, input, (changes) =>
        removeProfile(changes, input.name),
      ),
  ),

  'carrier.compare': job(
    z.object({
      file: given.upload.extend({ layout: z.string().optional() }),
      ein: given.ein.optional(),
      source: z.string().optional(),
      day: given.date.optional(),
    }),
    ({ file, day, ...options }, { store, today, progress }) =>
      reconcile(store, { file, options, day, today, progress }),
  ),
};
