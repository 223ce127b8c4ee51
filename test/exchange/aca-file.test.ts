import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { TABLE_LAYOUTS } from '../../core/exchange/layouts/index.ts';
import { splitListName } from '../../core/exchange/cells/split-name.ts';
import type { AcaFile } from '../../core/model/aca-file/aca-file.ts';
import { formatMonthLines } from '../../core/model/aca-file/employee.ts';
import type { Ein, Ssn } from '../../core/model/values/identifiers.ts';
import { byMonth } from '../../core/model/values/months.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import type { Desk } from '../../service/desk.ts';
import { openDesk, openTestStore, refusalOf, uploadOf } from '../support/desk.ts';
import {
  aHousehold,
  AN_ADDRESS,
  anAcaFile,
  anEmployer,
  marks,
  named,
  saveAcaFile,
  year,
} from '../support/records.ts';
import { openTown, said } from './support.ts';

const PEOPLE = 'SSN,Employee Number,First Name,Last Name';

describe('forms', () => {
  test('an absent column leaves a value alone, an empty cell clears it, and zero is not empty', async () => {
    const { importing, household } = await openTown();
    await importing([
      `${PEOPLE},City,Line 14 All,Line 15 All,Line 16 All`,
      '410120001,0041,Iris,Hale,Ashford,1E,120,2C',
    ]);
    const { tally } = await importing([
      'SSN,Employee Number,Line 15 Jan,Line 16 Feb,Line 14 All',
      '410120001,41,0,,',
    ]);
    expect(tally.changed).toBe(1);
    const { employee } = household('Iris');
    expect(employee).toMatchObject({ employeeNumber: '0041', address: { city: 'Ashford' } });
    expect(employee.months.slice(0, 3).map(formatMonthLines)).toEqual([
      '1E 0.00 2C',
      '1E 120.00',
      '1E 120.00 2C',
    ]);
    expect(employee.months[0].source).toBe('imported');
  });

  test('is all or nothing, and lists every bad row with its column and cause', async () => {
    const { importing, households } = await openTown();
    const refusal = await refusalOf(
      importing([
        `${PEOPLE},Line 14 All,Line 14 Mar,Line 15 All`,
        '410120001,1,Iris,Hale,1A,,',
        '4101,2,Omar,Reed,1E,,-5',
        '410120003,3,Abe,Voss,1A,1H,',
        '410120001,1,Iris,Hale,1A,,',
      ]),
    );
    expect(refusal.split('\n')).toEqual([
      expect.stringContaining('Nothing was imported, because 3 rows cannot be read'),
      expect.stringContaining('file.csv, row 3, SSN (Reed, Omar): An SSN has nine digits'),
      expect.stringContaining('row 3, Line 15 All (Reed, Omar): An amount cannot be negative'),
      expect.stringContaining(
        'row 4, Line 14 All (Voss, Abe): This gives 1A for all 12 months, which conflicts with Mar',
      ),
      expect.stringContaining('row 5 (Hale, Iris): Row 2 is for the same employee'),
    ]);
    expect(households()).toEqual([]);
  });

  test('stores and flags what is doubtful', async () => {
    const { importing, households } = await openTown();
    const { warnings } = await importing([
      `${PEOPLE},State,ZIP,Line 14 All,Line 14 Jan,Line 16 All`,
      '666120001,1,Iris,Hale,ZZ,37,1H,,2C',
      '111111111,,Omar,Reed,,,1E,,',
      '111111111,,Abe,Voss,,,1A,1A,',
      '410120004,4,Una,Poe,,,1A,,',
      '410120004,5,Una,Poe,,,1A,,',
    ]);
    expect(households()).toHaveLength(5);
    for (const words of [
      '2 SSN: No such SSN',
      '2 State: ZZ is not a state',
      '2 ZIP: A ZIP code has',
      '2 Line 16: Line 14 says no offer',
      '3 SSN: This is a filler',
      '3 Line 15: Code 1E has no line 15 amount',
      '4 Line 14 All: This is filled in, and so is Jan alone',
      '6 SSN: Poe, Una, employee number 4 has the same SSN',
    ])
      expect(said(warnings)).toContain(words);
  });

  test('corrects an SSN under a known number and name, but never gives a record to someone else', async () => {
    const { importing, households } = await openTown();
    await importing([PEOPLE, '410120001,1,Iris,Hale', '111111111,,Omar,Reed', '410120003,3,Abe,Voss']);
    const { tally } = await importing([
      PEOPLE,
      '410120009,1,Iris,Hale',
      '111111111,,Una,Poe',
      '410120008,3,Zed,Lamb',
    ]);
    expect(tally).toMatchObject({ changed: 1, added: 2 });
    expect(households().map(({ employee }) => `${employee.name.last} ${employee.ssn?.slice(-1)}`)).toEqual([
      'Hale 9',
      'Lamb 8',
      'Poe 1',
      'Reed 1',
      'Voss 3',
    ]);
  });

  test('asks for the year and employer only when it cannot know them, and --ein skips the others', async () => {
    const { importing } = await openTown();
    const file = [PEOPLE, '410120001,1,Iris,Hale'];
    expect(await refusalOf(importing(file, { taxYear: undefined }))).toContain('add --year');
    await importing(['Tax Year,EIN,Name,Form Type', '2025,62-0000002,Library,B']);
    expect(await refusalOf(importing(file))).toContain('add --ein');
    const report = await importing(
      [`EIN,${PEOPLE}`, '620000001,41012,1,Iris,Hale', '620000002,410120002,2,Omar,Reed'],
      { ein: '620000002' },
    );
    expect(report).toMatchObject({ tally: { added: 1, skipped: 1 }, employers: [{ ein: '620000002' }] });
    expect(await refusalOf(importing([`EIN,${PEOPLE}`, '620000009,410120001,1,Iris,Hale']))).toContain(
      'There is no employer with EIN 62-0000009 for 2025',
    );
  });

  test('reports progress, and a cancelled import leaves nothing', async () => {
    const { desk, households } = await openTown();
    const progress = (_: string, done: number) => {
      if (done === 100) throw new Error('cancelled');
    };
    const files = [uploadOf('f.csv', `${PEOPLE}\n410120001,1,Iris,Hale`)];
    await expect(desk.call('import.run', { files, taxYear: 2025 }, { progress })).rejects.toThrow(
      'cancelled',
    );
    expect(households()).toEqual([]);
  });
});

describe('covered', () => {
  const HEADINGS = 'Employee SSN,Sequence,Name,Type,Date of birth,SSN,All 12 month coverage';
  async function townWithIris() {
    const town = await openTown();
    await town.importing([`${PEOPLE},Self Insured`, '410120001,1,Iris,Hale,Y', '310120002,2,Omar,Reed,N']);
    return town;
  }

  test.for([
    ['DE LA CRUZ GARCIA, MARIA JOSE ANA', named('MARIA', 'DE LA CRUZ GARCIA', 'JOSE ANA')],
    ['SMITH JR, JOHN A', named('JOHN', 'SMITH', 'A', 'JR')],
    ['SMITH, JR., JOHN', named('JOHN', 'SMITH', '', 'JR.')],
    ['SMITH, JOHN A III', named('JOHN', 'SMITH', 'A', 'III')],
    ['SMITH,JOHN, II', named('JOHN', 'SMITH', '', 'II')],
    ['SMITH, JOHN V', named('JOHN', 'SMITH', 'V')],
    ['II, NAOSUKE', named('NAOSUKE', 'II')],
    ['JOHN SMITH', undefined],
    ['JOHN SMITH, JR', undefined],
  ] as const)('splits %s', ([text, name]) => {
    const split = splitListName(text);
    expect(split.ok ? split.value : undefined).toEqual(name);
  });

  test('the employee keeps the name on file, and mismatches are listed by name or SSN', async () => {
    const { importing, family } = await townWithIris();
    const file = [
      HEADINGS,
      '310120002,0,OMAR READ,E,1/1/1960,,x',
      '410120001,0,"SMITH, IRIS",E,1/1/1980,,x',
      '410120001,1,"HALE JR, MILO",D,1/1/2015,,x',
      '',
      'Tax year,Sequence number,Names',
      'No dashes,Increment by one',
    ];
    const report = await importing(file);
    expect(family('Iris')).toEqual(['0 E Hale, Iris XXXXXXXXXXXX', '1 D HALE JR, MILO XXXXXXXXXXXX']);
    expect(report.lists[0]!.rows).toEqual([
      ['Hale, Iris', 'SMITH, IRIS', 'XXX-XX-0001', '3'],
      ['Reed, Omar', 'OMAR READ', 'XXX-XX-0002', '2'],
    ]);
    expect(said(report.warnings)).toContain('Reed, Omar is not marked self-insured');
    expect((await importing(file, { sort: 'ssn' })).lists[0]!.rows[0]![0]).toBe('Reed, Omar');
  });

  test('a second file with moved sequence numbers overwrites nobody', async () => {
    const { importing, family, household } = await townWithIris();
    await importing([
      HEADINGS,
      '410120001,1,"HALE, SAM",S,1/1/1980,410120005,x',
      '410120001,2,"HALE, ADA",D,5/5/2020,,x',
      '410120001,3,"HALE, BEA",D,5/5/2020,,x',
    ]);
    const second = [
      HEADINGS,
      '410120001,1,"HALE, BEA",D,5/5/2020,410120007,K',
      '410120001,2,"HALE, CY",D,5/5/2020,,K',
      '410120001,3,"HALE, SAMUEL",S,1/1/1980,410120005,x',
    ];
    const report = await importing(second);
    expect(family('Iris')).toEqual([
      '1 D HALE, BEA KKKKKKKKKKKK',
      '2 D HALE, CY KKKKKKKKKKKK',
      '3 S HALE, SAMUEL XXXXXXXXXXXX',
      '4 D HALE, ADA XXXXXXXXXXXX',
    ]);
    expect(household('Iris').covered[0]!.ssn).toBe('410120007');
    expect(report.lists[0]!.rows).toEqual([['HALE, ADA', 'Hale, Iris']]);
    expect((await importing(second)).summary.totalRows).toBe(0);
  });

  test('names what it cannot place', async () => {
    const { importing } = await townWithIris();
    await importing([PEOPLE, '310120002,9,Omar,Reed']);
    const { problems } = await importing(
      [
        `${HEADINGS},March coverage`,
        '410120099,1,"POE, UNA",D,1/1/2015,,x,',
        '310120002,1,"REED, AL",D,1/1/2015,,x,',
        '410120001,1,"HALE, MILO",D,1/1/2015,,x,K',
        '410120001,2,"HALE, ADA",D,1/1/2016,,x,',
        '410120001,2,"HALE, ADA",D,1/1/2016,,x,',
      ],
      { skipBadRows: true },
    );
    expect(said(problems)).toMatch(
      /^2 Employee SSN: No employee.*\n3 Employee SSN: 2 employees.*\n4 All 12 month coverage: .*conflicts with Mar.*\n6 : Row 5 is for the same/,
    );
  });
});

describe('the round trip', () => {
  const LAYOUTS = ['employers', 'group-members', 'providers', 'forms', 'covered'];

  async function exportAll(desk: Desk, format: 'csv' | 'xlsx') {
    const files = [];
    for (const layout of LAYOUTS) files.push(await desk.call('export.layout', { layout, format }));
    return files.map(({ name, bytes }) => uploadOf(name, new Uint8Array(bytes)));
  }

  /** Without ids, and without where each month came from. */
  function records(desk: Desk) {
    const store = openTestStore(desk.databaseFile);
    const text = JSON.stringify(readAcaFile(store, store.all(employers)[0]!), (key, value) =>
      /^(?:id|employe[er]Id|acaNumber|source)$/.test(key) ? undefined : value,
    );
    return JSON.parse(text);
  }

  async function expectRoundTrip(file: AcaFile, format: 'csv' | 'xlsx') {
    const [first, second] = [openDesk(), openDesk()];
    await saveAcaFile(openTestStore(first.databaseFile), file);
    const files = await exportAll(first, format);
    expect((await first.call('import.run', { files })).summary.rows).toEqual([]);
    await second.call('import.run', { files });
    expect(records(second)).toEqual(records(first));
  }

  test.for(['csv', 'xlsx'] as const)('keeps every field through %s', async (format) => {
    const ein = '620000002' as Ein;
    const employer = anEmployer({
      name: '=Town, "of" Ashford',
      governmentName: 'Cheatham County',
      governmentEin: ein,
      governmentAddress: AN_ADDRESS,
      governmentContact: { first: 'Al', last: 'Ng', phone: '+1 615 555 0101' },
      authoritative: false,
      memberFormCount: 0,
      aggregatedGroup: true,
      qualifyingOfferMethod: true,
      ninetyEightPercentMethod: true,
      planStartMonth: 0,
      offerIndicators: byMonth((month) => (month < 3 ? month === 1 : null)),
      fullTimeCounts: byMonth((month) => month - 1),
      groupMonths: byMonth((month) => month > 6),
    });
    const provider = {
      id: 1,
      employerId: 1,
      code: 7,
      name: 'Mutual',
      ein,
      address: AN_ADDRESS,
      phone: '615 555 0102',
      originCode: 'B',
      planStartMonth: 7,
    } as const;
    const iris = aHousehold(
      {
        title: 'Dr.',
        employeeNumber: '0041',
        providerId: 1,
        months: year('2x', '3x 1H - 2A', '1L 0.00 2C 02134'),
      },
      [
        { name: named('Mary Ann', 'Hale', 'V'), title: 'Ms.', type: 'S', months: marks('KK.XXX') },
        { name: named('@Bo', 'Hale, the Younger', '', 'Esq.'), ssn: null, status: 'O' },
      ],
    );
    const groupMembers = [{ id: 1, employerId: 1, name: 'Water Board', ein, status: 'O' as const }];
    await expectRoundTrip(anAcaFile([iris], { employer, providers: [provider], groupMembers }), format);
  });

  test('keeps people apart who lack or share an SSN, a number or a name', async () => {
    const ssn = fc.constantFrom(null, ...(['410120001', '410120002', '111111111'] as Ssn[]));
    const name = fc.constantFrom(
      named('Iris', 'Hale'),
      named('Omar', 'Hale'),
      named('Iris', 'Reed', '', 'Jr'),
    );
    const dependent = fc.record({ ssn, name, months: fc.constantFrom(marks('X'), marks('KX')) });
    const person = fc.record({
      ssn,
      name,
      employeeNumber: fc.constantFrom('', '1', '2', '01'),
      family: fc.array(dependent, { maxLength: 3 }),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(person, { minLength: 2, maxLength: 7 }), async (people) => {
        const households = people.map(({ family, ...employee }, at) =>
          aHousehold({ ...employee, months: year(`1E ${at}`) }, family),
        );
        await expectRoundTrip(anAcaFile(households), 'csv');
      }),
      { numRuns: Number(process.env.RUNS ?? 30) },
    );
  });
});

test('each template is recognized as its own layout', async () => {
  const { desk, importing } = await openTown();
  for (const { name: layout } of TABLE_LAYOUTS) {
    const { name, bytes } = await desk.call('export.template', { layout, format: 'xlsx' });
    expect((await importing(bytes, { name })).reports.map((report) => report.layout)).toEqual([layout]);
  }
});

test('the history lists the exports and bad rows that hold SSNs, and undo passes over them', async () => {
  const { desk, importing, exported, households } = await openTown();
  await importing([PEOPLE, '410120001,1,Iris,Hale', '41012,2,Omar,Reed'], { skipBadRows: true });
  await desk.call('import.takeBadRows', {});
  await exported('employers');
  await exported('forms');
  const { rows } = await desk.call('history.list', {});
  expect(rows.filter(({ undoable }) => !undoable).map(({ title }) => title)).toEqual([
    expect.stringContaining('Exported the forms layout'),
    expect.stringContaining('bad rows'),
  ]);
  await desk.call('history.undo', {});
  expect(households()).toEqual([]);
});
