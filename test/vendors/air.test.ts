import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAirParts } from '../../core/exchange/layouts/vendors/air/elements.ts';
import { formatMonthLines } from '../../core/model/aca-file/employee.ts';
import { computeReturn } from '../../core/returns/compute.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { refusalOf } from '../support/desk.ts';
import { marks } from '../support/records.ts';
import { sharedPath } from '../support/shared.ts';
import { EIN, office } from './support.ts';

const tag = (name: string, ...inside: string[]) => `<${name}>${inside.join('')}</${name}>`;
const person = (group: string, first: string) =>
  tag(group, tag('PersonFirstNm', first), tag('PersonLastNm', 'Hale'));
const covered = (first: string, id: string, months = tag('CoveredIndividualAnnualInd', '1')) =>
  tag('CoveredIndividualGrp', person('CoveredIndividualName', first), id, months);
const form = (ssn: string, offer: string, ...more: string[]) =>
  tag(
    'Form1095CUpstreamDetail',
    tag('EmployeeInfoGrp', person('OtherCompletePersonName', 'Iris'), tag('SSN', ssn)),
    tag('EmployeeOfferAndCoverageGrp', tag('AnnualOfferOfCoverageCd', offer)),
    ...more,
  ) + '\n';
const formOf = (name: string, ...rest: Parameters<typeof form>) => {
  const [first = '', last = ''] = name.split(' ');
  return form(...rest)
    .replace('Iris', first)
    .replace('Hale', last);
};
const correcting = (ssn: string) =>
  tag('CorrectedInd', '1') + tag('CorrectedRecordRecipientGrp', tag('CorrectedRecRecipientTIN', ssn));
const transmittal = (ein: string, year: string, ...forms: string[]) =>
  tag(
    'Form1094CUpstreamDetail',
    tag('TaxYr', year),
    tag(
      'EmployerInformationGrp',
      tag('BusinessName', tag('BusinessNameLine1Txt', 'Hale &amp; Sons')),
      tag('EmployerEIN', ein),
    ),
    '\n',
    ...forms,
  );
const air = (...transmittals: string[]) =>
  `<?xml version="1.0"?>\n${tag('Form109495CTransmittalUpstream', ...transmittals)}`;
const ONE = air(transmittal(EIN, '2025', form('410550001', '1a')));

function filesOf({ store }: ReturnType<typeof office>) {
  return store.all(employers).map((employer) => readAcaFile(store, employer));
}

function sample(context: Parameters<typeof sharedPath>[0], path: string) {
  return readFileSync(sharedPath(context, 'irs/samples', path), 'utf8');
}

test('the IRS’s sample 1095-C is read', async (context) => {
  const own = office();
  const xml = sample(context, 'irs-package/ty25/IRS-Form1094-1095CTransmitterUpstreamMessage.xml');
  const report = await own.importTwice(xml.replaceAll('>1000<', '>2025<'));
  expect(report).toMatchObject({
    layout: 'air-xml',
    tally: { added: 2 },
    said: expect.stringContaining('Enter the birth date'),
  });
  const [{ employer, households } = expect.unreachable()] = filesOf(own);
  expect(employer).toMatchObject({
    name: 'ABC ABC',
    planStartMonth: 0,
    governmentAddress: { state: 'SD', zip: '00000-0000' },
  });
  expect(households).toMatchObject([
    { employee: { selfInsured: true }, covered: [{ type: 'E', months: marks('X'.repeat(12)) }] },
  ]);
  expect(households[0]?.employee.months.map(formatMonthLines)).toEqual(Array(12).fill('1T 0.00 2D 00000'));
});

test('the IRS’s sample 1095-B is read, with its issuer', async (context) => {
  const own = office();
  await own.importTwice(
    sample(context, 'irs-package/ty25/IRS-Form1094-1095BTransmitterUpstreamMessage.xml').replaceAll(
      '>1000<',
      '>2024<',
    ),
  );
  expect(filesOf(own)).toMatchObject([
    {
      employer: { formType: 'B', taxYear: 2024, originCode: 'A', address: { state: 'IN' } },
      providers: [{ code: 1, address: { state: 'MI' } }],
      households: [{ employee: { address: { state: 'KS' }, providerId: 1 } }],
    },
  ]);
});

test('another product’s 1094-C gives Parts III and IV, and a year that is not known is refused', async (context) => {
  const own = office();
  const xml = sample(context, 'aats-ty17-scenario3/form-data-1094C-only.crlf-as-sent.xml');
  expect(await refusalOf(own.importText(xml))).toMatch(/file.csv: TaxYr on line 6: .* Use a year from/);
  await own.importTwice(xml.replace('>2017<', '>2020<'));
  const [file = expect.unreachable()] = filesOf(own);
  expect(computeReturn(file)).toMatchObject({
    member: {
      formCount: 1,
      offerIndicators: Array(12).fill(true),
      groupMonths: Array(12).fill(true),
      fullTimeCounts: [312, 312, 315, 320, 322, 325, 329, 333, 341, 344, 361, 372],
      otherMembers: [302, 303, 304, 305].map((end) => ({ ein: `000000${end}` })),
    },
  });
});

test('several employers and years are read under any prefix, and --ein chooses among them', async () => {
  const xml = air(
    transmittal(EIN, '2025', form('410550001', '1A')),
    transmittal('620000002', '2024', form('410550001', '1H')),
  );
  const [all, one] = [office(), office()];
  await all.importTwice(xml.replace(/<(\/?)(?=\w)/g, '<$1ns7:'));
  expect(
    filesOf(all).map(({ employer, households }) => [
      employer.name,
      employer.taxYear,
      households[0]?.employee.months[0].offer,
    ]),
  ).toEqual([
    ['Hale & Sons', 2024, '1H'],
    ['Hale & Sons', 2025, '1A'],
  ]);
  expect((await one.importText(xml, { ein: EIN })).tally).toMatchObject({ added: 2, skipped: 2 });
  await one.desk.call('history.undo', {});
  expect(filesOf(one)).toEqual([]);
});

test('a correction follows a changed SSN, keeps twins apart and omits whom it leaves out', async () => {
  const own = office();
  const born = tag('BirthDt', '2025-04-10-05:00');
  const may = tag('CoveredIndividualMonthlyIndGrp', tag('AprilInd', '0'), tag('MayInd', '1'));
  await own.importTwice(
    air(
      transmittal(
        EIN,
        '2025',
        form('410550001', '1A', covered('Ana', born), covered('Ben', born), covered('Cy', born)),
      ),
    ),
  );
  await own.importTwice(
    air(
      transmittal(
        EIN,
        '2025',
        form('410550009', '1A', correcting('410550001'), covered('Ben', born, may), covered('Ana', born)),
      ),
    ),
  );
  expect(filesOf(own)[0]?.households).toMatchObject([
    {
      employee: { ssn: '410550009' },
      covered: [
        { months: marks('X'.repeat(12)), birthDate: '2025-04-10' },
        { months: marks('KKKKXKKKKKKK') },
        { status: 'O' },
      ],
    },
  ]);
});

test('two forms for one SSN stay two, and a form that cannot be read can be skipped', async () => {
  const own = office();
  const xml = air(
    transmittal(EIN, '2025', form('410550001', '1A'), form('410550001', '1H'), form('410550002', '1Z')),
  );
  expect(await refusalOf(own.importText(xml))).toContain(
    'AnnualOfferOfCoverageCd on line 5: The IRS has reserved 1Z',
  );
  expect((await own.importTwice(xml, { skipBadRows: true })).tally).toMatchObject({ added: 3, bad: 1 });
  expect(filesOf(own)[0]?.households).toHaveLength(2);
});

/** Imports each list of forms as a file of its own, and says who is on file afterwards. */
async function peopleAfter(...files: string[][]) {
  const own = office();
  let said = '';
  for (const forms of files) ({ said } = await own.importTwice(air(transmittal(EIN, '2025', ...forms))));
  const people = filesOf(own)[0]?.households.map(
    ({ employee: { name, ssn, months } }) => `${name.first} ${ssn} ${months[0].offer}`,
  );
  return { people, said };
}

test('a form in a later file does not replace a stranger who has the same SSN', async () => {
  const real = await peopleAfter(
    [formOf('Ann Abel', '410550001', '1A')],
    [formOf('Bo Boyd', '410550001', '1H')],
  );
  expect(real.people).toEqual(['Ann 410550001 1A', 'Bo 410550001 1H']);
  expect(real.said).toContain('Abel, Ann has the same SSN');
  const filler = await peopleAfter(
    [formOf('Ann Abel', '000000000', '1A')],
    [formOf('Bo Abel', '000000000', '1H')],
  );
  expect(filler.people).toEqual(['Ann 000000000 1A', 'Bo 000000000 1H']);
});

test.for<[string, string[], string[], string[]]>([
  [
    'that another person has too',
    [formOf('Ann Abel', '410550001', '1A'), formOf('Bo Boyd', '410550001', '1A')],
    [formOf('Bo Boyd', '410550002', '1H', correcting('410550001'))],
    ['Ann 410550001 1A', 'Bo 410550002 1H'],
  ],
  [
    'to one that another person is about to give up',
    [formOf('Ann Abel', '410550001', '1A'), formOf('Bo Boyd', '410550002', '1H')],
    [
      formOf('Ann Abel', '410550002', '1A', correcting('410550001')),
      formOf('Bo Boyd', '410550003', '1H', correcting('410550002')),
    ],
    ['Ann 410550002 1A', 'Bo 410550003 1H'],
  ],
  [
    'that was filed under the wrong name',
    [formOf('Ann Abel', '410550001', '1A')],
    [formOf('Bo Boyd', '410550001', '1A', correcting('410550001'))],
    ['Bo 410550001 1A'],
  ],
])('a correction of an SSN %s goes to the right record', async ([, originals, corrections, expected]) => {
  expect((await peopleAfter(originals, corrections)).people).toEqual(expected);
});

test('a child who has the same filler as the employee is not taken for the employee', async () => {
  const own = office();
  const filler = tag('SSN', '000000000');
  await own.importTwice(
    air(transmittal(EIN, '2025', form('000000000', '1A', covered('Iris', filler), covered('Ana', filler)))),
  );
  expect(filesOf(own)[0]?.households[0]?.covered).toMatchObject([{ type: 'E' }, { type: 'D' }]);
});

test.for([
  [ONE.replace('\n', '<!DOCTYPE a [<!ENTITY b "text">]>'), 'DOCTYPE'],
  [ONE.replace('Iris', '&name;'), 'undefined entity'],
  [ONE.slice(0, -40), 'damaged or cut short'],
  [air(), 'It has no Form 1094'],
  [ONE.replace('Iris', 'x'.repeat(5_000_000)), 'far more than any Form'],
  [ONE.replace('Iris', '<a/>'.repeat(30_000)), 'far more than any Form'],
])('XML that is not a sound AIR file is refused, and nothing is kept: %#', async ([xml = '', cause]) => {
  const own = office();
  expect(await refusalOf(own.importText(xml))).toContain(cause);
  expect(filesOf(own)).toEqual([]);
});

test('where the text is cut into pieces makes no difference', async () => {
  async function partsOf(pieces: string[]) {
    const parts = await Array.fromAsync(readAirParts(ReadableStream.from(pieces)));
    return parts.map(({ kind, element }) => [kind, element.children]);
  }
  const expected = await partsOf([ONE]);
  await fc.assert(
    fc.asyncProperty(fc.nat(ONE.length), async (cut) => {
      expect(await partsOf([ONE.slice(0, cut), ONE.slice(cut)])).toEqual(expected);
    }),
  );
});

test('a form with no SSN is found again by name, and a correction supplies the SSN', async () => {
  const own = office();
  const { said } = await own.importTwice(air(transmittal(EIN, '2025', form('', '1A'))));
  expect(said).toContain('The form gives no SSN');
  await own.importTwice(air(transmittal(EIN, '2025', form('410550001', '1A', tag('CorrectedInd', '1')))));
  expect(filesOf(own)[0]?.households).toMatchObject([{ employee: { ssn: '410550001' } }]);
});

test('a new user rolls last year’s filing into this year', async () => {
  const own = office();
  await own.importText(
    air(transmittal(EIN, '2025', form('410550001', '1A', covered('Ana', tag('SSN', '410550002'))))),
  );
  await own.desk.call('rolls.year', { from: 2025, to: 2026, covered: true });
  const [rolled] = filesOf(own)[1]?.households ?? [];
  expect([rolled?.employee.months[0].offer, rolled?.covered[0]?.months[0]]).toEqual(['1A', 'X']);
});

const OFFER = tag('AnnualOfferOfCoverageCd', '1a');

test.for([
  ['JanuaryOfferCd', ONE.replace(OFFER, tag('MonthlyOfferCoverageGrp', tag('JanuaryOfferCd', '1E')))],
  ['AnnualOfferOfCoverageCd', ONE.replace(OFFER, tag('MonthlyOfferCoverageGrp', OFFER))],
  ['AnnualOfferOfCoverageCd', ONE.replace(tag('EmployeeOfferAndCoverageGrp', OFFER), OFFER)],
  ['PartTwo', ONE.replaceAll('EmployeeOfferAndCoverageGrp', 'PartTwo')],
  ['Name', ONE.replaceAll('BusinessNameLine1Txt', 'Name')],
])('an unknown or misplaced %s is named, and erases nothing: %#', async ([name, xml = '']) => {
  const own = office();
  await own.importText(ONE);
  const before = filesOf(own);
  expect(await refusalOf(own.importText(xml))).toContain(`would be lost: ${name} on line`);
  expect(filesOf(own)).toEqual(before);
});

test('a product’s own field beside the groups is only noted', async () => {
  const xml = air(transmittal(EIN, '2025', form('410550001', '1A', tag('BatchNum', '7'))));
  expect((await office().importText(xml)).notes).toContain(
    'BatchNum is not in the IRS’s schema, and was not read.',
  );
});
