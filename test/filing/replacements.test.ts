import { describe, expect, test } from 'vitest';
import { refusalOf } from '../support/desk.ts';
import { named } from '../support/records.ts';
import { addFamily, errorFile, family, FORM_TYPES, openOffice, SCHOOLS, town, valuesOf } from './office.ts';

function replacedBy({ xml, manifest }: { xml: string; manifest: string }) {
  return {
    receipts: valuesOf(manifest, 'OriginalReceiptId'),
    submissions: valuesOf(xml, 'OriginalUniqueSubmissionId'),
  };
}

describe.for(FORM_TYPES)('1095-%s', (formType) => {
  const twoEmployers = () => [
    town(formType, [family('Hale'), family('Moss')]),
    town(formType, [family('Nash')], SCHOOLS),
  ];

  test('a rejected transmission is replaced whole, always pointing at the first rejection', async (context) => {
    const office = await openOffice(context, twoEmployers());
    const rejected = await office.upload((await office.write()).first, 'rejected');
    expect(office.progress()).toMatchObject({ stage: 'rejected', replaceBy: '2026-04-11' });
    expect(await refusalOf(office.write({ corrections: true }))).toContain('takes a replacement');

    await office.call('employer.update', { employerId: office.employerId, patch: { ein: '620000008' } });
    await addFamily(office.store, office.employerId, 'Late');
    const { all, first } = await office.write({ replace: rejected, ein: SCHOOLS.ein });
    expect(all).toMatchObject([{ kind: 'R', submissions: [{ formCount: 1 }, { formCount: 3 }] }]);
    expect(replacedBy(first)).toEqual({ receipts: [rejected], submissions: [] });
    expect(valuesOf(first.xml, 'TotalForm1095CALEMemberCnt')).toEqual(formType === 'C' ? ['1', '3'] : []);
    expect(await refusalOf(office.write({ replace: rejected }))).toContain('has a replacement already');

    office.clock.now = new Date(2026, 2, 1, 12);
    await office.upload(first, 'rejected');
    expect(office.progress().nextStep).toContain('04/11/2026');
    const second = (await office.write()).first;
    expect(replacedBy(second)).toEqual({ receipts: [rejected], submissions: [] });

    // The first file was rejected whole, so a submission of this one is the first that can be named alone.
    const partial = await office.upload(second, 'partially-accepted', [2]);
    const third = (await office.write()).first;
    expect(replacedBy(third)).toEqual({ receipts: [], submissions: [`${partial}|2`] });
    const accepted = await office.upload(third, 'accepted');
    expect(office.progress()).toMatchObject({ stage: 'accepted' });
    expect(await refusalOf(office.write({ replace: accepted }))).toContain('recorded as Accepted');
  });

  test('only the rejected submission of a partly accepted transmission is replaced', async (context) => {
    const office = await openOffice(context, twoEmployers());
    const original = await office.upload((await office.write()).first);
    expect(
      await refusalOf(office.call('filing.status', { transmission: original, answer: 'partially-accepted' })),
    ).toContain('2: Ashford Schools');
    const answered = await office.acknowledge(
      errorFile(
        { id: `${original}|1`, status: 'Accepted' },
        { id: `${original}|2`, status: 'Rejected' },
        { id: `${original}|2`, code: formType === 'C' ? '1094C-004-01' : '1094B-007-01' },
      ),
    );
    expect(answered).toMatchObject({ status: 'partially-accepted', replaceBy: '2026-04-11', notes: [] });
    expect((await office.call('filing.errors', { transmission: original })).rows).toMatchObject([
      {
        who: 'Ashford Schools',
        field: 'name',
        employerId: office.saved[1]!.employerId,
        words: expect.stringContaining('name and EIN'),
      },
    ]);

    await office.edit(office.ids[0]!, { name: named('Ida', 'Hale') });
    for (const answer of ['rejected', 'accepted']) {
      const { all, first } = await office.write({ replace: original });
      expect(all).toMatchObject([{ kind: 'R', submissions: [{ employerName: 'Ashford Schools' }] }]);
      expect(replacedBy(first)).toEqual({ receipts: [], submissions: [`${original}|2`] });
      await office.upload(first, answer);
    }
    expect(valuesOf((await office.write()).first.xml, 'CorrectedUniqueRecordId')).toEqual([
      `${original}|1|1`,
    ]);
  });
});

test('replacing part of a split keeps the one authoritative 1094-C where it was', async (context) => {
  const office = await openOffice(context, [
    town(
      'C',
      ['Hale', 'Moss', 'Nash'].map((last) => family(last)),
    ),
  ]);
  const { all } = await office.write({ maxBytes: 4000 });
  expect(all).toHaveLength(3);
  const receipts = [await office.upload(all[0]!, 'rejected'), await office.upload(all[1]!, 'rejected')];
  await office.upload(all[2]!, 'accepted');
  const plain = await office.write({ replace: receipts[1] });
  expect(valuesOf(plain.first.xml, 'AuthoritativeTransmittalInd')).toEqual(['0']);
  const totals = await office.write({ maxBytes: 1000 });
  expect(replacedBy(totals.first).receipts).toEqual([receipts[0]]);
  expect(valuesOf(totals.first.xml, 'TotalForm1095CALEMemberCnt')).toEqual(['3']);
});

test('a receipt and a status are checked, and can be put right', async (context) => {
  const office = await openOffice(context, [
    town('C', [family('Hale')]),
    town('C', [family('Nash')], SCHOOLS),
  ]);
  const [one, other] = [(await office.write({ ein: '620000001' })).first, (await office.write()).first];
  const record = (transmission: string, receipt: string) =>
    office.call('filing.receipt', { transmission, receipt });
  expect(await refusalOf(record(one.fileName, '1094C-26-00000009|1'))).toContain(
    'submission, record or transmission ID',
  );
  expect(await refusalOf(record(one.fileName, '1094B-26-00000009'))).toContain('has 1094C in it');
  expect(await refusalOf(record(one.fileName, 'AATS1094C-26-00000009'))).toContain('has not been filed');
  expect(await refusalOf(record('other.xml', '1094C-26-00000009'))).toContain('not a transmission');
  const receipt = await office.upload(one);
  expect(await refusalOf(record(other.fileName, receipt))).toContain('already recorded');

  const status = (answer: string, on?: string) =>
    office.call('filing.status', { transmission: receipt, answer, on });
  expect(await refusalOf(status('rejected', '01/05/2026'))).toContain('between 02/10/2026');
  office.clock.now = new Date(2026, 2, 1, 12);
  expect((await status('Rejected', '02/12/2026')).replaceBy).toBe('2026-04-13');
  expect(await status('not found')).toMatchObject({ status: 'unsent', receipt: null });
  expect((await record(other.fileName, receipt.toLowerCase())).status).toBe('processing');
});
