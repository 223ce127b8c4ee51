import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../core/model/refusal.ts';
import { participants } from '../../core/store/tables/benefits.ts';
import { uploadFrom } from '../support/desk.ts';
import { sharedPath } from '../support/shared.ts';
import { interchange, openCarriers, sample } from './support.ts';

// The expected readings are model-labelled: the files' publishers give no answers.

describe('a public sample, alone in an empty database', () => {
  test.for<[string, string[], RegExp, string[]?]>([
    [
      '5010-lfh-enroll-employee-managed-care',
      ['WILLIAM 1996-06-01..'],
      /marked as a test/,
      ['SMITH, WILLIAM 202443307 1970-06-14 self of 202443307'],
    ],
    [
      '5010-lfh-add-dependent',
      ['JOHN 1996-06-01..'],
      /subscriber ID was taken/,
      ['DOE, JOHN P 103229876 1977-08-16 child of 123456789'],
    ],
    ['5010-lfh-add-subscriber-coverage', [], /profile “Any other source”/],
    ['5010-lfh-cancel-dependent', ['JAMES ?..1996-08-01'], /all of August counts/],
    [
      '5010-pyx12-834-deident-new-enroll',
      ['JANE 2026-04-01..'],
      /not one that is ever issued/,
      ['DOE, JANE M 000000001 1980-05-15 self of 000000001'],
    ],
    [
      '5010-pyx12-834-deident-family',
      ['ROBERT 2026-04-01..'],
      /MARY A: The record has no line of coverage.*04\/01\/2026[^]*MICHAEL: The record has no line/,
    ],
    [
      '5010-pyx12-834-deident-term',
      ['PATRICIA ?..2026-03-31', 'THOMAS ?..2026-03-31'],
      /eligible from 01\/01\/2021[^]*eligible from 06\/01\/2021/,
    ],
    [
      '5010-pyx12-834-ls-le-ls',
      ['SUBSCRIBER FIRST 1 2012-09-01..2013-03-31 12345678902012062020130415N'],
      /Medicaid/,
      ['SUBSCRIBER LAST 1, SUBSCRIBER FIRST 1 M 544001234 1983-07-19 self of 544001234'],
    ],
    ['4010-pyx12-lui-id', [], /AK was not counted as medical/],
    [
      '5010-lfh-change-subscriber-information',
      [],
      /profile “Any other source”/,
      ['DOE, JAMES 103229876 1950-04-15 self of 103229876'],
    ],
  ])('%s', async ([name, expected, warning, people], context) => {
    const { importing, spans, identities } = await openCarriers(null);
    const { said } = await importing(sample(context, `public/834-${name}.edi`));
    expect(spans()).toEqual(expected);
    expect(said).toMatch(warning);
    expect(identities().slice(0, people?.length ?? 0)).toEqual(people ?? []);
  });

  test('a child stays distinct from the father whose name he has, and is ended under another first name', async (context) => {
    const { importing, spans, identities } = await openCarriers(null);
    for (const name of ['enroll-employee-multiple-products', 'add-dependent'])
      await importing(sample(context, `public/834-5010-lfh-${name}.edi`));
    expect(identities()).toEqual([
      'DOE, JOHN P 123456789 1940-08-16 self of 123456789',
      'DOE, JOHN P 103229876 1977-08-16 child of 123456789',
    ]);
    await importing(sample(context, 'public/834-5010-lfh-cancel-dependent.edi'));
    expect(spans()).toEqual(['JAMES 1996-06-01..1996-08-01', 'JOHN 1996-06-01..']);
  });
});

describe('the scenarios that Tennessee prints', () => {
  const SCENARIOS: [string, string[], RegExp?][] = [
    ['s05-divorce', ['Michelle 2016-05-01..2018-03-31 PPOV1N', 'Oscar 2016-05-01.. PPOV1N']],
    [
      's06-plan-change',
      [
        'Graham 2015-09-01..2018-04-30 PPOV2N',
        'Graham 2018-05-01.. HSAV2N',
        'Marsha 2015-09-01..2018-04-30 PPOV2N',
        'Marsha 2018-05-01.. HSAV2N',
      ],
    ],
    ['s07-family-term', ['April', 'May', 'Walter'].map((name) => `${name} 2018-01-01..2018-04-30 PRPV2B`)],
    [
      's08a-drop-dependent',
      ['Kandi 2018-01-01..2018-04-30 PRPV2N', 'Michael 2018-01-01.. PRPV2N', 'Sugar 2018-01-01.. PRPV2N'],
    ],
    [
      's08b-drop-dependent',
      [
        'Daniel 2018-01-01.. HSAV1B',
        'Manny 2018-01-01..2018-06-30 HSAV1B',
        'Rachel 2018-01-01.. HSAV1B',
        'TY 2018-01-01.. HSAV1B',
      ],
    ],
    [
      's09a-death-extension',
      ['Al 2017-08-01..2018-07-31 PPOV2N', 'Allie 2017-08-01..2018-07-31 PPOV2N'],
      /Dente, Al E: .*who has died/,
    ],
    ['s09b-death-date', ['Chris 2018-01-01..2018-03-31 PRPV1B']],
    [
      's17a-cobra',
      ['Jeane 2018-05-01.. PRPV1N', 'Jeane ?..2018-04-30 PRPV1N'],
      /No file says when the coverage began/,
    ],
    ['s17b-cobra-dependent', ['Justine 2018-04-01.. PPOV1B'], /No file gives the subscriber’s SSN/],
  ];

  test.for(SCENARIOS)('%s, as printed', async ([name, expected, warning], context) => {
    const { importing, spans } = await openCarriers();
    let said = '';
    for (const when of ['before', 'after'])
      said += (
        await importing(sample(context, `guide-samples/014-${name}-${when}.edi`), { source: 'tennessee' })
      ).said;
    expect(spans()).toEqual(expected);
    expect(said).toMatch(warning ?? /no header or trailer/);
  });

  test.for(SCENARIOS)('%s, as weekly rosters picked newest first', async ([name, expected], context) => {
    const { importing, spans } = await openCarriers();
    for (const [when, date] of [
      ['after', '20180407'],
      ['before', '20180331'],
    ] as const)
      await importing(
        interchange([sample(context, `guide-samples/014-${name}-${when}.edi`)], { sender: 'TN01', date }),
      );
    expect(spans()).toEqual(expected);
  });

  test.for(['s03-twins', 's03-same-first-name'])(
    '%s are two people, once their subscriber is known',
    async (name, context) => {
      const { importing, spans, identities } = await openCarriers();
      const children = sample(context, `guide-samples/014-${name}.edi`).replace('00101325', '00979797');
      const held = await importing(children, { source: 'tennessee' });
      expect([held.tally.skipped, spans()]).toEqual([2, []]);
      await importing(
        interchange(['INS*Y*18*030~REF*0F*00979797~NM1*IL*1*Day*Dawn****34*410120009'], {
          sender: 'TN01',
          date: '20180701',
          action: '2',
        }),
      );
      expect(spans()).toHaveLength(2);
      expect(identities().map((line) => /\d{9}/.exec(line)?.[0])).toEqual([
        '410120009',
        '676676767',
        '676676768',
      ]);
    },
  );

  test('s10: a future end may repeat, and the person may then vanish', async (context) => {
    const { importing, spans } = await openCarriers();
    const ended = sample(context, 'guide-samples/014-s10-future-term.edi');
    const other = sample(context, 'guide-samples/014-s09b-death-date-before.edi');
    const weeks = [[ended.replace('DTP*349*D8*20180601', 'DTP*348*D8*20180101')], [ended], [ended], []];
    const dates = ['20180428', '20180505', '20180512', '20180609'];
    await importing(
      weeks.map((loops, at) => interchange([...loops, other], { sender: 'TN01', date: dates[at]! })),
    );
    expect(spans()).toEqual(['Chris 2018-01-01.. PRPV1B', 'Gail 2018-01-01..2018-05-31 PRPV2B']);
  });

  test('s15: a survivor becomes a subscriber, but not under an SSN of eight digits', async (context) => {
    const [before, after] = ['before', 'after'].map((when) =>
      sample(context, `guide-samples/014-s15-surviving-spouse-${when}.edi`),
    );
    const asPrinted = await openCarriers();
    expect((await asPrinted.importing([before!, after!], { source: 'tennessee' })).said).toContain(
      'not an SSN of nine digits',
    );
    expect(asPrinted.spans()).toEqual([]);

    const { importing, spans, identities } = await openCarriers();
    const repaired = (text: string) => text.replace('*64646464', '*646464646');
    const husband =
      'INS*Y*18*030~REF*0F*00787878~NM1*IL*1*Wise*Guy****34*410120009~HD*024**HLT*PPOV1N*ESP~DTP*349*D8*20180501~';
    await importing([husband + repaired(before!), repaired(after!)], {
      source: 'tennessee',
      asOf: '2018-05-01',
    });
    expect(spans()).toEqual([
      'Guy ?..2018-04-30 PPOV1N',
      'Penny 2018-05-01.. PPOV1N',
      'Penny ?..2018-04-30 PPOV1N',
    ]);
    expect(
      identities()
        .filter((line) => line.includes('Penny'))
        .map((line) => line.slice(-17).trim()),
    ).toEqual(['ouse of 410120009', 'self of 646464646']);
  });

  test('s17: someone on COBRA is kept with an address, for a form of their own', async (context) => {
    const { importing, store } = await openCarriers();
    await importing(sample(context, 'guide-samples/014-s17b-cobra-dependent-after.edi'), {
      source: 'tennessee',
    });
    expect(store.all(participants)).toMatchObject([
      { ssn: '595959595', type: 'C', address: { city: 'Weathertown' } },
    ]);
  });
});

test('Dean’s samples, in any order: the subscriber is matched by SSN, and his end takes his wife', async (context) => {
  const { importing, spans } = await openCarriers();
  for (const name of ['term-subscriber', 'add-dependent', 'change-address', 'add-subscriber'])
    expect((await importing(sample(context, `guide-samples/009-${name}.edi`))).said).toContain(
      'profile “Dean Health Plan” (dean)',
    );
  expect(spans()).toEqual(['Jane 2019-08-01..2019-09-30', 'John 2019-04-01..2019-09-30']);
});

test('Anthem’s samples: a birth does not erase earlier months, and dental is not medical', async (context) => {
  const { importing, spans } = await openCarriers();
  const files = ['ex6-medical-dental', 'ex4-add-dependent', 'ex5-term-family'];
  await importing(
    files.map((name) => sample(context, `guide-samples/010-${name}.edi`)),
    { source: 'anthem', asOf: '2007-01-01' },
  );
  expect(spans().filter((span) => /^(?:Subscriber|Husband|Dependent2)/.test(span))).toEqual(
    ['Dependent2', 'Husband', 'Subscriber'].map((name) => `${name} 2005-01-01..2006-12-31 HEALTH 1`),
  );
});

test('Sanford’s sample is read despite its short ISA and wrong count', async (context) => {
  const { importing, spans } = await openCarriers();
  const { said } = await importing(sample(context, 'guide-samples/008-full-file.edi'));
  expect(said).toMatch(/count of 40, but closes 38 segments[^]*profile “Sanford Health Plan”/);
  expect(spans()).toEqual(['Fred 2019-01-01.. 1234', 'Jane 2019-01-01..', 'John 2019-01-01..']);
});

test('every reference file is imported or refused in words', async (context) => {
  const folder = sharedPath(context, 'x12');
  const { desk } = await openCarriers();
  const refused: string[] = [];
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.includes('.'),
  );
  for (const name of names) {
    await desk
      .call('import.run', { files: [uploadFrom(`${folder}/${name}`)], dryRun: true })
      .catch((error) => {
        if (!(error instanceof Refusal)) throw error;
        refused.push(`${name}: ${error.message}`);
      });
  }
  expect(names.length).toBeGreaterThan(90);
  expect(
    refused.filter((line) => /^public.(?!834|SOURCES)/.test(line) && !line.includes('holds no enrollment')),
  ).toEqual([]);
  expect(refused.filter((line) => /^public.834|^guide-samples.(?:008|009|014|010-ex)/.test(line))).toEqual(
    [],
  );
});
