import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { AcaFile } from '../../core/model/aca-file/aca-file.ts';
import { countryOfIrsCode, irsCountryCode } from '../../core/model/values/countries.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import {
  businessNameControl,
  personNameControl,
  respell,
  type TextKind,
} from '../../core/model/values/irs-spelling.ts';
import { Speller } from '../../core/model/values/speller.ts';
import { computeReturn } from '../../core/returns/compute.ts';
import { findExceptions } from '../../core/rules/checks/find-exceptions.ts';
import { SPELLING_RULES } from '../../core/rules/checks/spelling-rules.ts';
import { refusalOf } from '../support/desk.ts';
import { aHousehold, AN_ADDRESS, anAcaFile, anEmployer, named } from '../support/records.ts';
import { sharedPath } from '../support/shared.ts';
import { family, openOffice, town, valuesOf } from './office.ts';

test.for<[TextKind, string, string]>([
  ['last', 'D’Arcy', 'DArcy'],
  ['last', 'Großmann–Øster', 'Grossmann-Oster'],
  ['last', 'St.John', 'St John'],
  ['first', 'J.R.', 'JR'],
  ['first', '😀', ''],
  ['last', '-', ''],
  ['suffix', '3rd', 'III'],
  ['street', 'P.O. Box 5', 'PO Box 5'],
  ['street', '9 Elm St -- Apt#4', '9 Elm St - Apt 4'],
  ['street', '12½ Main & 1st', '12 1/2 Main and 1st'],
  ['street', 'Mile 12.5', 'Mile 12 5'],
  ['business', 'Bo’s A/C & Heat, L.L.C.', "Bo's A C & Heat LLC"],
  ['city', 'Wilkes-Barre', 'Wilkes Barre'],
])('the %s %s is filed as %s', ([kind, typed, expected]) => {
  expect(respell(kind, typed)).toBe(expected);
});

test('a long street keeps its unit number, and a long business name its end', () => {
  const line1 = '14500 Martin Luther King Junior Boulevard';
  expect(new Speller().address({ ...AN_ADDRESS, line1, line2: '#12' })).toMatchObject({
    line1: '14500 Martin Luther King Junior',
    line2: 'Boulevard 12',
  });
  expect(new Speller().businessName(`${'Joint '.repeat(12)}School District`)[1]).toBe('School District');
});

test('name controls', () => {
  expect(['de la Rosa', 'Ng', 'El-Oro'].map(personNameControl)).toEqual(['DELA', 'NG', 'EL-O']);
  expect(['The Elm School', 'The Hideaway', 'A & B Inc'].map(businessNameControl)).toEqual([
    'ELMS',
    'THEH',
    'A&BI',
  ]);
});

test('two letters are a country only where ISO and the IRS cannot disagree', () => {
  const codeOf = (typed: string) => {
    const code = irsCountryCode(typed);
    return code.ok ? code.value : code.problem;
  };
  expect(['Germany', 'DE', 'ca', 'México', 'U.K.', 'Saint Lucia', 'Atlantis'].map(codeOf)).toEqual([
    'GM',
    'GM',
    'CA',
    'MX',
    'UK',
    'ST',
    null,
  ]);
  expect(new Speller().address({ ...AN_ADDRESS, country: '😀aa' })?.country).toBe('');
  expect(codeOf('CH')).toMatch(/Switzerland.*China/);
  expect(codeOf('GB')).toMatch(/United Kingdom.*Gabon/);
});

test('every country of the schema goes to a name and back', (context) => {
  const schema = readFileSync(sharedPath(context, 'irs/xsd/ty25/EXT/IRS-EXT-ACA-AIR-1094BC.xsd'), 'utf8');
  const codes = /name="CountryType".*?<\/xsd:simpleType>/s.exec(schema)![0].match(/(?<=value=")\w\w/g)!;
  expect(codes).toHaveLength(258);
  for (const code of codes)
    expect(irsCountryCode(countryOfIrsCode(code)!)).toEqual({ ok: true, value: code });
});

test('each thing that cannot be written has its rule, and plain respelling has none', () => {
  const ids = SPELLING_RULES.map(({ id }) => id);
  const found = (file: AcaFile) =>
    findExceptions(file, computeReturn(file), 12)
      .map(({ ruleId }) => ruleId)
      .filter((id) => ids.includes(id));
  expect(found(anAcaFile([family('Muñoz de la Peña y O’Brien-Łaska')]))).toEqual([]);
  const households = [
    aHousehold({ name: named('', '???') }),
    aHousehold({ address: { ...AN_ADDRESS, country: 'AU' } }),
    aHousehold(
      {},
      Array.from({ length: 99 }, () => ({})),
    ),
    aHousehold({ name: named('Wei', '李') }),
    aHousehold({ address: { ...AN_ADDRESS, country: 'Canda' } }),
  ];
  const employer = anEmployer({
    name: '***',
    address: { ...AN_ADDRESS, state: 'Tenn' },
    contact: { first: '1', last: '2', phone: '6155550100' },
    aggregatedGroup: true,
  });
  const groupMembers = Array.from({ length: 100 }, (_, id) => ({
    id,
    employerId: 1,
    name: 'Member',
    ein: String(630_000_000 + id) as Ein,
    status: 'A' as const,
  }));
  expect(found(anAcaFile(households, { employer, groupMembers })).sort()).toEqual(ids.toSorted());
});

test('the clerk sees each respelling and can override it', async (context) => {
  const office = await openOffice(context, [
    town('C', [family('Müller'), family('Hale', { name: named('Iris', '???') })]),
  ]);
  const taxYear = 2025;
  const override = (typed: string, spelling: string | null) =>
    office.call('spelling.override', { taxYear, kind: 'last', typed, spelling });
  expect((await office.call('spelling.list', { taxYear, search: 'muller' })).rows[0]).toMatchObject({
    typed: 'Müller',
    spelling: 'Muller',
    nameControl: 'MULL',
    others: 1,
  });
  expect(await refusalOf(office.write())).toContain('nothing that the IRS can take');
  expect(await refusalOf(override('Müller', 'Mü'))).toContain('unaccented');
  expect(await refusalOf(override('Miller', 'Mueller'))).toContain('No form');

  await override('???', 'Hale');
  await override('Müller', 'Mueller');
  expect((await office.call('spelling.list', { taxYear })).rows).toMatchObject([
    { how: 'overridden' },
    { spelling: 'Mueller', nameControl: 'MUEL' },
  ]);
  const { first } = await office.write();
  expect(new Set(valuesOf(first.xml, 'PersonLastNm'))).toEqual(new Set(['Keller', 'Hale', 'Mueller']));

  await office.upload(first, 'accepted');
  await override('Müller', null);
  expect((await office.call('filing.changes', { taxYear })).rows[0]).toMatchObject({
    before: 'Mueller, Iris',
    after: 'Muller, Iris',
  });
  await office.call('history.undo', {});
  expect((await office.call('filing.changes', { taxYear })).total).toBe(0);

  await office.call('rolls.year', { from: taxYear, to: taxYear + 1 });
  expect((await office.call('spelling.list', { taxYear: taxYear + 1 })).rows).toMatchObject([
    { spelling: 'Hale' },
    { spelling: 'Mueller' },
  ]);
});
