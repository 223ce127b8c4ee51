import { z } from 'zod';
import { threadFile } from '../../core/package-files.ts';
import { readWithinLimits } from '../../core/exchange/files/limited-reader.ts';
import { keysOf } from '../../core/model/keys.ts';
import { TEXT_KINDS } from '../../core/model/values/irs-spelling.ts';
import { orBlank } from '../../core/model/values/parsed.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { newTransmitter, parseSoftwareId, parseTcc } from '../../core/model/aca-file/transmitter.ts';
import { transmitterProblems } from '../../core/rules/checks/transmitter-checks.ts';
import { employersFor, readAcaFile } from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { recordEvent } from '../../core/store/journal/ledger.ts';
import { rememberLatest } from '../../core/store/remember.ts';
import { transmitters } from '../../core/store/tables/aca-file.ts';
import { schemaPackages } from '../../core/store/tables/filings.ts';
import { listSpellings, overrideSpelling, type Spelling } from '../../core/workflow/filing/spellings.ts';
import type { readSchemaPackage } from '../../forms/air/schema.ts';
import { job, query, write } from '../operation.ts';
import * as given from './inputs.ts';
import { withParts } from './patches.ts';

const ofYear = z.object({ taxYear: given.taxYear });

const transmitterPatch = z
  .object({
    tcc: given.parsedBy(orBlank(parseTcc, '')),
    softwareId: given.parsedBy(orBlank(parseSoftwareId, '')),
    softwareIdB: given.parsedBy(orBlank(parseSoftwareId, '')),
    ein: given.ein.nullable(),
    name: given.text,
    address: given.addressParts,
    contact: given.contactParts,
  })
  .partial();

const rememberSpellings = rememberLatest<Spelling[]>();

export const filingSetupOperations = {
  'transmitter.get': query(ofYear, ({ taxYear }, { store }) => {
    const all = store.all(transmitters);
    const transmitter = all.find((one) => one.taxYear === taxYear) ?? newTransmitter(taxYear);
    const other = all.findLast((one) => one.taxYear !== taxYear) ?? null;
    return { transmitter, problems: transmitterProblems(transmitter), ofAnotherYear: other };
  }),

  'transmitter.update': write(
    ofYear.extend({ patch: transmitterPatch, ...given.changeOptions }),
    ({ taxYear, patch, ...options }, { store }) =>
      change(store, `Edit the transmitter for ${taxYear}`, options, (changes) => {
        const stored =
          store.all(transmitters, { taxYear })[0] ?? changes.insert(transmitters, newTransmitter(taxYear));
        changes.update(transmitters, stored.id, {
          ...patch,
          address: withParts(stored.address, patch.address),
          contact: withParts(stored.contact, patch.contact),
        });
      }),
  ),

  'spelling.list': job(
    z.object({
      ...given.yearScope,
      all: given.flag,
      search: z.string().default(''),
      ...given.page,
    }),
    ({ offset, limit, ...asked }, { store }) => {
      const rows = rememberSpellings(store, asked, () =>
        employersFor(store, asked.taxYear, asked.ein).flatMap((employer) =>
          listSpellings(readAcaFile(store, employer), asked.all, asked.search),
        ),
      );
      return { total: rows.length, offset, rows: rows.slice(offset, offset + limit) };
    },
  ),

  /** A `spelling` of `null` goes back to the automatic one. */
  'spelling.override': write(
    z.object({
      ...given.yearScope,
      kind: z.enum(keysOf(TEXT_KINDS)),
      typed: given.requiredText,
      spelling: z.string().nullable(),
      ...given.changeOptions,
    }),
    ({ taxYear, ein, kind, typed, spelling, ...options }, { store }) =>
      change(store, 'Set an IRS spelling', options, (changes) => {
        const applied = employersFor(store, taxYear, ein).filter((employer) =>
          overrideSpelling(changes, readAcaFile(store, employer), kind, typed, spelling),
        );
        if (applied.length === 0)
          throw new Refusal(
            `No form for ${taxYear} has the ${TEXT_KINDS[kind].label.toLowerCase()} “${typed}”. Give it exactly as it is in the record.`,
          );
      }),
  ),

  'schema.list': query(z.object({}), (_, { store }) =>
    store.all(schemaPackages).map(({ taxYear, addedOn }) => ({ taxYear, addedOn })),
  ),

  /** A zip, or the .xsd files of a folder. The year is read from the schema itself. */
  'schema.add': write(
    z.object({ files: z.array(given.upload) }),
    async ({ files }, { store, today, progress }) => {
      const read = files.map(async ({ name, content }) => ({
        name,
        bytes: new Uint8Array(await content.arrayBuffer()),
      }));
      const { taxYear, zip, parts } = await readWithinLimits<typeof readSchemaPackage>({
        reader: threadFile('service/readers/schema'),
        input: await Promise.all(read),
        seconds: 30,
        megabytes: 800,
        name: 'The schema package',
        advice: 'Download it from the IRS again.',
        whileWaiting: () => progress('Checking the schema package', 0, 0),
      });
      await recordEvent(store, `Add the IRS’s schema for ${taxYear}`, (ledger) => {
        for (const { id } of store.all(schemaPackages, { taxYear })) ledger.remove(schemaPackages, id);
        ledger.insert(schemaPackages, { taxYear, zip, addedOn: today });
      });
      const names = { B: 'Forms 1094/1095-B', C: 'Forms 1094/1095-C', manifest: 'manifests' } as const;
      const missing = (['B', 'C', 'manifest'] as const).filter((part) => !parts.includes(part));
      return {
        taxYear,
        notes: missing.map(
          (part) => `The package has no schema for ${names[part]}, which are not validated.`,
        ),
      };
    },
  ),

  'schema.remove': write(z.object({ taxYear: z.int() }), ({ taxYear }, { store }) =>
    recordEvent(store, `Remove the IRS’s schema for ${taxYear}`, (ledger) => {
      const [added] = store.all(schemaPackages, { taxYear });
      if (!added) throw new Refusal(`No schema has been added for ${taxYear}.`);
      ledger.remove(schemaPackages, added.id);
    }),
  ),
};
