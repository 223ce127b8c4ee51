import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../core/model/refusal.ts';
import { readErrorFile } from '../../forms/air/error-file.ts';
import { refusalOf } from '../support/desk.ts';
import { readPdf } from '../support/pdf.ts';
import { aHousehold, named } from '../support/records.ts';
import { sharedPath } from '../support/shared.ts';
import { errorFile, family, FORM_TYPES, openOffice, SCHOOLS, town } from './office.ts';

test('the IRS’s own error files are read, and name people', async (context) => {
  const sample = (path: string) => readFileSync(sharedPath(context, 'irs/samples', path), 'utf8');
  const office = await openOffice(context, [town('C', [family('Hale'), family('Moss')])]);
  const withErrors = sample('pub5258/error-data-file-accepted-with-errors.xml');
  const { first } = await office.write();
  expect(await refusalOf(office.acknowledge(withErrors))).toContain('Record that receipt');
  await office.call('filing.receipt', { transmission: first.fileName, receipt: '1094C-21-00000000' });
  await office.acknowledge(withErrors);
  expect(await office.acknowledge(withErrors)).toMatchObject({
    status: 'accepted-with-errors',
    errorCount: 3,
  });
  const { rows } = await office.call('filing.errors', { transmission: first.fileName });
  const words = expect.stringMatching(/birth date/i);
  expect(rows).toMatchObject([
    { who: 'The whole transmission', employerId: null },
    { who: 'Hale, Iris', employeeId: office.ids[0], field: 'birthDate', words },
    { who: 'Moss, Iris', employeeId: office.ids[1], words },
  ]);

  const asTest = (await office.write({ test: true })).first;
  await office.call('filing.receipt', { transmission: asTest.fileName, receipt: 'AATS1094C-18-00005964' });
  expect(await office.acknowledge(sample('aats-ty17-scenario3/error-data-file-rejected.xml'))).toMatchObject({
    status: 'rejected',
    replaceBy: null,
  });
});

test.for(FORM_TYPES)(
  'a mismatch on a 1095-%s leads to the person, a letter and a log',
  async (formType, context) => {
    const lukasz = aHousehold({ name: named('Łukasz', 'Nowak') }, [{ name: named('Zoë', 'Nowak') }]);
    const office = await openOffice(context, [town(formType, [family('Hale'), family('Moss'), lukasz])]);
    const receipt = await office.upload((await office.write()).first);
    await office.acknowledge(
      errorFile(
        { id: `${receipt}|1`, status: 'Accepted with Errors' },
        { id: `${receipt}|1|1`, code: formType === 'C' ? '1095C-010-01' : '1095B-010-02' },
        { id: `${receipt}|1|3`, code: 'Shared-008', xpath: '/Form1095/CoveredIndividualGrp[2]/SSN' },
        { id: `${receipt}|1|9`, code: '1095C-999', text: 'A new rule about 410-12-3456' },
      ),
    );
    expect((await office.call('filing.errors', { transmission: receipt })).rows).toMatchObject([
      {
        who: 'Hale, Iris',
        employeeId: office.ids[0],
        field: 'ssn',
        isSsnMismatch: true,
        irsText: "The IRS's words",
      },
      { who: 'Nowak, Zoe (under Nowak, Łukasz)', employeeId: office.ids[2], coveredId: 6 },
      { who: expect.stringContaining('Record 9'), words: 'A new rule about XXX-XX-3456' },
    ]);

    const taxYear = 2025;
    const { pages } = await readPdf((await office.call('ssnRequest.letters', { taxYear })).bytes);
    expect(pages).toHaveLength(2);
    const dependent = lukasz.covered[1]!.ssn!;
    for (const text of [
      'Łukasz Nowak',
      'Zoë Nowak',
      `XXX-XX-${dependent.slice(5)}`,
      `1095-${formType}`,
      '6723',
    ])
      expect(pages[1]!.text).toContain(text);
    expect(pages[1]!.text.replaceAll('-', '')).not.toContain(dependent);

    expect(office.progress().nextStep).toContain('3 open errors');
    await office.call('ssnRequest.log', { taxYear, method: 'letter', on: '02/09/2026' });
    expect(office.progress().nextStep).toContain('1 open error');
    await office.call('ssnRequest.log', { taxYear, method: 'phone', acaNumbers: [1], note: 'Unchanged' });
    expect(
      await refusalOf(office.call('ssnRequest.log', { taxYear, method: 'phone', acaNumbers: [99] })),
    ).toContain('ACA number 99');
    await office.call('ssnRequest.remove', { id: 2 });
    expect(await office.call('ssnRequest.list', { taxYear })).toMatchObject([
      { who: 'Hale, Iris', requests: [{ method: 'phone', note: 'Unchanged' }, { askedOn: '2026-02-09' }] },
      { who: 'Nowak, Łukasz', mismatched: ['Nowak, Zoe'], requests: [] },
    ]);
  },
);

test('an error file with no ids or no status is taken only as far as it goes', async (context) => {
  const office = await openOffice(context, [
    town('C', [family('Hale')]),
    town('C', [family('Nash')], SCHOOLS),
  ]);
  const receipt = await office.upload((await office.write()).first);
  expect(await refusalOf(office.acknowledge('<html>Sign in</html>'))).toContain('not an IRS error file');
  expect(
    await refusalOf(office.acknowledge(errorFile({ id: `${receipt}|3`, status: 'Rejected' }))),
  ).toContain('has only 2');
  expect(
    await refusalOf(
      office.acknowledge(errorFile({ id: '1094C-26-99999999|1', status: 'Rejected' }), receipt),
    ),
  ).toContain('answers 1094C-26-99999999');

  const partial = await office.acknowledge(errorFile({ id: `${receipt}|2`, status: 'Rejected' }));
  expect(partial).toMatchObject({
    status: 'partially-accepted',
    notes: [expect.stringContaining('no status for submission 1')],
  });
  const checksum = errorFile({ code: 'MANIFEST-025' });
  expect(await refusalOf(office.acknowledge(checksum))).toContain('--receipt');
  expect((await office.acknowledge(checksum, receipt)).status).toBe('rejected');
});

test('an error file that is cut anywhere is read up to the cut, or refused', async () => {
  const whole = errorFile(
    ...[1, 2, 3].map((record) => ({ id: `1094C-26-00000001|1|${record}`, code: '1095C-010-01' })),
  );
  await fc.assert(
    fc.asyncProperty(fc.nat(whole.length), async (length) => {
      const text = whole.slice(0, length);
      const read = await readErrorFile('errors.xml', text).catch((error) =>
        error instanceof Refusal ? null : Promise.reject(error),
      );
      const complete = text.split('</TransmitterErrorDetailGrp>').length - 1;
      expect(read?.errors.length ?? 0).toBe(complete);
      expect(complete > 0 && complete < 3 && !read?.isCutOff).toBe(false);
    }),
  );
});
