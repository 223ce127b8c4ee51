import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestContext } from 'vitest';
import type { AcaFile, Household } from '../../core/model/aca-file/aca-file.ts';
import type { FormType } from '../../core/model/aca-file/codes.ts';
import type { EmployeeDetails } from '../../core/model/aca-file/employee.ts';
import type { Employer } from '../../core/model/aca-file/employer.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { change } from '../../core/store/journal/change-set.ts';
import type { Store } from '../../core/store/store.ts';
import { employees, employers } from '../../core/store/tables/aca-file.ts';
import { filingProgress } from '../../core/workflow/filing/progress.ts';
import { addCovered, addEmployee, updateEmployee } from '../../core/workflow/households.ts';
import type { InputOf, OperationName } from '../../service/operations/index.ts';
import { expectAirPasses } from '../support/air.ts';
import { openDesk, openTestStore, uploadOf } from '../support/desk.ts';
import { aHousehold, AN_ADDRESS, anAcaFile, anEmployer, named, saveAcaFile } from '../support/records.ts';
import { scratchFolder } from '../support/scratch.ts';

export const FORM_TYPES = ['C', 'B'] as const;
export const SCHOOLS = { name: 'Ashford Schools', ein: '620000002' as Ein };

export function aTransmitter(taxYear = 2025) {
  return {
    tcc: 'BB123',
    softwareId: `${taxYear % 100}A0000042`,
    ein: '620000001',
    name: 'Town of Ashford',
    address: AN_ADDRESS,
    contact: { first: 'Pat', last: 'Keller', phone: '615-555-0100' },
  };
}

/** An employee with one child, both covered all year. */
export function family(last: string, overrides: Partial<EmployeeDetails> = {}) {
  return aHousehold({ name: named('Iris', last), ...overrides }, [{ name: named('Milo', last) }]);
}

export function addFamily(
  store: Store,
  employerId: number,
  last: string,
  overrides: Partial<EmployeeDetails> = {},
) {
  const { employee, covered } = family(last, overrides);
  return change(store, 'Add', {}, (changes) => {
    const { id } = addEmployee(changes, employerId, employee);
    for (const person of covered) addCovered(changes, id, person);
  });
}

export function town(formType: FormType, households: Household[], overrides: Partial<Employer> = {}) {
  return anAcaFile(households, { employer: anEmployer({ formType, ...overrides }) });
}

/** The texts of each element named, in turn. */
export function valuesOf(xml: string, ...elements: string[]) {
  return elements.flatMap((element) =>
    [...xml.matchAll(new RegExp(`<(?:irs:)?${element}>([^<]*)<`, 'g'))].map((match) => match[1]!),
  );
}

interface ErrorEntry {
  id?: string;
  status?: string;
  code?: string;
  text?: string;
  xpath?: string;
}

export function errorFile(...entries: ErrorEntry[]) {
  const groups = entries.map(({ id, status, code, text = 'The IRS&apos;s words', xpath }) => {
    const idElement = id?.split('|').length === 3 ? 'UniqueRecordId' : 'UniqueSubmissionId';
    const path = xpath ? `<c:XpathContent>${xpath}</c:XpathContent>` : '';
    return [
      '<TransmitterErrorDetailGrp>',
      status && `<SubmissionLevelStatusCd>${status}</SubmissionLevelStatusCd>`,
      id && `<${idElement}>${id}</${idElement}>`,
      code &&
        `<c:ErrorMessageDetail><c:ErrorMessageCd>${code}</c:ErrorMessageCd><c:ErrorMessageTxt>${text}</c:ErrorMessageTxt>${path}</c:ErrorMessageDetail>`,
      '</TransmitterErrorDetailGrp>',
    ].join('\n');
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<m:FormBCTransmitterSubmissionDtl xmlns="urn:us:gov:treasury:irs:ext:aca:air:ty25" xmlns:c="urn:us:gov:treasury:irs:common" xmlns:m="urn:us:gov:treasury:irs:msg:form1094-1095BCtransmittermessage">
<ACATransmitterSubmissionDetail>${groups.join('\n')}</ACATransmitterSubmissionDetail></m:FormBCTransmitterSubmissionDtl>`;
}

/** A database with these employers and a transmitter, and the steps of a filing season on it. */
export async function openOffice(
  context: Pick<TestContext, 'skip'>,
  files: AcaFile[],
  databaseFile = join(scratchFolder(), 'test.db'),
) {
  const { taxYear } = files[0]!.employer;
  const store = openTestStore(databaseFile);
  const desk = openDesk(databaseFile);
  const clock = { now: new Date(taxYear + 1, 1, 10, 12) };
  const call = <Name extends OperationName>(name: Name, input: InputOf<Name>) =>
    desk.call(name, input, clock);
  await call('transmitter.update', { taxYear, patch: aTransmitter(taxYear) });
  const saved: Awaited<ReturnType<typeof saveAcaFile>>[] = [];
  for (const file of files) saved.push(await saveAcaFile(store, file));
  const { employerId, employeeIds: ids } = saved[0]!;
  let receipts = 0;

  /** Writes what is due into a new folder, which must pass the independent checker. */
  async function write(flags: Partial<InputOf<'efile.write'>> = {}) {
    const folder = scratchFolder();
    const { written, notes } = await call('efile.write', { taxYear, folder, ...flags });
    expectAirPasses(context, folder);
    const read = (name: string) => readFileSync(join(folder, name), 'utf8');
    const all = written.map((one) => ({
      ...one,
      xml: read(one.fileName),
      manifest: read(`Manifest_${one.fileName}`),
    }));
    return { all, first: all[0]!, notes };
  }

  async function upload({ fileName }: { fileName: string }, answer?: string, rejected?: number[]) {
    const receipt = `${fileName.slice(0, 5)}-26-${String(++receipts).padStart(8, '0')}`;
    await call('filing.receipt', { transmission: fileName, receipt });
    if (answer) await call('filing.status', { transmission: receipt, answer, rejected });
    return receipt;
  }

  const acknowledge = (xml: string, transmission?: string) =>
    call('filing.ack', { file: uploadOf('errors.xml', xml), transmission });
  const edit = (employeeId: number, patch: Partial<EmployeeDetails>) =>
    change(store, 'Edit', {}, (changes) => updateEmployee(changes, store.get(employees, employeeId), patch));
  const progress = () => filingProgress(store, store.get(employers, employerId));

  return { store, desk, clock, call, write, upload, acknowledge, edit, progress, saved, ids, employerId };
}
