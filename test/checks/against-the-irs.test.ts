import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newTransmitter } from '../../core/model/aca-file/transmitter.ts';
import { computeReturn } from '../../core/returns/compute.ts';
import { findExceptions } from '../../core/rules/checks/find-exceptions.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { transmitters } from '../../core/store/tables/aca-file.ts';
import { expectAirPasses } from '../support/air.ts';
import { openDesk, openTestStore } from '../support/desk.ts';
import { anEmployer, saveAcaFile } from '../support/records.ts';
import { scratchFolder } from '../support/scratch.ts';
import { AFTER_THE_YEAR } from './arrange.ts';
import { CASES } from './cases.ts';

test('every case that the rules let through is filed, and passes the independent checker', async (context) => {
  const allowed = Object.values(CASES)
    .flat()
    .filter((file) => findExceptions(file, computeReturn(file), 12).every(({ level }) => level === 'advice'));
  expect(allowed.length).toBeGreaterThan(80);

  const desk = openDesk();
  const store = openTestStore(desk.databaseFile);
  for (const [at, file] of allowed.entries())
    await saveAcaFile(store, { ...file, employer: { ...file.employer, ein: String(630_000_100 + at) } });
  const { ein, name, address, contact } = anEmployer();
  const transmitter = {
    ...newTransmitter(2025),
    tcc: 'BB123',
    softwareId: '25A0000001',
    ein,
    name,
    address,
    contact,
  };
  await change(store, 'Arrange', {}, (changes) => changes.insert(transmitters, transmitter));

  const folder = join(scratchFolder(), 'out');
  const { written } = await desk.call('efile.write', { taxYear: 2025, folder }, { now: AFTER_THE_YEAR });
  expect(written.flatMap(({ submissions }) => submissions)).toHaveLength(allowed.length);
  expectAirPasses(context, folder);
});
