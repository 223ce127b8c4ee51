import { interchange, loop, NORA as CARRIED } from '../carriers/support.ts';
import { errorFile } from '../filing/office.ts';
import { uploadOf } from './desk.ts';
import { FILING_DAY, openWholeTown, TOWN, TOWN_SSNS, withMarkup } from './whole-town.ts';

const [IRIS, OWEN, MILO, NORA] = TOWN_SSNS;
const RECEIPT = '1094C-27-00000001';

/** A cell of a CSV file. */
export const markupCell = (text: string) => `"${withMarkup(text).replaceAll('"', '""')}"`;

/** The whole town late in its filing season, with markup in all free text and something in every list. */
export async function fillBusyTown(databaseFile: string, folder: string) {
  const desk = await openWholeTown(databaseFile, withMarkup);
  const call: typeof desk.call = (name, input) => desk.call(name, input, FILING_DAY);
  const importRows = (layout: string, ...lines: string[]) =>
    call('import.run', { ...TOWN, files: [{ ...uploadOf(withMarkup('rows'), lines.join('\n')), layout }] });

  await call('employer.loadFromLastYear', { taxYear: 2027 });
  await call('print.run', { ...TOWN, folder, furnished: 'mail' });
  await call('furnishing.markReturned', { copyId: 2 });
  await call('furnishing.addRequest', { ...TOWN, person: '1', note: withMarkup('Asked') });
  await call('furnishing.giveConsent', { ...TOWN, person: '1', email: 'iris@example.com' });
  await call('efile.write', { ...TOWN, folder, acceptErrors: true });
  await call('filing.receipt', { transmission: 1, receipt: RECEIPT });
  const errors = errorFile(
    { id: `${RECEIPT}|1`, status: 'Accepted with Errors' },
    { id: `${RECEIPT}|1|1`, code: '1095C-010-01', text: '&lt;img src=x&gt;' },
  );
  await call('filing.ack', { file: uploadOf('errors.xml', errors) });
  await call('ssnRequest.log', { ...TOWN, method: 'letter', note: withMarkup('Sent') });
  await importRows('forms', 'SSN,Address 1', `${IRIS},${markupCell('9 Mill St')}`);
  await call('efile.write', { ...TOWN, folder, acceptErrors: true });

  // Someone to merge with, who also has exceptions of each level.
  await importRows(
    'forms',
    'SSN,First Name,Last Name,Status,Line 14 Jan,Line 14 Feb,Line 15 Feb',
    `410120009,${markupCell('Ivy')},${markupCell('Hale')},T,1E,1H,10`,
  );
  await importRows('forms', 'SSN,Line 16 Dec', `${NORA},2B`);

  await call('employer.update', { employerId: 1, patch: { aggregatedGroup: true } });

  const connection = 'acme';
  await call('carrier.saveProfile', { name: 'ours', copyOf: 'generic', rules: {} });
  await call('import.run', { ...TOWN, files: [uploadOf(withMarkup('roster'), aRoster())] });
  await importRows(
    'carrier-members',
    'Subscriber SSN,SSN,First Name,Last Name,Sex',
    ...[
      [IRIS, 'Iris'],
      [OWEN, 'Owen'],
      [MILO, 'Milo'],
    ].map(([ssn, first]) => `${IRIS},${ssn},${markupCell(first!)},${markupCell('Hale')},F`),
  );
  const settings = { receiverId: 'ACME', payerName: 'Acme Health', payerId: '630000009' };
  await call('carrier.connect', { connection, guide: 'generic', settings });
  await call('carrier.savePlan', { connection, plan: { plan: withMarkup('Gold'), group: 'G1' } });
  await call('carrier.write', { connection, folder });
  desk.close();
}

/** An 834, in which markup cannot hold the delimiters. */
export function aRoster() {
  return interchange([loop({ ...CARRIED, first: '<img src=x>' }, '20260101')]);
}
