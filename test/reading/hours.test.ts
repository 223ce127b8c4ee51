import { describe, expect, test } from 'vitest';
import { openOffice, STAFF } from './support.ts';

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
