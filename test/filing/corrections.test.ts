import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Ssn } from '../../core/model/values/identifiers.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { coveredIndividuals, employers } from '../../core/store/tables/aca-file.ts';
import { filedStates } from '../../core/workflow/filing/filed.ts';
import { refusalOf } from '../support/desk.ts';
import { marks, named, saveAcaFile, year } from '../support/records.ts';
import { scratchFolder } from '../support/scratch.ts';
import { addFamily, family, FORM_TYPES, openOffice, town, valuesOf } from './office.ts';

describe.for(FORM_TYPES)('1095-%s', (formType) => {
  test('a correction points at the latest accepted version, with the name and SSN as filed', async (context) => {
    const moss = family('Moss');
    const office = await openOffice(context, [town(formType, [family('Hale'), moss])]);
    const mossId = office.ids[1]!;
    const stateOf = () =>
      filedStates(
        office.store,
        readAcaFile(office.store, office.store.get(employers, office.employerId)),
      ).get(mossId);
    expect(stateOf()).toBeUndefined();
    const original = await office.upload((await office.write()).first);

    await office.edit(mossId, { name: named('Iris', 'Adler'), ssn: '410559876' as Ssn });
    expect(await refusalOf(office.write({ corrections: true }))).toContain('must wait');
    await office.call('filing.status', { transmission: original, answer: 'accepted' });
    expect(stateOf()).toEqual({ stage: 'accepted', changed: true, corrected: true });
    const { next } = await office.call('home.get', { employerId: office.employerId });
    expect(next.title).toBe('Send the changes to the IRS');
    const { rows } = await office.call('filing.changes', { taxYear: 2025 });
    expect(rows[0]).toMatchObject({
      who: 'Adler, Iris',
      field: 'Name',
      before: 'Moss, Iris',
      after: 'Adler, Iris',
      filedAs: `${original}|1|2`,
    });
    expect(rows.map(({ field }) => field)).toContain('Covered Adler, Iris: name');
    expect(JSON.stringify(rows)).not.toContain('410559876');

    const { all, first } = await office.write({ corrections: true });
    expect(all).toMatchObject([{ kind: 'C', submissions: [{ formCount: 1 }] }]);
    expect(valuesOf(first.xml, 'CorrectedUniqueRecordId', 'CorrectedRecRecipientTIN')).toEqual([
      `${original}|1|2`,
      moss.employee.ssn,
    ]);
    expect(first.xml).toContain(
      '<CorrectedRecRecipientPrsnName><PersonFirstNm>Iris</PersonFirstNm><PersonLastNm>Moss<',
    );
    expect(valuesOf(first.xml, 'AuthoritativeTransmittalInd')).toEqual(formType === 'C' ? ['0'] : []);
    expect((await office.call('filing.changes', { taxYear: 2025, transmission: first.fileName })).total).toBe(
      rows.length,
    );
    expect(await refusalOf(office.write({ corrections: true }))).toContain('nothing to correct');

    const rejected = await office.upload(first, 'rejected');
    expect(await refusalOf(office.write({ replace: rejected }))).toContain('not replaced');
    expect(office.progress().stage).toBe('rejected');
    const resent = (await office.write()).first;
    expect([resent.kind, ...valuesOf(resent.xml, 'CorrectedUniqueRecordId')]).toEqual([
      'C',
      `${original}|1|2`,
    ]);
    const correction = await office.upload(resent, 'accepted');
    expect(stateOf()).toEqual({ stage: 'accepted', changed: false, corrected: true });
    expect(
      await refusalOf(office.call('filing.status', { transmission: original, answer: 'rejected' })),
    ).toContain('on the strength of');

    await office.edit(mossId, { name: named('Ida', 'Adler') });
    const second = (await office.write()).first;
    expect(valuesOf(second.xml, 'CorrectedUniqueRecordId', 'CorrectedRecRecipientTIN')).toEqual([
      `${correction}|1|1`,
      '410559876',
    ]);
  });

  test('a form added late is an original, and a 1094-B is never corrected', async (context) => {
    const office = await openOffice(context, [town(formType, [family('Hale')])]);
    const original = await office.upload((await office.write()).first, 'accepted');
    await addFamily(office.store, office.employerId, 'Late');
    await office.call('employer.update', {
      employerId: office.employerId,
      patch: { name: 'City of Ashford' },
    });
    const { all } = await office.write();
    expect(all.map(({ kind, submissions }) => [kind, submissions[0]!.formCount])).toEqual([
      ['O', 1],
      ['C', formType === 'C' ? 0 : 1],
    ]);
    expect(all[0]!.xml).not.toMatch(/Hale|<AuthoritativeTransmittalInd>1/);
    const expected =
      formType === 'C'
        ? [`${original}|1`, 'Town of Ashford', 'City of Ashford', '2']
        : ['City of Ashford', 'City of Ashford'];
    expect(
      valuesOf(
        all[1]!.xml,
        'CorrectedUniqueSubmissionId',
        'BusinessNameLine1Txt',
        'TotalForm1095CALEMemberCnt',
      ),
    ).toEqual(expected);
  });

  test('what is frozen outlasts undoing the records, and finds them when they come back', async (context) => {
    const file = town(formType, [family('Hale'), family('Moss'), family('Nash')]);
    const office = await openOffice(context, [file]);
    const { first } = await office.write();
    const receipt = await office.upload(first, 'accepted');
    await office.call('history.undo', {});
    expect(office.store.count(employers)).toBe(0);
    const [copy] = await office.call('filing.save', { transmission: receipt, folder: scratchFolder() });
    expect(readFileSync(copy!.path, 'utf8')).toBe(first.xml);

    await saveAcaFile(office.store, file);
    expect(await refusalOf(office.write())).toContain('already been filed');
    await office.call('history.undo', {});
    await saveAcaFile(office.store, {
      ...file,
      households: [...file.households.slice(0, 2), family('Nash')],
    });
    const { all } = await office.write();
    expect(all.map(({ xml }) => valuesOf(xml, 'CorrectedUniqueRecordId'))).toEqual([[`${receipt}|1|3`]]);
  });
});

test('the 1094-C and its 1095-Cs are corrected in separate transmissions, and the 1094-C again', async (context) => {
  const office = await openOffice(context, [town('C', [family('Hale'), family('Moss')])]);
  const { employerId } = office;
  await office.upload((await office.write()).first, 'accepted');
  await office.edit(office.ids[0]!, { months: year('2x 1H - 2A', '1E 120.00 2C') });
  const { rows } = await office.call('filing.changes', { taxYear: 2025 });
  expect(rows.map(({ field, before, after }) => [field, before, after])).toEqual([
    ['Part III (b), full-time employees, Jan–Feb', '2', '1'],
    ['Line 14, Jan–Feb', '1E', '1H'],
    ['Line 15, Jan–Feb', '120.00', ''],
    ['Line 16, Jan–Feb', '2C', '2A'],
  ]);
  const { bytes } = await office.call('filing.changesFile', { taxYear: 2025 });
  expect(new TextDecoder().decode(bytes)).toContain('"Hale, Iris","Line 14, Jan–Feb",1E,1H');
  const { all } = await office.write({ corrections: true });
  expect(all.map(({ kind, submissions }) => [kind, submissions[0]!.formCount])).toEqual([
    ['C', 0],
    ['C', 1],
  ]);
  const corrected = await office.upload(all[0]!, 'accepted');

  await office.call('employer.update', {
    employerId,
    patch: { ein: '620000005', contact: { phone: '6155550199' } },
  });
  const again = await office.write();
  expect(again.all).toHaveLength(1);
  expect(
    valuesOf(again.first.xml, 'CorrectedUniqueSubmissionId', 'CorrectedSubmissionPayerTIN', 'EmployerEIN'),
  ).toEqual([`${corrected}|1`, '620000001', '620000005']);
});

test('a 1095-B is corrected to no months when nobody was covered, and Omit is only reported', async (context) => {
  const office = await openOffice(context, [town('B', [family('Hale'), family('Moss'), family('Nash')])]);
  await office.upload((await office.write()).first, 'accepted');
  await change(office.store, 'Uncover', {}, (changes) => {
    for (const { id } of office.store.all(coveredIndividuals, { employeeId: office.ids[0] }))
      changes.update(coveredIndividuals, id, { months: marks('KKKKKKKKKKKK') });
  });
  await office.edit(office.ids[1]!, { status: 'O' });
  const { first, notes } = await office.write();
  expect(valuesOf(first.xml, 'CoveredIndividualAnnualInd')).toEqual(['0', '0']);
  expect(notes).toEqual([expect.stringMatching(/Moss, Iris.*cannot void/)]);
  await office.upload(first, 'accepted');
  expect(await refusalOf(office.write({ corrections: true }))).toContain('agree with the records');
});

test('an error in someone else’s record does not hold up a correction', async (context) => {
  const office = await openOffice(context, [
    town('B', [family('Hale'), family('Moss', { ssn: '111111111' as Ssn })]),
  ]);
  await office.upload((await office.write({ acceptErrors: true })).first, 'accepted-with-errors');
  await office.edit(office.ids[0]!, { name: named('Ida', 'Hale') });
  expect((await office.write()).all).toMatchObject([{ kind: 'C' }]);
});

test.for(FORM_TYPES)(
  'a filler SSN never makes a new 1095-%s the correction of a stranger’s',
  async (formType, context) => {
    const ssn = '111111111' as Ssn;
    const office = await openOffice(context, [town(formType, [family('Hale', { ssn }), family('Moss')])]);
    await office.upload((await office.write({ acceptErrors: true })).first, 'accepted');
    await office.edit(office.ids[0]!, { status: 'O' });
    await addFamily(office.store, office.employerId, 'Late', { ssn });
    const { all, notes } = await office.write({ acceptErrors: true });
    expect(all.filter(({ xml }) => xml.includes('Late')).map(({ kind }) => kind)).toEqual(['O']);
    expect(notes).toContainEqual(expect.stringMatching(/Hale, Iris.*cannot void/));
  },
);
