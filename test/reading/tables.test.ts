import { describe, expect, test } from 'vitest';
import { workbookOf } from '../exchange/support.ts';
import { openOffice } from './support.ts';

const STAFF = [
  'Emp No,Name,SSN,Hired,Term Date,Status',
  '1,"Hale, Iris",410-12-0001,1/5/2020,,FT',
  '2,"Reed, Omar",410-12-0002,2/6/2019,3/12/2026,FT',
  '3,"Voss, Abe",410-12-0003,3/7/2018,,PT',
];
const JOBS = ['Iris 01/05/2020  FT', 'Omar 02/06/2019 03/12/2026 FT', 'Abe 03/07/2018  PT'];

describe('the same jobs, however they are listed', () => {
  test.for<[string, () => string[] | Promise<Uint8Array>]>([
    [
      'a report lined up with spaces',
      () => [
        'TOWN OF ASHFORD            EMPLOYEE MASTER LISTING            PAGE 1',
        'EMP  NAME          SOC SEC NO   CITY        HIRED       TERM DATE   STATUS',
        '---  ------------  -----------  ----------  ----------  ----------  ------',
        '001  Hale, Iris    410-12-0001  Pike Ridge  01/05/2020              FT',
        '002  Reed, Omar    410-12-0002  Pike Ridge  02/06/2019  03/12/2026  FT',
        '\f003  Voss, Abe     410-12-0003  Pike Ridge  03/07/2018              PT',
        'TOTAL EMPLOYEES: 3',
      ],
    ],
    [
      'field names with a prefix',
      () => [
        'EMEMP#,EMLNAM,EMFNAM,EMSSN,EMSTAT,EMFTPT,EMHRDT,EMRHDT,EMTMDT',
        '1,Hale,Iris,410120001,A,F,20200105,0,0',
        '2,Reed,Omar,410120002,T,F,20190206,0,20260312',
        '3,Voss,Abe,410120003,A,P,20180307,0,0',
      ],
    ],
    [
      'an FTE beside the hours of a whole job',
      () => [
        'Name,SSN,Hired,Term Date,FTE %,Default Weekly Hours,Hourly Equiv Rate',
        '"Hale, Iris",410-12-0001,1/5/2020,,90%,40,19.00',
        '"Reed, Omar",410-12-0002,2/6/2019,3/12/2026,100%,40,18.00',
        '"Voss, Abe",410-12-0003,3/7/2018,,40%,40,17.00',
      ],
    ],
    [
      'statuses with their own starts and ends, and a code beside its description',
      () => [
        'Name,SSN,Perstat Status,Status Desc,Status Start,Status End,CDL Expires',
        '"Hale, Iris",410-12-0001,FN,Full-time Nonexempt,1/5/2020,6/30/2022,3/1/2026',
        '"Hale, Iris",410-12-0001,FX,Full-time Exempt,7/1/2022,,3/1/2026',
        '"Reed, Omar",410-12-0002,FN,Full-time Nonexempt,2/6/2019,3/12/2026,',
        '"Voss, Abe",410-12-0003,PH,Part-time,3/7/2018,,',
      ],
    ],
    [
      'a benefit group that says who is full-time, and a permit that expires',
      () => [
        'Name,SSN,Appointed,Re-Employ Date,Term Date,Benefit Group,Permit Expires,Pay Status',
        '"Hale, Iris",410-12-0001,01-05-2020,00-00-0000,00-00-0000,Union Full-Time,03-01-2026,1 ACTIVE',
        '"Reed, Omar",410-12-0002,02-06-2019,00-00-0000,03-12-2026,Union Full-Time,,2 INACTIVE',
        '"Voss, Abe",410-12-0003,03-07-2018,00-00-0000,00-00-0000,Part-Time,,1 ACTIVE',
      ],
    ],
    [
      'actions with one date each, beside a level of the organization',
      () => [
        'Name,SSN,Org Level 1,Full/Part Time Code,Effective Date,Action',
        '"Hale, Iris",410-12-0001,Parks,F,"Jan 5, 2020",New hire',
        '"Reed, Omar",410-12-0002,Roads,F,"Feb 6, 2019",New hire',
        '"Reed, Omar",410-12-0002,Roads,F,"Mar 12, 2026",Terminate',
        '"Voss, Abe",410-12-0003,Parks,P,"Mar 7, 2018",New hire',
      ],
    ],
    [
      'a status of terminated from the day after the last, under a short group heading',
      () => [
        'Name,SSN,Status,Status Start,Status End,Pay Class',
        'A&G',
        '"Hale, Iris",410-12-0001,Active,1/5/2020 12:00:00 AM,,FT',
        '"Reed, Omar",410-12-0002,Active,2/6/2019 12:00:00 AM,3/12/2026 11:59:00 PM,FT',
        '"Reed, Omar",410-12-0002,Terminated,3/13/2026 12:00:00 AM,,FT',
        '"Voss, Abe",410-12-0003,Active,3/7/2018 12:00:00 AM,,PT',
      ],
    ],
    [
      'a date to come under a heading that could mean termination, and codes beside the pay',
      () => [
        'Name,SSN,DOH,Term Date,DOT Physical,FT/PT,Per Check Salary,Pay Frequency Code,Work Comp',
        '"Hale, Iris",410-12-0001,1/5/2020,,6/1/2027,FT,2000.00,S,5551',
        '"Reed, Omar",410-12-0002,2/6/2019,3/12/2026,7/1/2027,FT,2100.00,S,5551',
        '"Voss, Abe",410-12-0003,3/7/2018,,11/1/2026,PT,900.00,S,5606',
      ],
    ],
    [
      'a list kept by hand, with roles and shirt sizes',
      () => [
        'Who,Role,Started,Came back,Last day,Hrs/wk,Soc. Sec.,Shirt size',
        'Iris Hale,Driver,1/5/2020,,,40,410-12-0001,S',
        'Omar Reed,Cook,2/6/2019,,3/12/2026,40,410-12-0002,L',
        'Abe Voss,Cook,3/7/2018,,,12,410-12-0003,S',
      ],
    ],
    [
      'statuses with one date each, and a semicolon after the surname',
      () => [
        'Name,SSN,Status Date,Employment Status',
        'Hale; Iris,410-12-0001,1/5/2020,Full-Time',
        'Reed; Omar,410-12-0002,2/6/2019,Full-Time',
        'Reed; Omar,410-12-0002,3/12/2026,Terminated',
        'Voss; Abe,410-12-0003,3/7/2018,Part-Time',
      ],
    ],
    [
      'dates under headings that say nothing, and the names that people go by',
      () => [
        'Badge,Team Member,Goes By,SS #,Std Wk,On Board,Off Payroll',
        '1,"Hale, Iris",Amy,410-12-0001,40,1/5/2020,',
        '2,"Reed, Omar",Bob,410-12-0002,40,2/6/2019,3/12/2026',
        '3,"Voss, Abe",Bill,410-12-0003,12,3/7/2018,',
      ],
    ],
    [
      'words in place of an end date',
      () => [
        'Name,SSN,F/P,Entered Service,DT TERMD',
        '"Hale, Iris",410-12-0001,F,1/5/2020,still here',
        '"Reed, Omar",410-12-0002,F,2/6/2019,3/12/2026',
        '"Voss, Abe",410-12-0003,P,3/7/2018,still here',
      ],
    ],
    [
      'spelled middle names, a retirement plan, and a sheet named as a report',
      () =>
        workbookOf({
          rptEmp: [
            ['Name', 'SSN', 'Begin Work', 'End Work', 'Hours Per Week', 'Retirement Plan'],
            ['Iris Ann Hale', 410120001, '1/5/2020', '', 40, 'PERS'],
            ['Omar James Reed', 410120002, '2/6/2019', '3/12/2026', 40, 'PERS'],
            ['Abe Paul Voss', 410120003, '3/7/2018', '', 12, 'PERS'],
          ],
        }),
    ],
    [
      'no headings',
      () => [
        'Iris Hale,410-12-0001,01/05/2020,,Full Time',
        'Omar Reed,410-12-0002,02/06/2019,03/12/2026,Full Time',
        'Abe Voss,410-12-0003,03/07/2018,,Part Time',
      ],
    ],
    [
      'a history of statuses',
      () => [
        'Name,SSN,Status Date,Employment Status',
        '"Hale, Iris",410-12-0001,2020-01-05,Full-Time',
        '"Reed, Omar",410-12-0002,2019-02-06,Full-Time',
        '"Reed, Omar",410-12-0002,2026-03-12,Terminated',
        '"Voss, Abe",410-12-0003,2018-03-07,Part-Time',
      ],
    ],
    [
      'two posts that add up, and a contractor',
      () => [
        'Name,SSN,Start,End,Position,FTE,Type',
        '"Hale, Iris",410-12-0001,1/5/2020,,Teacher,0.5,',
        '"Hale, Iris",410-12-0001,1/5/2020,,Coach,0.5,',
        '"Reed, Omar",410-12-0002,2/6/2019,3/12/2026,Teacher,1,',
        '"Voss, Abe",410-12-0003,3/7/2018,,Aide,0.4,',
        '"Moss, Ida",410-12-0004,3/7/2018,,Nurse,1,1099 Contractor',
      ],
    ],
    [
      'a later section with other columns, and a page’s foot',
      () => [
        'Current',
        'Name,SSN,Hire Date,Status',
        '"Hale, Iris",410-12-0001,1/5/2020,FT',
        '"Voss, Abe",410-12-0003,3/7/2018,PT',
        '"Jan 6, 2027",- 1 -,8:12 AM',
        'Former',
        'SSN,Name,Status,Hire Date,Term Date',
        '410-12-0002,"Reed, Omar",FT,2/6/2019,3/12/2026',
      ],
    ],
    [
      'sheets that are named for their people',
      () =>
        workbookOf({
          'Full Time': [
            ['Employee', 'Social', 'Started', 'Left'],
            ['Iris Hale', 410120001, '1/5/2020'],
            ['Omar Reed', 410120002, '2/6/2019', '3/12/2026'],
          ],
          'Part Time': [
            ['Employee', 'Social', 'Started', 'Left'],
            ['Abe Voss', 410120003, '3/7/2018'],
          ],
        }),
    ],
  ])('%s', async ([, make]) => {
    const office = openOffice();
    const { questions } = await office.prepare({ staff: await make() });
    expect(await office.jobs()).toEqual(JOBS);
    expect(questions.map(({ text }) => text)).toEqual([expect.stringContaining('nobody as enrolled')]);
  });
});

describe('the same coverage, however it is listed', () => {
  const months = (...marks: string[]) => marks.join();
  const ALL = months(...Array<string>(12).fill('1'));
  const IRIS = '1E/100.00/2C x12';
  const OMAR = '1E/100.00/2C x3, 1H//2A x9';
  const invoice = (name: string, month: number, amount = '500.00') =>
    `09X44,PPO,"${name}",${month}/01/2026-${month}/${new Date(2026, month, 0).getDate()}/2026,${amount}`;

  test.for<[string, string[]]>([
    [
      'an invoice with a policy number, and a credit',
      [
        'Policy No,Plan,Subscriber Name,Coverage Dates,Charge Amount',
        ...Array.from({ length: 12 }, (_, at) => invoice('HALE, IRIS', at + 1)),
        ...[1, 2, 3, 4].map((month) => invoice('REED, OMAR', month)),
        invoice('REED, OMAR', 4, '-500.00'),
      ],
    ],
    [
      'months across, beside their count',
      [
        'SSN,Name,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Months',
        `410120001,"Hale, Iris",${ALL},12`,
        '410120002,"Reed, Omar",1,1,1,0,0,0,0,0,0,0,0,0,3',
      ],
    ],
    [
      'tiers under a vague heading, a billing unit, and a total with the invoice number',
      [
        'Invoice No,Enrollment Unit,Name,Coverage type,Plan,Effective,Ends,Premium',
        ...Array<string>(7).fill('260104417,0001,"Hale, Iris",EMP,PPO,3/1/2020,,500.00'),
        '260104417,0002,"Reed, Omar",SGL,PPO,4/1/2019,3/31/2026,500.00',
        '260104417,,Invoice Total,,,,,4000.00',
      ],
    ],
    [
      'invoices one under another, with the month above each',
      [
        'Subscriber,Health Plan,Monthly Charge',
        ...Array.from({ length: 12 }, (_, at) => [
          `Invoice for ${at + 1}/2026`,
          '"Hale, Iris",PPO,500.25',
          ...(at < 3 ? ['"Reed, Omar",PPO,500.25'] : []),
        ]).flat(),
      ],
    ],
    [
      'a mark for the whole year that only its place shows, and a row for everyone',
      [
        'Who,SSN,Thruout,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec',
        'Iris Hale,410-12-0001,X,,,,,,,,,,,,',
        'Omar Reed,410-12-0002,,X,X,X,,,,,,,,,',
        'All members,,1,1,1,1,0,0,0,0,0,0,0,0,0',
      ],
    ],
    [
      'adds and drops',
      [
        'Name,Plan,Add / Drop,Effective,Dep Cvg',
        '"Hale, Iris",PPO,Add,3/1/2020,None',
        '"Reed, Omar",PPO,Add,4/1/2019,None',
        '"Reed, Omar",PPO,Drop,3/31/2026,None',
      ],
    ],
    [
      'a row for each month covered, as a date',
      [
        'Name,Month Covered,License Due',
        ...Array.from({ length: 12 }, (_, at) => `"Hale, Iris",${at + 1}/1/2026,5/5/2027`),
        ...[1, 2, 3].map((month) => `"Reed, Omar",${month}/1/2026,`),
      ],
    ],
    [
      'a nickname, by employee number',
      ['ID,Member,Plan,From,To', '1,Rissy Hale,PPO,3/1/2020,', '2,Omar Reed,PPO,4/1/2019,3/31/2026'].map(
        (line) => line.replace(/^ID/, 'Employee ID'),
      ),
    ],
    [
      'a column for each benefit',
      [
        'Name,Medical Status,Medical Effective,Medical Ends,Dental Status,Dental Effective',
        '"Hale, Iris",Enrolled,3/1/2020,,Waived,3/1/2020',
        '"Reed, Omar",Terminated,4/1/2019,3/31/2026,Enrolled,4/1/2019',
        '"Voss, Abe",Not Eligible,,,Enrolled,4/1/2019',
      ],
    ],
  ])('%s', async ([, census]) => {
    const office = openOffice();
    expect((await office.prepare({ census, staff: STAFF })).questions).toEqual([]);
    expect(await office.codes()).toEqual({ Iris: IRIS, Omar: OMAR });
    expect(await office.lines('covered', 'Name')).toEqual(['Hale, Iris', 'Reed, Omar']);
  });

  test.for<[string, string[]]>([
    [
      'in a column of their own',
      [
        'Participant,Dependent,Relation,Soc Sec No,Born,Med Eff',
        '"HALE, IRIS",,Self,410-12-0001,4/2/84,3/1/2020',
        ',"HALE, MILO",Son,410-12-0009,9/30/15,3/1/2020',
      ],
    ],
    [
      'under headings that do not say whose SSN is whose',
      [
        'Participant SSN,Claimant SSN,Claimant Name,Relationship,DOB,Effective',
        '410-12-0001,410-12-0001,"HALE, IRIS",18,4/2/1984,3/1/2020',
        '410-12-0001,410-12-0009,"HALE, MILO",19,9/30/2015,3/1/2020',
      ],
    ],
    [
      'under a subscriber whose relationship is a word of the insurer’s own',
      [
        'Name,Rel,SSN,Born,Effective',
        '"HALE, IRIS",PRINCIPAL,410-12-0001,4/2/1984,3/1/2020',
        '"HALE, MILO",SON,410-12-0009,9/30/2015,3/1/2020',
      ],
    ],
    [
      'above the subscriber, with a number that ends in their place',
      [
        'Alt ID,Ee/Dep,Name,Tax ID,Born,Cvg From',
        '8800-02,C,"HALE, MILO",410-12-0009,9/30/2015,3/1/2020',
        '8800-00,E,"HALE, IRIS",410-12-0001,4/2/1984,3/1/2020',
      ],
    ],
    [
      'on the subscriber’s row',
      [
        'SSN,Name,Effective Date,Child 1 Name,Child 1 SSN,Child 1 DOB',
        '410-12-0001,"HALE, IRIS",3/1/2020,"HALE, MILO",410-12-0009,9/30/2015',
      ],
    ],
    [
      'with the subscriber’s number and no dates',
      [
        'Employee ID,Name,Member SSN,DOB,Rel,Coverage Start',
        '1,"HALE, MILO",410-12-0009,9/30/2015,CH,',
        '1,"HALE, IRIS",,4/2/1984,EE,3/1/2020',
      ],
    ],
  ])('dependents %s', async ([, census]) => {
    const office = openOffice();
    await office.prepare({ staff: STAFF, census });
    expect(await office.lines('covered', 'Name', 'SSN', 'January coverage', 'December coverage')).toEqual([
      'Hale, Iris 410-12-0001 X X',
      'HALE, MILO 410-12-0009 X X',
    ]);
    expect((await office.lines('covered', 'Date of birth'))[1]).toBe('09/30/2015');
  });

  test('a masked SSN finds its person and is never stored', async () => {
    const office = openOffice();
    const census = [
      'Name,SSN,DOB,Rel,Eff Date',
      '"Smith, Iris",***-**-0001,4/2/1984,Self,3/1/2020',
      '"Smith, Milo",***-**-0009,9/30/2015,Child,3/1/2020',
    ];
    await office.prepare({ census, staff: STAFF });
    expect(await office.lines('enrollments', 'Subscriber SSN', 'SSN')).toEqual([
      '410-12-0001 410-12-0001',
      '410-12-0001',
    ]);
  });
});

test('sheets of dental coverage and of waivers raise no question beside the medical one', async () => {
  const office = openOffice();
  const sheet = (...names: string[]) => [
    ['Name', 'Tier', 'Added'],
    ...names.map((name) => [name, 'EE', '3/1/2020']),
  ];
  const census = await workbookOf({
    Dental: sheet('Omar Reed'),
    Medical: sheet('Iris Hale'),
    Waivers: sheet('Omar Reed'),
  });
  expect((await office.prepare({ staff: STAFF, census })).questions).toEqual([]);
  expect(await office.coverage()).toEqual(['Iris 03/01/2020']);
});

test('the only end date belongs to the only start, whether or not both say COBRA', async () => {
  const office = openOffice();
  const census = [
    'SSN,Name,First Day of COBRA,Coverage End Date',
    '410-12-0008,"Pike, Eli",9/1/2025,3/31/2026',
  ];
  await office.prepare({ staff: STAFF, census });
  expect(await office.coverage()).toEqual(['Eli 09/01/2025 03/31/2026']);
});

test('an address in many columns, and a first name that another file spells out', async () => {
  const office = openOffice();
  const staff = [
    'Name,Gen,SSN,Hired,FTE,Addr Nbr,Street/P.O. Box,Apt,City,ADDR_STAT_CODE,Zip',
    '"Hale, Mary Ann Rose",III,410-12-0001,1/5/2020,1,12,Oak St,3,Ashford,TN,37015',
  ];
  await office.prepare({ staff, census: ['SSN,Name,Effective', '410-12-0001,Mary Ann R. Hale,3/1/2020'] });
  expect(await office.lines('roster', 'First Name', 'Suffix', 'Address 1', 'Address 2', 'State')).toEqual([
    'Mary Ann III 12 Oak St 3 TN',
  ]);
});

test('coverage that ends while nobody leaves is asked about', async () => {
  const staff = [
    'Name,SSN,Hired,FTE',
    ...STAFF.slice(1).map((line) => `${line.split(',').slice(1, 5).join()},1`),
  ];
  const census = [
    'Name,Effective,Ends',
    '"Hale, Iris",3/1/2020,',
    '"Reed, Omar",3/1/2020,3/31/2026',
    '"Voss, Abe",3/1/2020,8/31/2026',
  ];
  expect((await openOffice().prepare({ staff, census })).questions).toMatchObject([
    { text: expect.stringContaining('Nobody here left'), samples: ['Reed, Omar', 'Voss, Abe'] },
  ]);
});

test('nine digits that another file has as SSNs are SSNs, and a list with only a pay type tells who is full-time', async () => {
  const office = openOffice();
  await office.prepare({
    people: [
      'Emp No,Name,Govt Ref No,Type',
      '1,Iris Hale,410120001,SALARIED_FT',
      '3,Abe Voss,410120003,HOURLY_PT',
    ],
    actions: ['Emp No,Effective Date,Action', '1,1/5/2020,Hire', '3,3/7/2018,Hire'],
    census: ['SSN,Name,Plan,Effective', '410-12-0001,Iris Hale,PPO,3/1/2020'],
  });
  expect(await office.jobs()).toEqual([JOBS[0], JOBS[2]]);
});

test('a file of dependents is tied to another by the family’s number alone', async () => {
  const office = openOffice();
  await office.prepare({
    a: ['Family ID,Dependent Name,Relationship,DOB,From,To', '6750733,Milo Hale,Child,9/30/2015,3/1/2020,'],
    b: ['Family ID,SSN,Name,Medical From,Medical To', '6750733,410-12-0001,Iris Hale,3/1/2020,'],
    staff: STAFF,
  });
  expect(await office.lines('enrollments', 'Subscriber SSN', 'First Name')).toEqual([
    '410-12-0001 Iris',
    '410-12-0001 Milo',
  ]);
});

test('the dependents of unreadable subscribers are one message', async () => {
  const family = (name: string) => [`${name},Self,41x-12-00x1y,3/1/2020`, 'Milo Hale,Child,,3/1/2020'];
  const census = [
    'Name,Relationship,SSN,Effective',
    'Iris Hale,Self,410-12-0001,3/1/2020',
    'Abe Voss,Self,410-12-0003,3/1/2020',
    ...family('Omar Reed'),
    ...family('Eli Pike'),
  ];
  const { questions } = await openOffice().prepare({ staff: STAFF, census });
  expect(questions.map(({ text }) => text.slice(0, 33))).toEqual([
    '2 rows were not stored (rows 4, 6',
    '2 rows were not stored (rows 5, 7',
  ]);
});

test('a status after "terminated" is a rehire, and a street ends with its number', async () => {
  const office = openOffice();
  const row = (day: string, status: string) =>
    `Iris Hale,410-12-0001,"36 County Road 12 Pike Ridge, KY 41501",${day},${status}`;
  const staff = [
    'Name,SSN,Address,Status Date,Status',
    row('1/5/2020', 'Full-Time'),
    row('1/12/2026', 'Terminated'),
    row('8/11/2026', 'Full-Time'),
  ];
  await office.prepare({ staff });
  expect(await office.lines('roster', 'Hire Date', 'Termination Date', 'Address 1', 'City')).toEqual([
    '01/05/2020 01/12/2026 36 County Road 12 Pike Ridge',
    '08/11/2026  36 County Road 12 Pike Ridge',
  ]);
});

test('a date of the job that few have is a rehire', async () => {
  const office = openOffice();
  const staff = [
    'Name,SSN,FTE,Job 1st day,Job Quit,Job Back on',
    'Iris Hale,410-12-0001,1,1/5/2020,,',
    'Omar Reed,410-12-0002,1,2/6/2019,1/31/2026,8/1/2026',
  ];
  await office.prepare({ staff });
  expect(await office.jobs()).toContain('Omar 08/01/2026  FT');
});

test('of two sparse dates, the one that always follows the other is no end', async () => {
  const office = openOffice();
  const staff = [
    'Name,SSN,FTE,Hired,Xa,Xb',
    'Iris Hale,410-12-0001,1,1/5/2020,,',
    'Eli Pike,410-12-0004,1,1/5/2020,,',
    'Abe Voss,410-12-0003,1,1/5/2020,4/1/2026,',
    'Omar Reed,410-12-0002,1,2/6/2019,1/31/2026,8/1/2026',
  ];
  const { questions } = await office.prepare({ staff });
  expect(questions.map(({ text }) => text)).toEqual(['What does the column “Xb” hold?']);
  expect(await office.jobs()).toContain('Abe 01/05/2020 04/01/2026 FT');
});

test('children show that a table is of coverage, and names are found under any heading', async () => {
  const office = openOffice();
  const census = [
    'Covered Life,Typ,Soc Sec,Birthdate,Orig Eff,Canc Dt,Stat',
    'Iris Hale,EMP,410-12-0001,4/2/1984,3/1/2020,,ACTIVE',
    'Adam Hale,DEP,410-12-0009,9/30/2015,3/1/2020,,ACTIVE',
    'Zoe Hale,DEP,410-12-0008,9/30/2017,3/1/2020,,ACTIVE',
  ];
  await office.prepare({ staff: STAFF, census });
  expect(await office.coverage()).toEqual(['Iris 03/01/2020', 'Adam 03/01/2020', 'Zoe 03/01/2020']);
});

describe('hours', () => {
  const hoursOf = async (hours: string[]) => {
    const office = openOffice();
    await office.prepare({ hours, staff: STAFF });
    return office.lines('hours', 'Period Start', 'Period End', 'Hours');
  };

  test('with the period above each page of names, and amounts beside them', async () => {
    const page = (period: string, hours: string) => [
      `Payroll period, ${period}`,
      'Last Name,First Name,Regular (Hours),Regular (Amount),Overtime (Hours),Gross Earnings',
      `Voss,Abe,${hours},900.00,0.50,910.00`,
      `Payroll Totals,,${hours},900.00,0.50,910.00`,
    ];
    expect(
      await hoursOf([
        ...page('01/01/2026 - 01/15/2026', '40.00'),
        ...page('01/16/2026 - 01/31/2026', '50.00'),
      ]),
    ).toEqual(['01/01/2026 01/15/2026 40.50', '01/16/2026 01/31/2026 50.50']);
  });

  test('under a heading for each person, without unpaid time or a bare total', async () => {
    const lines = [
      'Period Start,Period End,Code,Hours',
      'Employee: 3 - Abe Voss',
      '1/1/2026,1/15/2026,REG,30',
      ',,Earned Paid Leave,8',
      ',,Comp Earned,0',
      ',,Unpaid,4',
      ',,,42',
    ];
    expect(await hoursOf(lines)).toEqual(['01/01/2026 01/15/2026 38.00']);
  });

  test('with paid leave beside leave pay, and taxes after the gross', async () => {
    const office = openOffice();
    const hours = [
      'Emp No,From,To,Regular Hours,Paid Sick,Holiday Pay,Gross,Fed W/H,Local',
      '3,1/1/2026,1/15/2026,30,8,120.00,690.00,52.10,6.90',
    ];
    const { questions } = await office.prepare({ hours, staff: STAFF });
    expect(await office.lines('hours', 'Hours')).toEqual(['38.00']);
    expect(questions.filter(({ source }) => source === 'hours')).toEqual([]);
  });

  test('from punches, with a day of leave that has none', async () => {
    const lines = [
      'fname,lname,local_date,local_start_time,local_end_time,hours,approved_status',
      'Abe,Voss,2026-01-01,,,8,approved',
      'Abe,Voss,2026-01-02,2026-01-02 06:00:00,2026-01-02 12:00:00,6,approved',
    ];
    expect(await hoursOf(lines)).toEqual(['01/01/2026 01/01/2026 8.00', '01/02/2026 01/02/2026 6.00']);
  });

  test('from a clock that lists no leave do not make a full-timer part-time unasked', async () => {
    const office = openOffice();
    const hours = [
      'Emp No,In,Out,Hours',
      ...[1, 2].map((month) => `1,${month}/5/26 8:00 AM,${month}/5/26 4:00 PM,8`),
    ];
    const [question] = (await office.prepare({ hours, staff: STAFF })).questions;
    expect([question!.samples, await office.lines('hours')]).toEqual([['Hale, Iris'], []]);
    await office.prepare({ hours, staff: STAFF }, { replies: { [question!.id]: 'hours' } });
    expect(await office.lines('hours', 'Hours')).toEqual(['8.00', '8.00']);
  });

  test('under the heading Time', async () => {
    expect(
      await hoursOf(['Emp No,Name,Period Begin,Period End,Time', '3,Abe Voss,1/1/2026,1/15/2026,37:30']),
    ).toEqual(['01/01/2026 01/15/2026 37.50']);
  });

  test('with months across', async () => {
    expect(await hoursOf([',Jan 26,Feb 26,Mar 26,TOTAL', 'Abe Voss,80:30,140:00,,220:30'])).toEqual([
      '01/01/2026 01/31/2026 80.50',
      '02/01/2026 02/28/2026 140.00',
    ]);
  });

  test('three biweekly checks in a month do not make it full-time', async () => {
    const office = openOffice();
    const days = Array.from({ length: 26 }, (_, at) =>
      new Date(Date.UTC(2026, 0, 2 + 14 * at)).toISOString().slice(0, 10),
    );
    await office.prepare({
      staff: STAFF,
      hours: ['Emp No,Pay Date,Hours', ...days.map((day) => `3,${day},48`)],
    });
    expect(await office.lines('hours')).toHaveLength(26);
    expect(Object.keys(await office.codes())).toEqual(['Iris', 'Omar']);
  });
});

test('a change of status with its date becomes the job’s history', async () => {
  const office = openOffice();
  const staff = [
    'Name,SSN,Hire Date,Job Status,Status Begin Date',
    '"Hale, Iris",410-12-0001,1/5/2020,Part-time,1/5/2020',
    '"Hale, Iris",410-12-0001,1/5/2020,Full-time,6/1/2026',
  ];
  await office.prepare({ staff });
  expect(await office.codes()).toEqual({ Iris: '1H//2B x5, 1H//2D x1, 1E/100.00/2G x6' });
});

test('a later report ends coverage that an earlier one left open', async () => {
  const office = openOffice();
  await office.prepare({
    staff: STAFF,
    census: ['SSN,Name,Plan,Effective,End', '410120001,"Hale, Iris",PPO,3/1/2020,'],
  });
  await office.prepare({
    census: ['SSN,Name,Plan,Effective,End', '410120001,"Hale, Iris",Waived,7/1/2026,'],
  });
  expect((await office.codes()).Iris).toBe('1E/100.00/2C x6, 1E/100.00/2G x6');
});

test.for([
  ['end of month', '1E/100.00/2G x3, 1H//2A x9'],
  ['last day worked', '1E/100.00/2G x2, 1H//2B x1, 1H//2A x9'],
] as const)('a leaver who had waived, under coverage to the %s', async ([coverageEnds, codes]) => {
  const office = openOffice();
  await office.prepare({ staff: STAFF }, { answers: { coverageEnds } });
  expect((await office.codes()).Omar).toBe(codes);
});
