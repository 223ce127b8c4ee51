import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, type TestContext } from 'vitest';
import type { Ssn } from '../../core/model/values/identifiers.ts';
import { employees } from '../../core/store/tables/aca-file.ts';
import { year } from '../support/records.ts';
import { scratchFolder } from '../support/scratch.ts';
import { addFamily, family, openOffice, SCHOOLS, town, valuesOf } from './office.ts';

interface Step {
  act: string;
  pick: number;
}

const pick = fc.nat(11);
const step: fc.Arbitrary<Step> = fc.oneof(
  fc.record({ act: fc.constantFrom('amount', 'ssn', 'add', 'omit', 'discard', 'amend'), pick }),
  fc.record({ act: fc.constantFrom('write', 'write small', 'write one', 'write corrections'), pick }),
  fc.record({ act: fc.constantFrom('accept', 'reject', 'reject first'), pick }),
);

interface File {
  fileName: string;
  xml: string;
  manifest: string;
  receipt?: string;
  /** The numbers of the rejected submissions, once it has been answered. */
  rejected?: number[];
}

const submissionsIn = ({ xml }: File) => xml.split('<Form1094CUpstreamDetail').slice(1);

/** What the IRS holds after these files, read from the XML alone. It fails on anything that the IRS would refuse. */
function heldByIrs(files: File[]) {
  const people = new Map<string, { id: string; ein: string; xml: string }>();
  const authoritative = new Map<string, { id: string; total: number }>();
  const replaceable = new Set<string>();
  for (const file of files) {
    const [kind, original] = valuesOf(file.manifest, 'TransmissionTypeCd', 'OriginalReceiptId');
    const isRejectedWhole = file.rejected!.length === submissionsIn(file).length;
    if (original) expect([...replaceable]).toContain(original);
    if (original && !isRejectedWhole) replaceable.delete(original);
    if (kind === 'O' && isRejectedWhole) replaceable.add(file.receipt!);
    for (const [at, submission] of submissionsIn(file).entries()) {
      const id = `${file.receipt}|${at + 1}`;
      const [head = '', ...forms] = submission.split('<Form1095CUpstreamDetail');
      const [replaced] = valuesOf(head, 'OriginalUniqueSubmissionId');
      expect([original, replaced].filter(Boolean)).toHaveLength(kind === 'R' ? 1 : 0);
      if (replaced) expect([...replaceable]).toContain(replaced);
      if (file.rejected!.includes(at + 1)) {
        if (kind !== 'C' && !isRejectedWhole && !replaced) replaceable.add(id);
        continue;
      }
      replaceable.delete(replaced!);
      const [ein = '', total] = valuesOf(head, 'EmployerEIN', 'TotalForm1095CALEMemberCnt');
      if (total) {
        expect(valuesOf(head, 'CorrectedUniqueSubmissionId')[0]).toBe(authoritative.get(ein)?.id);
        authoritative.set(ein, { id, total: Number(total) });
      }
      for (const xml of forms) {
        const last = valuesOf(xml, 'PersonLastNm')[0]!;
        expect(valuesOf(xml, 'CorrectedUniqueRecordId')[0], last).toBe(people.get(last)?.id);
        people.set(last, { id: `${id}|${valuesOf(xml, 'RecordId')[0]}`, ein, xml });
      }
    }
  }
  return { people, authoritative };
}

async function playSeason(context: TestContext, steps: Step[]) {
  const office = await openOffice(context, [
    town('C', [family('Hale'), family('Moss'), family('Nash')]),
    town('C', [family('Orr'), family('Pike')], SCHOOLS),
  ]);
  const folder = scratchFolder();
  let files: File[] = [];
  let serial = 0;
  const isRefused = (work: Promise<unknown>) =>
    work.then(
      () => false,
      (error) => (error.name === 'Refusal' ? true : Promise.reject(error)),
    );

  async function write(flags: object) {
    const { written } = await office.call('efile.write', { taxYear: 2025, folder, ...flags });
    const read = (name: string) => readFileSync(join(folder, name), 'utf8');
    for (const { fileName } of written)
      files.push({ fileName, xml: read(fileName), manifest: read(`Manifest_${fileName}`) });
  }
  async function answer(file: File, rejected: number[]) {
    file.receipt ??= await office.upload(file);
    const isPartial = rejected.length > 0 && rejected.length < submissionsIn(file).length;
    const status = isPartial
      ? { answer: 'partially-accepted', rejected }
      : { answer: rejected.length > 0 ? 'rejected' : 'accepted' };
    await office.call('filing.status', { transmission: file.receipt, ...status });
    file.rejected = rejected;
  }
  const all = (file: File) => submissionsIn(file).map((_, at) => at + 1);

  for (const { act, pick } of steps) {
    const one = <Item>(items: Item[]) => items[pick % items.length];
    const { id, employerId, status } = one(office.store.all(employees))!;
    const waiting = one(files.filter(({ rejected }) => !rejected));
    const answered = one(files.filter(({ rejected }) => rejected));
    serial += 1;
    if (act === 'amount') await office.edit(id, { months: year(`1E ${serial}.00 2C`) });
    if (act === 'ssn') await office.edit(id, { ssn: String(512_340_100 + serial) as Ssn });
    if (act === 'omit') await office.edit(id, { status: status === 'O' ? 'A' : 'O' });
    if (act === 'add')
      await addFamily(
        office.store,
        employerId,
        `New${'x'.repeat(serial % 9)}${'abcdef'[Math.floor(serial / 9)]}`,
      );
    if (act.startsWith('write')) {
      const flags = {
        'write small': { maxBytes: 5000 },
        'write one': { ein: SCHOOLS.ein },
        'write corrections': { corrections: true },
      }[act];
      await isRefused(write({ ...flags, acceptErrors: true }));
    }
    if (act === 'amend' && answered)
      await isRefused(answer(answered, answered.rejected!.length > 0 ? [] : all(answered)));
    if (!waiting) continue;
    if (act === 'accept') await answer(waiting, []);
    if (act === 'reject') await answer(waiting, all(waiting));
    if (act === 'reject first') await answer(waiting, [1]);
    if (act === 'discard') {
      await office.call('filing.discard', { transmissions: [waiting.fileName] });
      files = files.filter((file) => file !== waiting);
    }
  }
  do for (const file of files) if (!file.rejected) await answer(file, []);
  while (!(await isRefused(write({ acceptErrors: true }))));

  const { people, authoritative } = heldByIrs(files);
  for (const { name, ssn, months, status } of office.store.all(employees)) {
    if (status === 'O') continue;
    const xml = people.get(name.last)?.xml ?? '';
    expect([valuesOf(xml, 'SSN')[0], Number(valuesOf(xml, 'AnnlEmployeeRequiredContriAmt')) * 100]).toEqual([
      ssn,
      months[0].amount,
    ]);
  }
  for (const [ein, filed] of Map.groupBy(people.values(), (person) => person.ein))
    expect(authoritative.get(ein)?.total, 'line 20').toBe(filed.length);
}

const season = (...acts: string[]) => acts.map((act) => ({ act, pick: 0 }));

test('after any season, the IRS holds each person once, as they now are, under one true total', async (context) => {
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 40, size: 'max' }), (steps) =>
      playSeason(context, steps),
    ),
    {
      numRuns: Number(process.env.RUNS ?? 12),
      examples: [
        [season('write', 'accept', 'omit')],
        // A rejected correction is sent again, and its status is then recorded anew.
        [[...season('write', 'accept', 'amount', 'write', 'reject', 'write'), { act: 'amend', pick: 1 }]],
      ],
    },
  );
});
