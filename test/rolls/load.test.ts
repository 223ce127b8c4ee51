import { describe, expect, test } from 'vitest';
import type { Ssn } from '../../core/model/values/identifiers.ts';
import { refusalOf } from '../support/desk.ts';
import { named, year } from '../support/records.ts';
import { openTown, person, ROSTER_HEADINGS, runs, said } from './town.ts';

const ssn = (last: number) => `41011000${last}` as Ssn;
const march = { taxYear: 2025, month: 3, offer: '1H', safeHarbor: '2D' } as const;

async function staffedTown() {
  const town = await openTown();
  await town.importRows(
    ROSTER_HEADINGS,
    `${ssn(1)},Al,Old,4/1/2011,,FT`,
    `${ssn(2)},Al,Gone,4/1/2011,12/31/2024,FT`,
    `${ssn(3)},Al,January,1/31/2025,,PT`,
    `${ssn(4)},Al,March,3/1/2025,8/15/2025,FT`,
    `${ssn(5)},Al,Brief,3/10/2025,3/31/2025,FT`,
    `${ssn(6)},Al,April,4/1/2025,,FT`,
  );
  return town;
}

describe('the monthly load', () => {
  test('a month takes its hires, and says who was left out', async () => {
    const town = await staffedTown();
    const loaded = await town.desk.call('rolls.load', march);
    expect(town.statuses()).toEqual({ March: 'A', Brief: 'T' });
    expect(town.lines('March')).toEqual(runs([2, ''], [1, '1H 2D']));
    expect(town.find('March').employee.months[2].source).toBe('loaded');
    expect(said(loaded)).toMatch(/hired before 03\/01\/2025.*: January, Al; Old, Al/);
    expect(said(loaded)).toContain('hired after 03/31/2025: April, Al');
    expect(said(loaded)).toContain('not employed in 2025: Gone, Al');
    expect((await town.desk.call('rolls.load', march)).summary.totalRows).toBe(0);
  });

  test('January also takes those employed as the year began', async () => {
    const town = await staffedTown();
    const loaded = await town.desk.call('rolls.load', {
      taxYear: 2025,
      month: 1,
      offer: '1E',
      amount: 0,
      selfInsured: true,
    });
    expect(town.statuses()).toEqual({ Old: 'A', January: 'A' });
    expect(town.lines('Old')).toEqual(runs([1, '1E 0.00']));
    expect(town.family('Old')).toEqual(['Al A ............']);
    expect(said(loaded)).toMatch(/Not employed for all of January.*: January, Al$/m);
    expect(said(loaded)).toMatch(/not full-time on the roster.*: January, Al$/m);
  });

  test('a range of hire dates needs no month, and can code the months not employed', async () => {
    const town = await staffedTown();
    await town.desk.call('rolls.load', {
      taxYear: 2025,
      hiredFrom: '3/2/2025',
      hiredThru: '4/1/2025',
      codeNotEmployed: true,
    });
    expect(town.statuses()).toEqual({ Brief: 'T', April: 'A' });
    expect(town.lines('Brief')).toEqual(runs([2, '1H 2A'], [1, ''], [9, '1H 2A']));
  });

  test('existing records take the codes only when overwritten, and Omit stays Omit', async () => {
    const town = await openTown([
      person('Typed', { ssn: ssn(4) }),
      person('Omitted', { ssn: ssn(5), status: 'O', months: year() }),
    ]);
    await town.importRows(
      ROSTER_HEADINGS,
      `${ssn(4)},Al,Payroll,3/1/2025,,FT`,
      `${ssn(5)},Al,Omitted,3/1/2025,,FT`,
    );
    const kept = await town.desk.call('rolls.load', march);
    expect(kept.summary.totalRows).toBe(0);
    expect(said(kept)).toContain('Overwrite to put the codes in March: Typed, Al');
    await town.desk.call('rolls.load', { ...march, overwrite: true });
    expect(town.lines('Typed')).toEqual(runs([2, '1E 120.00 2C'], [1, '1H 2D'], [9, '1E 120.00 2C']));
    expect(town.statuses()).toEqual({ Typed: 'A', Omitted: 'O' });
    await town.desk.call('rolls.load', { taxYear: 2025, month: 3, offer: '1A', overwrite: true });
    expect(town.lines('Typed')[2]).toBe('1A');
  });

  test('a rehire keeps one record and its ACA number', async () => {
    const town = await openTown([person('Back', { ssn: ssn(1), status: 'T' })]);
    await town.importRows(
      ROSTER_HEADINGS,
      `${ssn(1)},Al,Back,1/1/2020,2/1/2025,FT`,
      `${ssn(1)},Al,Back,3/5/2025,9/1/2025,FT`,
      `${ssn(1)},Al,Back,3/2/2026,,FT`,
    );
    expect(said(await town.desk.call('rolls.load', march))).toContain('Rehired, but on file as Terminated');
    await town.desk.call('rolls.year', { from: 2025, to: 2026 });
    await town.desk.call('rolls.load', { ...march, taxYear: 2026 });
    expect(town.file(2026).households).toMatchObject([
      { employee: { status: 'A', acaNumber: town.find('Back').employee.acaNumber } },
    ]);
    expect(town.lines('Back', 2026)[2]).toBe('1H 2D');
    await town.desk.call('rolls.load', { ...march, overwrite: true });
    expect(town.statuses()).toEqual({ Back: 'A' });
  });

  test('each filter narrows it', async () => {
    const town = await openTown();
    await town.importRows(
      `${ROSTER_HEADINGS},Pay Type,Payroll,Location,Pay Frequency,Group,Misc Code`,
      `${ssn(1)},Al,In,3/1/2025,,FT,H,01,Fire,BW,G1,M1`,
      `${ssn(2)},Al,Out,3/1/2025,3/9/2025,PT,S,2,Parks,MO,G2,`,
    );
    const filters = {
      payrolls: ['1', '9'],
      locations: ['FIRE'],
      fullPart: ['F'],
      payTypes: ['H'],
      statuses: ['A'],
      miscCodes: ['m1'],
      frequencies: ['BW'],
      groups: ['G1'],
    };
    for (const [criterion, wanted] of Object.entries(filters)) {
      const loaded = await town.desk.call('rolls.load', {
        ...march,
        filter: { [criterion]: wanted },
        dryRun: true,
      });
      expect(
        loaded.summary.rows.map(({ subject }) => subject),
        criterion,
      ).toEqual(['In, Al']);
      expect(said(loaded)).toContain('filter: Out, Al');
    }
  });

  test.for([
    [{ ...march, amount: 100 }, '1H does not allow an amount'],
    [{ ...march, offer: '1I' }, 'reserved'],
    [{ ...march, month: undefined }, 'need a month'],
    [{ ...march, hiredFrom: '5/1/2025' }, 'run backwards'],
    [{ ...march, providerCode: 4 }, 'no coverage provider 4'],
    [{ ...march, taxYear: 2024 }, 'no employer for 2024'],
  ] as const)('it refuses %j', async ([input, message]) => {
    const town = await staffedTown();
    expect(await refusalOf(town.desk.call('rolls.load', input))).toContain(message);
    expect(town.statuses()).toEqual({});
  });
});

describe('drift', () => {
  const july = { now: new Date(2025, 6, 1) };
  async function driftedTown() {
    const town = await openTown([
      person('Maiden', { ssn: ssn(1) }, []),
      person('Quit', { ssn: ssn(2), months: year('5x 1E 120.00 2C') }, [{}]),
      person('Same', { ssn: ssn(3), name: named('Al', 'Same', 'Kay') }),
      person('Split', { ssn: ssn(6), name: named('Al', 'Split', '', 'Jr') }),
      person('Back', { ssn: ssn(4), status: 'T' }),
      person('Cobra', { ssn: ssn(5), status: 'N' }),
    ]);
    await town.importRows(
      `${ROSTER_HEADINGS},Address 1,City,State,ZIP`,
      `${ssn(1)},Al,Married,1/1/2020,,FT,9 Elm St,Ashford,TN,37015`,
      `${ssn(2)},Al,Quit,1/1/2020,6/15/2025,FT,,,,`,
      `${ssn(3)},AL,SAME,1/1/2020,7/2/2025,FT,4 QUARRY RD,ASHFORD,TN,37015`,
      `${ssn(4)},Al,Back,1/1/2020,2/1/2025,FT,,,,`,
      `${ssn(4)},Al,Back,6/1/2025,,FT,,,,`,
      `${ssn(6)},Al,Split Jr,1/1/2020,,FT,,,,`,
      `${ssn(5)},Al,Cobra,1/1/2020,2/1/2024,FT,,,,`,
    );
    const listed = async () =>
      (await town.desk.call('drift.list', { taxYear: 2025 }, july)).rows.map(
        (row) => `${row.person} ${row.kind}`,
      );
    return { ...town, listed };
  }

  test('it lists real differences only, and accepts one alone', async () => {
    const town = await driftedTown();
    expect(await town.listed()).toEqual([
      'Back, Al rehire',
      'Maiden, Al name',
      'Maiden, Al address',
      'Quit, Al termination',
    ]);
    const acaNumbers = [town.find('Maiden').employee.acaNumber];
    await town.desk.call('drift.accept', { taxYear: 2025, kinds: ['name'], acaNumbers }, july);
    expect(await town.listed()).toEqual(['Back, Al rehire', 'Married, Al address', 'Quit, Al termination']);
    expect(town.find('Married').covered[0]?.name.last).toBe('Married');
    expect(
      (await town.desk.call('drift.accept', { taxYear: 2025, acaNumbers: [] }, july)).summary.totalRows,
    ).toBe(0);
  });

  test('an employee number that has only lost its zeros is no difference', async () => {
    const town = await openTown([
      person('Same', { ssn: ssn(1), employeeNumber: '0041' }),
      person('Other', { ssn: ssn(2), employeeNumber: '0142' }),
    ]);
    await town.importRows(
      `${ROSTER_HEADINGS},Employee Number`,
      `${ssn(1)},Al,Same,1/1/2020,,FT,41`,
      `${ssn(2)},Al,Other,1/1/2020,,FT,42`,
    );
    expect((await town.desk.call('drift.list', { taxYear: 2025 }, july)).rows).toMatchObject([
      { person: 'Other, Al', kind: 'employee-number' },
    ]);
  });

  test('accepting all ends the leaver’s family, and is one step to undo', async () => {
    const town = await driftedTown();
    const before = town.file();
    const accepted = await town.desk.call('drift.accept', { taxYear: 2025, codeNotEmployed: true }, july);
    expect(await town.listed()).toEqual([]);
    expect(town.statuses()).toMatchObject({ Quit: 'T', Back: 'A', Same: 'A', Cobra: 'N' });
    expect(town.find('Quit').covered.map(({ status }) => status)).toEqual(['T', 'T']);
    expect(town.lines('Quit')).toEqual(runs([5, '1E 120.00 2C'], [1, ''], [6, '1H 2A']));
    expect(said(accepted)).toContain('Line 14 is empty in Jun');
    await town.desk.call('history.undo', {});
    expect(town.file()).toEqual(before);
  });
});
