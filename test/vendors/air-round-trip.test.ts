import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { uploadFrom } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sharedPath } from '../support/shared.ts';
import { office } from './support.ts';

type Office = ReturnType<typeof office>;

async function efile({ desk }: Office, taxYear: number) {
  const folder = scratchFolder();
  await desk.call('efile.write', { taxYear, folder, season: 2027, acceptErrors: true });
  return readdirSync(folder)
    .filter((name) => name.startsWith('1094'))
    .sort()
    .map((name) => join(folder, name));
}

/** Files what `first` holds, reads that into an empty database and files it again. */
async function expectRoundTrip(first: Office, taxYear: number) {
  const filed = await efile(first, taxYear);
  expect((await first.desk.call('import.run', { files: filed.map(uploadFrom) })).summary.rows).toEqual([]);
  const second = office();
  await second.importText((await first.exportText('transmitter')).text);
  await second.desk.call('import.run', { files: filed.map(uploadFrom) });
  // An age cannot be filed again until someone enters the birth date.
  const contents = (paths: string[]) =>
    paths.map((path) =>
      readFileSync(path, 'utf8')
        .split('><')
        .filter((part) => !part.startsWith('AgeNum')),
    );
  expect(contents(await efile(second, taxYear))).toEqual(contents(filed));
}

test('the example town’s B and C filings survive the round trip, and leave their source as typed', async (context) => {
  const first = office();
  const names = ['transmitter', 'employers', 'forms', 'covered'];
  await first.desk.call('import.run', {
    files: names.map((name) => uploadFrom(sharedPath(context, 'examples', `${name}.csv`))),
  });
  await expectRoundTrip(first, 2025);
});

test('so does the demo employer’s', async () => {
  const first = office();
  await first.desk.call('demo.fill', { employees: 150, taxYear: 2025, seed: 3 });
  await expectRoundTrip(first, 2025);
});
