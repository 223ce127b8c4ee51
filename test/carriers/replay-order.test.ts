import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refusalOf } from '../support/desk.ts';
import { changes, END, FAMILY, full, JAN, OPEN_FAMILY } from './feeds.ts';
import {
  EMPLOYER_CSV,
  interchange,
  IRIS,
  loop,
  MILO,
  NORA,
  NOW,
  openCarriers,
  OWEN,
  type Who,
} from './support.ts';

describe('across imports', () => {
  test('the same file again changes nothing, and undo takes back the file with its enrollments', async () => {
    const { desk, importing, spans } = await openCarriers();
    expect((await importing(full('0105', FAMILY))).tally).toMatchObject({ added: 3 });
    const again = await importing(full('0105', FAMILY));
    expect([again.summary.totalRows, again.tally.unchanged]).toEqual([0, 3]);
    const exported = Buffer.from(
      (await desk.call('export.layout', { layout: 'enrollments' })).bytes,
    ).toString();
    expect(exported).toContain('410-12-0001,410-12-0003,Milo,,Hale,,09/30/2015,Child,,01/01/2026,');
    expect((await importing(exported)).summary.totalRows).toBe(0);

    expect((await importing(changes('0620', [loop(MILO, `${JAN}-20260630`, END)]))).tally).toMatchObject({
      changed: 1,
    });
    await desk.call('history.undo', {});
    expect(spans()).toEqual(OPEN_FAMILY);
    await importing(full('0705', FAMILY));
    expect(spans()).toEqual(OPEN_FAMILY);
  });

  test('a file that is set aside no longer counts, until it is restored', async () => {
    const { desk, importing, spans, identities } = await openCarriers();
    await importing([full('0105', [...FAMILY, loop(NORA, JAN)]), full('0205', FAMILY)]);
    const { summary } = await desk.call('carrier.setAside', { id: 1, setAside: true });
    const removed = summary.rows.filter(({ action }) => action === 'removed');
    expect(removed.map(({ subject }) => subject)).toEqual(Array(3).fill('Pike, Nora'));
    expect([spans(), identities().length]).toEqual([OPEN_FAMILY, 3]);
    await desk.call('carrier.setAside', { id: 1, setAside: false });
    expect(spans()).toContain('Nora 2026-01-01..');
  });

  test('a file ends enrollments that came from a table, and setting it aside gives them back', async () => {
    const { desk, importing, spans } = await openCarriers();
    const rows = [IRIS, OWEN, MILO].map(({ ssn, first }) => `410120001,${ssn},${first},Hale,Gold,01/01/2026`);
    await importing(['Subscriber SSN,SSN,First Name,Last Name,Plan,Coverage Start', ...rows].join('\n'));
    await importing(full('0105', [loop(IRIS, JAN, { plan: 'G7' })]));
    const { said } = await importing(
      changes('0620', [loop(IRIS, '-20260630', END), loop(OWEN, '-20260531', END)]),
    );
    expect(spans()).toEqual([
      'Iris 2026-01-01..2026-06-30 Gold',
      'Milo 2026-01-01..2026-06-30 Gold',
      'Owen 2026-01-01..2026-05-31 Gold',
    ]);
    expect(said).toContain('Hale, Milo, whom no carrier file lists, was ended');
    await desk.call('carrier.setAside', { id: 2, setAside: true });
    expect(spans()).toEqual(OPEN_FAMILY.map((span) => `${span} Gold`));
  });

  test('a bad date refuses the import; skipped, it does not end the person’s coverage', async () => {
    const { importing, spans } = await openCarriers();
    await importing(full('0105', FAMILY), { source: 'sanford' });
    const damaged = full('0205', [...FAMILY.slice(0, 2), loop(MILO, '20260231')]);
    expect(await refusalOf(importing(damaged))).toMatch(
      /row 25, DTP\*348 \(Hale, Milo\): This is not a date/,
    );
    await importing(damaged, { skipBadRows: true });
    expect(spans()).toEqual(OPEN_FAMILY);
  });

  test('a file goes to the employer that it names, or else to --ein or the only one', async () => {
    const stranger = full('0105', FAMILY, { ein: '629999999' });
    expect((await (await openCarriers()).importing(stranger)).said).toContain('It went to 62-0000001');
    const { desk, importing } = await openCarriers(`${EMPLOYER_CSV}2026,62-0000002,Ashford Library,C\n`);
    expect(await refusalOf(importing(stranger))).toContain('add --ein');
    expect((await importing(full('0105', FAMILY), { ein: '620000002' })).tally.skipped).toBe(3);
    await importing(stranger, { ein: '620000002' });
    await importing(full('0105', FAMILY));
    expect((await desk.call('carrier.files', {})).map(({ ein }) => ein)).toEqual(['620000002', '620000001']);
  });

  test('months that no file shows are flagged, for the carrier and for each person', async () => {
    const { desk, importing } = await openCarriers();
    const december = [loop(IRIS, '20261001', { tier: 'EMP' }), loop(NORA, '-20261201')];
    const { said } = await importing([full('0105', FAMILY.slice(0, 2)), full('1105', december)], {
      source: 'generic',
    });
    expect(said).toContain('No file for ACME HEALTH gives evidence for Feb–Oct 2026');
    const [found] = await desk.call('carrier.months', { taxYear: 2026 }, { now: NOW });
    expect(found!.people).toEqual([
      { name: 'Hale, Iris', finding: 'Assumed for Feb–Sep, Dec' },
      { name: 'Hale, Owen', finding: 'Assumed for Feb–Dec' },
      { name: 'Pike, Nora', finding: 'No file gives the start' },
    ]);
  });
});

describe('a generated year', () => {
  /** For each person and month: not covered, or a plan and tier. */
  const year = fc.array(
    fc.array(fc.constantFrom('', '', 'PPOV1N*EMP', 'PPOV1N*FAM', 'HSAV1N*EMP'), {
      minLength: 6,
      maxLength: 6,
    }),
    { minLength: 2, maxLength: 3 },
  );
  const day = (month: number, of: string) => `2026${String(month + 1).padStart(2, '0')}${of}`;
  const lastDay = (month: number) => day(month, String(new Date(2026, month + 1, 0).getDate()));

  function loopsFor(source: string, who: Who, months: string[], month: number) {
    const [now, before] = [months[month]!, months[month - 1] ?? ''];
    const since = (last: number) =>
      months.slice(0, last).findLastIndex((terms) => terms !== months[last]) + 1;
    const [plan, tier] = (now || before).split('*') as [string, string];
    if (now)
      return source === 'dean' && now === before
        ? []
        : [loop(who, day(since(month), '01'), { plan, tier, action: source === 'dean' ? '021' : '030' })];
    if (!before) return [];
    const dates =
      source === 'tennessee'
        ? `-${day(month, '01')}`
        : `${day(since(month - 1), '01')}-${lastDay(month - 1)}`;
    return [loop(who, dates, { plan, tier, ...END })];
  }

  test('gives the true months, whatever the source and the order of import', async () => {
    const { desk, importing, spans } = await openCarriers();
    const order = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 });
    await fc.assert(
      fc.asyncProperty(
        year,
        fc.constantFrom('tennessee', 'dean', 'sanford'),
        order,
        fc.integer({ min: 1, max: 5 }),
        async (people, source, picked, split) => {
          const who = (at: number): Who => ({
            ...NORA,
            first: `P${at}`,
            ssn: `41012010${at}`,
            family: `F${at}`,
          });
          const files = picked.map((month) =>
            interchange(
              people.flatMap((months, at) => loopsFor(source, who(at), months, month)),
              { date: day(month, '05'), action: source === 'dean' ? '2' : '4' },
            ),
          );
          for (const part of [files.slice(0, split), files.slice(split)]) await importing(part, { source });
          const found = spans().map((span) => /^P(\d) (.+)\.\.(\S*) (\w+)$/.exec(span)!);
          for (const _ of [1, 2]) await desk.call('history.undo', {});
          const plansIn = (at: number, month: number) =>
            found
              .filter(
                ([, person, start, end]) =>
                  Number(person) === at &&
                  Number(start!.slice(5, 7)) <= month + 1 &&
                  (!end || Number(end.slice(5, 7)) > month),
              )
              .map((span) => span[4]);
          expect(people.map((months, at) => months.map((_, month) => plansIn(at, month).join()))).toEqual(
            people.map((months) => months.map((terms) => terms.split('*')[0])),
          );
        },
      ),
    );
  });
});
