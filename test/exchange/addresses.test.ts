import { expect, test } from 'vitest';
import { vendorAddress } from '../../core/exchange/layouts/vendors/vendor-cells.ts';
import { stateCodeOf } from '../../core/model/values/address.ts';
import { irsCountryCode } from '../../core/model/values/countries.ts';
import { openTown, said } from './support.ts';

async function imported(place: string) {
  const { importing, household } = await openTown();
  const { warnings } = await importing([
    'SSN,First Name,Last Name,State,ZIP,Country,Line 14 All',
    `219-09-9801,Luz,Rios,${place},1A`,
  ]);
  const { state, zip, country } = household('Luz').employee.address;
  return { place: [state, zip, country].join(), warnings: said(warnings) };
}

test.for([
  ['PR,680,PR', 'PR,00680,'],
  [',680,Puerto Rico', 'PR,00680,'],
  ['Guam,96910,GUM', 'GU,96910,'],
  ['VI,802,VI', 'VI,00802,'],
  [',802,US Virgin Islands', 'VI,00802,'],
  ['AS,96799,American Samoa', 'AS,96799,'],
  ['WA,6000,AS', 'WA,6000,AS'],
  ['new hampshire,3301,', 'NH,03301,'],
  ['Florida,9400,Uruguay', 'Florida,9400,Uruguay'],
])('%s is stored as %s', async ([given = '', place]) => {
  expect(await imported(given)).toEqual({ place, warnings: '' });
});

test('a territory beside another state is kept, with a warning', async () => {
  expect(await imported('NY,10001,Puerto Rico')).toEqual({
    place: 'NY,10001,Puerto Rico',
    warnings: expect.stringContaining('Make the state PR'),
  });
});

test('a state is known by its code or its name', () => {
  expect(['tn', ' TENNESSEE', 'D.C.', 'Tenn', ''].map(stateCodeOf)).toEqual([
    'TN',
    'TN',
    'DC',
    undefined,
    undefined,
  ]);
});

test.for([
  ['CAN', 'Canada', 'CA'],
  ['MEX', 'Mexico', 'MX'],
  ['DEU', 'Germany', 'GM'],
  ['AUT', 'Austria', 'AU'],
])('a vendor’s %s is %s, and is filed as %s', ([letters = '', country, code]) => {
  const field = vendorAddress([]);
  const address = field.read(['', '', '', '', '', letters], 0, { warn() {}, repaired() {} });
  expect(address).toMatchObject({ country });
  expect(field.write(address).at(-1)).toBe(letters);
  expect(irsCountryCode(letters)).toEqual({ ok: true, value: code });
});
