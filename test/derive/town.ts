import { formatEin } from '../../core/model/values/identifiers.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { openDesk, openTestStore, uploadOf } from '../support/desk.ts';
import { describeYear, EIN } from './scenario.ts';

export const TOWN_EIN = formatEin(EIN);
const YEAR_END = new Date(2026, 11, 18);

export const ssnOf = (number: number) => `412-55-${String(number).padStart(4, '0')}`;

export const EMPLOYERS = (...rows: string[]) =>
  [
    'Tax Year,EIN,Name,Address 1,City,State,ZIP,Contact First Name,Contact Last Name,Contact Phone,Form Type,Plan Start Month',
    ...rows,
  ].join('\n');
export const employerRow = (ein = TOWN_EIN, name = 'Town of Ashby', formType = 'C') =>
  `2026,${ein},${name},1 Elm St,Ashby,TN,38401,Jo,Park,9315550100,${formType},01`;
export const ROSTER = (...rows: string[]) =>
  [
    'SSN,First Name,Last Name,Address 1,City,State,ZIP,Hire Date,Termination Date,Expected Status,Pay Type,Pay Rate',
    ...rows,
  ].join('\n');
export const hire = (
  number: number,
  last: string,
  hired = '01/01/2020',
  left = '',
  status = 'FT',
  rate = '20',
) => `${ssnOf(number)},Sam,${last},2 Oak St,Ashby,TN,38401,${hired},${left},${status},H,${rate}`;
export const PLAN = (selfInsured = 'Y', safeHarbor = '') =>
  `Plan,Start Date,Self Insured,Minimum Essential,Minimum Value,Spouse,Dependents,Self-Only Monthly Cost,Safe Harbor\nPPO,01/01/2020,${selfInsured},Y,Y,Y,Y,150,${safeHarbor}`;
export const OFFERS = (...rows: string[]) =>
  ['SSN,Plan,Offer Start,Offer End,Coverage Start,Coverage End,COBRA', ...rows].join('\n');
export const offer = (number: number, start = '01/01/2026', coverage = ',', cobra = 'N') =>
  `${ssnOf(number)},PPO,${start},,${coverage},${cobra}`;

/** A database with one employer for 2026 and the given files imported. */
export async function openTown(files: string[], formType = 'C', databaseFile?: string) {
  const desk = openDesk(databaseFile);
  const call = (name, input = {}, now = YEAR_END) =>
    desk.call(name, { taxYear: 2026, ein: TOWN_EIN, ...input }, { now });
  const load = (texts: string[], input = {}) =>
    call('import.run', { files: texts.map((text, at) => uploadOf(`${at}.csv`, text)), ...input });
  await load([EMPLOYERS(employerRow(TOWN_EIN, 'Town of Ashby', formType)), ...files]);
  const store = openTestStore(desk.databaseFile);
  const file = () => readAcaFile(store, store.all(employers, { taxYear: 2026, ein: EIN })[0]!);
  const household = (last: string) => file().households.find(({ employee }) => employee.name.last === last)!;
  return {
    desk,
    call,
    load,
    file,
    household,
    derive: (input = {}) => call('derive.run', input),
    set: (kind: string, texts: object, input = {}) => call('facts.save', { kind, texts, ...input }),
    codes: () =>
      Object.fromEntries(
        file().households.map(({ employee }) => [
          employee.name.last,
          employee.status === 'O' ? 'Omit' : describeYear(employee.months),
        ]),
      ),
    marks: (last: string) =>
      household(last).covered.map(({ months }) => months.map((mark) => mark ?? '.').join('')),
    exceptions: async (ruleId: string) =>
      (await call('exceptions.list', { ruleId })).rows.map(({ who, message }) => `${who}: ${message}`),
    async report(name: string) {
      const { bytes } = await call('report.file', {
        request: { name, taxYear: 2026, ein: TOWN_EIN },
        format: 'csv',
      });
      return Buffer.from(bytes).toString();
    },
  };
}
