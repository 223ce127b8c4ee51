import { describe, expect, test } from 'vitest';
import { workbookOf } from '../exchange/support.ts';
import { openOffice, STAFF } from './support.ts';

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
