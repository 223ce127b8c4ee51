import { describe, expect, test } from 'vitest';
import { workbookOf } from '../exchange/support.ts';
import { JOBS, openOffice } from './support.ts';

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
