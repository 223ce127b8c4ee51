import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectAirPasses } from '../support/air.ts';
import { commandLine } from '../support/cli.ts';
import { named } from '../support/records.ts';
import { sharedPath } from '../support/shared.ts';
import { errorFile, family, openOffice, town } from './office.ts';

test('a filing season from the command line', async (context) => {
  const cli = commandLine();
  const office = await openOffice(context, [town('C', [family('Hale'), family('Müller')])], cli.databaseFile);
  const year = ['--year', '2025'];
  function efile(out: string, ...flags: string[]) {
    const printed = cli.succeed('efile', ...year, '--season', '2026', '--out', out, ...flags);
    expectAirPasses(context, join(cli.folder, out));
    return {
      printed,
      dataFile: join(
        out,
        readdirSync(join(cli.folder, out)).find((name) => name.startsWith('1094'))!,
      ),
    };
  }
  expect(cli.run('efile', ...year).status).toBe(2);
  expect(cli.succeed('filing', 'schema', 'add', sharedPath(context, 'irs/xsd/ty25'))).toContain(
    'schema for 2025',
  );
  cli.succeed('filing', 'spell', 'last', 'Müller', 'Mueller', ...year);

  const original = efile('original');
  expect(original.printed).toContain(`Original: Town of Ashford, 2 Forms 1095-C\n  ${original.dataFile}`);
  expect(cli.run('efile', ...year, '--out', 'again')).toMatchObject({ status: 1, stdout: '' });
  cli.succeed('filing', 'receipt', original.dataFile, '1094C-26-00000001');
  expect(cli.succeed('filing', 'status', '1094C-26-00000001', 'rejected')).toContain(
    'upload a replacement by',
  );

  const receipt = '1094C-26-00000002';
  cli.succeed('filing', 'receipt', efile('replacement', '--replace', '1094C-26-00000001').dataFile, receipt);
  writeFileSync(
    join(cli.folder, 'errors.xml'),
    errorFile(
      { id: `${receipt}|1`, status: 'Accepted with Errors' },
      { id: `${receipt}|1|1`, code: '1095C-010-01' },
    ),
  );
  expect(cli.succeed('filing', 'ack', 'errors.xml')).toContain(
    'Hale, Iris, ACA number 1: The name and SSN do not match',
  );
  expect(cli.succeed('filing', 'letter', ...year, '--out', 'letters.pdf')).toContain('1 letter');

  await office.edit(office.ids[0]!, { name: named('Iris', 'Adler') });
  expect(cli.succeed('filing', 'changes', ...year)).toContain('Name: Hale, Iris -> Adler, Iris');
  expect(efile('correction', '--corrections').printed).toContain(
    'Correction: Town of Ashford, 1 Form 1095-C',
  );
  expect(cli.succeed('filing', 'list')).toMatch(/Rejected.*Accepted with errors.*Not uploaded/s);
});
