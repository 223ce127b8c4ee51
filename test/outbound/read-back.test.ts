import fc from 'fast-check';
import { expect, test } from 'vitest';
import { touches } from '../../core/model/facts/spans.ts';
import { formatDate, firstDayOf, lastDayOf } from '../../core/model/values/dates.ts';
import { MONTHS, type Month } from '../../core/model/values/months.ts';
import { readFamily } from '../../core/store/queries/benefits.ts';
import { openDesk, openTestStore, uploadOf } from '../support/desk.ts';
import { EIN, IRIS, OTTO, sender, SETUPS, TOWN, ZOE, type Who } from './support.ts';

function coveredMonths(databaseFile: string) {
  const store = openTestStore(databaseFile);
  return [IRIS, OTTO, ZOE]
    .flatMap((ssn) => readFamily(store, EIN as never, ssn as never))
    .map(({ member, spans }) => {
      const months = MONTHS.filter((month) =>
        spans.some((span) => touches(span, firstDayOf(2026, month), lastDayOf(2026, month))),
      );
      return `${member.ssn}:${months.join()}`;
    })
    .filter((person) => !person.endsWith(':'))
    .sort();
}

const FAMILIES: Record<Who, Who[]> = {
  Iris: ['Iris', 'Ben', 'Milo'],
  Ben: ['Ben'],
  Milo: ['Milo'],
  Otto: ['Otto'],
  Zoe: ['Zoe'],
};
const FEEDS = [
  'anthem changes',
  'anthem full',
  'amerihealth-nj changes',
  'advance changes',
  'dean changes',
  'educators-mutual changes',
  'sanford full',
  'tufts changes',
  'unitedhealth full',
  'unitedhealth changes',
];
const event = fc.record({
  who: fc.constantFrom(...(Object.keys(FAMILIES) as Who[])),
  switches: fc.boolean(),
  isAhead: fc.boolean(),
});

test('through months of people leaving, returning and switching plans, the files give the months that we have', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...FEEDS),
      fc.array(event, { minLength: 5, maxLength: 5 }),
      async (feed, events) => {
        const [guide, kind] = feed.split(' ') as [string, string];
        const office = await sender(guide);
        const codes = SETUPS[guide]![1];
        const group = codes.group!.replace(/.$/, '7');
        await office.call('carrier.savePlan', { ...office.scope, plan: { ...codes, plan: 'HSA', group } });
        const files = [await office.write({ kind })];
        const open = new Map(
          (['Iris', 'Ben', 'Milo', 'Otto'] as Who[]).map((who) => [
            who,
            { start: '1/1/2026', plan: 'Town PPO' },
          ]),
        );

        for (const [at, { who, switches, isAhead }] of events.entries()) {
          const month = (at + 4) as Month;
          const [end, start] = [lastDayOf(2026, month), firstDayOf(2026, (month + 1) as Month)].map(
            formatDate,
          ) as [string, string];
          const isDependent = who === 'Ben' || who === 'Milo';
          const was = open.get(who);
          if (!was) {
            const plan = isDependent ? open.get('Iris')?.plan : 'Town PPO';
            if (!plan) continue;
            open.set(who, { start, plan });
            await office.cover([who, start, '', plan]);
          }
          for (const one of was ? FAMILIES[who].filter((relative) => open.has(relative)) : []) {
            const own = open.get(one)!;
            await office.cover([one, own.start, end, own.plan]);
            open.delete(one);
            if (!switches || isDependent) continue;
            open.set(one, { start, plan: own.plan === 'HSA' ? 'Town PPO' : 'HSA' });
            await office.cover([one, start, '', open.get(one)!.plan]);
          }
          office.on(isAhead ? `2026-0${month}-20` : `2026-0${month + 1}-05`);
          files.push(await office.write({ kind }));
        }

        const reader = openDesk();
        await reader.call('import.run', { files: [uploadOf('employers.csv', TOWN[0]!)] });
        for (const { name, text, sent } of files)
          await reader.call(
            'import.run',
            { files: [uploadOf(name, text)], asOf: sent.day },
            { now: new Date('2026-12-31') },
          );
        expect(coveredMonths(reader.databaseFile)).toEqual(coveredMonths(`${office.folder}/test.db`));
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 8) },
  );
}, 300_000);
