import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FIT, fitOf, pairFamilies, type Identity } from '../../core/model/aca-file/same-person.ts';
import { named } from '../support/records.ts';

/** From "first,middle,last,suffix,birth date,SSN". */
function who(text: string) {
  const [first = '', middle, last = '', suffix, birthDate, ssn] = text.split(',');
  return {
    name: named(first, last, middle, suffix),
    birthDate: birthDate || null,
    ssn: ssn || null,
  } as Identity;
}

test.for<[string, string, keyof typeof FIT]>([
  ['Zoë,,O’Day,,2015-04-02', 'ZOE,,ODAY,,2015-04-02', 'exact'],
  ['Sam,,Hale,,1980-01-01,410120005', 'Samuel,,Hale,,1980-01-01,410120005', 'bySsn'],
  ['Mia,,Abbott,,2015-04-02', 'Mia,,Cole,,2015-04-02', 'byName'],
  ['Leo,James,Abbott,,2012-06-07', 'Leo,J,Abbott', 'byName'],
  ['Mary Ann,,Hale,,2012-06-07', 'Mary,Ann,Hale,,2012-06-07', 'byName'],
  ['Al,,Hale,Jr,2012-06-07', 'Al,,Hale,,2012-06-07', 'byName'],
  ['Eva,,Abbott,,2018-03-05', 'Eva,,Abbott,,2018-05-03', 'mistypedBirth'],
  ['Eva,,Abbott,,2018-03-05', 'Eva,,Abbott,,2019-03-05', 'mistypedBirth'],
  ['Eva,,Abbott,,2018-03-05,410120005', 'Eva,,Abbott,,2018-03-05,410120006', 'otherSsn'],
  ['Eva,,Abbott,,2018-03-05,410120005', 'Eva,,Abbott,,2018-05-03,410120006', 'different'],
  ['Ada,,Hale,,2020-05-05,111111111', 'Ava,,Hale,,2020-05-05,111111111', 'different'],
  ['Ana,Luz,Hale,,2020-05-05', 'Ana,Sol,Hale,,2020-05-05', 'different'],
  ['Ann,A,Hale,,2020-05-05', 'Anna,,Hale,,2020-05-05', 'different'],
  ['Baby Boy,,Hale,,2020-05-05', 'Baby Boy,,Hale,,2020-05-06', 'different'],
  ['Al,,Hale,,1982-02-03', 'Al,,Hale,,2016-02-03', 'different'],
  ['Al,,Hale,Jr,2012-06-07', 'Al,,Hale', 'different'],
  ['Al,,Hale,Jr,2012-06-07,410120005', 'Al,,Hale,Sr,,410120005', 'different'],
  ['Al,,Hale,,2012-06-07,410120005', 'Bo,,Hale,,2014-01-01,410120005', 'different'],
])('%s and %s fit as %s', ([a, b, fit]) => {
  expect(fitOf(who(a), who(b))).toBe(FIT[fit]);
});

test('the fit is the same from either side, and everyone is exactly themselves', () => {
  const anyone = fc
    .tuple(
      fc.constantFrom('Ana', 'ANA', 'Ana Luz', 'Baby', ''),
      fc.constantFrom('', 'L', 'Luz', 'Sol'),
      fc.constantFrom('Hale', 'Cole', ''),
      fc.constantFrom('', '', 'Jr', 'Sr'),
      fc.constantFrom('', '2018-03-05', '2018-05-03', '2018-03-15', '1990-03-05'),
      fc.constantFrom('', '111111111', '410120005', '410120006'),
    )
    .map((parts) => who(parts.join()));
  fc.assert(
    fc.property(anyone, anyone, (a, b) => fitOf(a, b) === fitOf(b, a) && fitOf(a, a) === FIT.exact),
    { numRuns: 5000 },
  );
});

test('pairing takes the surest fit first, and does not choose between twins', () => {
  const [eva, swapped] = [who('Eva,,Hale,,2018-03-05'), who('Eva,,Hale,,2018-05-03')];
  expect(pairFamilies([swapped, eva], [eva])).toEqual([null, eva]);
  const twins = [who('Ana,Luz,Hale,,2020-05-05'), who('Ana,Sol,Hale,,2020-05-05')];
  const ana = who('Ana,,Hale,,2020-05-05');
  expect(pairFamilies([ana], twins)).toEqual(['unclear']);
  expect(pairFamilies(twins, [ana])).toEqual(['unclear', 'unclear']);
});
