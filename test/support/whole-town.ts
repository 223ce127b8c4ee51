import { openDesk, uploadOf } from './desk.ts';

export const TOWN = { taxYear: 2026, ein: '620000001' };
export const FILING_DAY = { now: new Date(2027, 1, 10, 12) };
export const TOWN_SSNS = ['410120001', '410120002', '410120003', '410120004'];

/** Turns any name into a formula that holds markup, a path, and the delimiters of every format. */
export const withMarkup = (text: string) => `=${text}<img src=x>"',;|*~^:\\)&lt;/../`;

const [IRIS, OWEN, MILO, NORA] = TOWN_SSNS;
const NAME = 'First Name,Middle Name,Last Name,Suffix';
const ADDRESS = 'Address 1,Address 2,City,State,ZIP';
const CONTACT = 'Contact First Name,Contact Last Name,Contact Phone';
const AT = '{4 Quarry Rd},{Unit 2},{Ashford},TN,37015-1234';
const [IRIS_NAME, NORA_NAME] = ['{Iris},{Ann},{Hale},{Jr}', '{Nora},,{Pike},'];
const PAT = '{Pat},{Keller},615-555-0100';

/** By layout, in the order of importing. Free text stands in braces. */
const TABLES = {
  transmitter: [
    `TCC,Software ID,EIN,Name,${ADDRESS},${CONTACT}`,
    `BB123,26A0000042,62-0000001,{Town of Ashford},${AT},${PAT}`,
  ],
  employers: [
    `EIN,Name,${ADDRESS},${CONTACT},Form Type,Plan Start Month,Total Employees`,
    `62-0000001,{Town of Ashford},${AT},${PAT},C,01,84`,
  ],
  'group-members': ['Member EIN,Member Name', '62-0000002,{Ashford Schools}'],
  providers: [
    `Provider Code,Provider Name,Provider EIN,${ADDRESS},Phone,Origin Code`,
    `1,{Acme Health},62-0000003,${AT},615-555-0101,B`,
  ],
  forms: [
    `SSN,Employee Number,${NAME},Birth Date,${ADDRESS},Status,Self Insured,Line 14 All,Line 15 All,Line 16 All`,
    `${IRIS},{0041},${IRIS_NAME},04/12/1984,${AT},A,Y,1E,142.50,2C`,
    `${NORA},{0042},${NORA_NAME},01/01/1970,${AT},A,N,1E,0.00,2G`,
  ],
  households: [
    `Record Type,SSN,Employee SSN,${NAME},Birth Date,Type,All 12 Months`,
    `E,${IRIS},,${IRIS_NAME},04/12/1984,,X`,
    `C,${OWEN},${IRIS},{Owen},{Lee},{Hale},{Sr},02/03/1982,S,X`,
    `C,${MILO},${IRIS},{Milo},,{Hale},,09/30/2015,D,X`,
  ],
  'families-across': [
    'SSN,Covered 1 First Name,Covered 1 Last Name,Covered 1 SSN,Covered 1 Birth Date,Covered 1 Type,Covered 1 All',
    `${IRIS},{Milo},{Hale},${MILO},09/30/2015,D,X`,
  ],
  'code-spans': [
    'SSN,Coverage Start,Coverage End,Line 14,Line 15,Line 16',
    `${NORA},01/01/2026,06/30/2026,1E,0.00,2G`,
    `${NORA},07/01/2026,,1E,10.00,2G`,
  ],
  'line-15': ['SSN,All Months,Jan,Feb', `${IRIS},151.00,,`],
  roster: [
    `SSN,Employee Number,${NAME},Birth Date,${ADDRESS},Hire Date,Termination Date,Expected Status,Pay Type,Pay Rate,Work State,Location`,
    `${IRIS},{0041},${IRIS_NAME},04/12/1984,${AT},04/01/2011,,FT,S,52000,TN,{Depot}`,
    `${NORA},{0042},${NORA_NAME},01/01/1970,${AT},03/16/2025,12/15/2026,V,H,17.25,TN,{Depot}`,
  ],
  hours: [
    'SSN,Check Date,Period Start,Period End,Hours,Gross Pay',
    `${NORA},01/31/2026,01/01/2026,01/31/2026,160.00,2760.00`,
    `${NORA},02/28/2026,02/01/2026,02/28/2026,80.00,1380.00`,
  ],
  plans: [
    'Plan,Start Date,End Date,Self Insured,Minimum Essential,Minimum Value,Spouse,Dependents,Self-Only Monthly Cost',
    '{Gold},01/01/2026,12/31/2026,Y,Y,Y,Y,Y,151.00',
  ],
  offers: [
    'SSN,Plan,Offer Start,Offer End,Coverage Start,Coverage End,COBRA',
    `${IRIS},{Gold},01/01/2026,,01/01/2026,,N`,
    `${NORA},{Gold},12/16/2026,,12/16/2026,,Y`,
  ],
  wages: ['SSN,W-2 Box 1', `${IRIS},48350.00`],
  enrollments: [
    `Subscriber SSN,SSN,${NAME},Birth Date,Relationship,Plan,Coverage Start,Coverage End`,
    `${IRIS},${MILO},{Milo},,{Hale},,09/30/2015,Child,{Gold},01/01/2026,`,
  ],
  'plan-rules': ['Plan,Rule Start,Waiting Days,Coverage Begins', '{Gold},01/01/2026,30,first'],
  categories: ['Category,Default Plan,Offered To', '{Clerks},{Gold},full-time'],
  policies: [
    'Measurement Method,Measurement Start,Measurement Months,Stability Start,Stability Months,Initial Start,Initial Months,Initial Admin Months',
    'look-back,11/01/2024,12,01/01/2026,12,hire,11,1',
  ],
  'employer-rules': ['Educational Organization,Rule of Parity,First ALE Year', 'N,Y,2015'],
  headcounts: ['Count Year,Month,Full-Time Employees,Other Hours', '2025,1,60,1200'],
  figures: ['Figure Year,Figure,Value,Source', '2026,affordability,9.96,{Notice}'],
  'job-changes': ['SSN,Change Date,Category,Job Title', `${IRIS},03/01/2026,{Clerks},{Clerk}`],
  leave: ['SSN,Leave Type,Leave Start,Leave End', `${NORA},FMLA,03/01/2026,03/31/2026`],
  'hra-prices': ['SSN,Price Start,Silver Premium,ZIP', `${NORA},01/01/2026,420.00,37015`],
  'status-overrides': [
    'SSN,Override Start,Override End,Full-Time,Reason',
    `${NORA},01/01/2026,06/30/2026,Y,{Contract}`,
  ],
};

/** A small valid CSV file in each layout, with every name, address and other free text put through `spell`. */
export function townTables(spell = (text: string) => text) {
  const quoted = (_: string, text: string) => `"${spell(text).replaceAll('"', '""')}"`;
  return Object.entries(TABLES).map(([layout, lines]) => ({
    layout,
    text: `${lines.join('\r\n').replace(/\{([^}]*)\}/g, quoted)}\r\n`,
  }));
}

/** A database with records of every kind that can be imported, ready to print and file. */
export async function openWholeTown(databaseFile?: string, spell?: (text: string) => string) {
  const desk = openDesk(databaseFile);
  const files = townTables(spell).map(({ layout, text }) => ({ ...uploadOf(`${layout}.csv`, text), layout }));
  await desk.call('import.run', { files, ...TOWN }, FILING_DAY);
  return desk;
}
