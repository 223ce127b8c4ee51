import { expect, test } from 'vitest';
import { templateFor } from '../../forms/pdf/templates.ts';
import { expectSoundPdf } from '../support/pdf.ts';
import { AN_ADDRESS, anEmployer, named, year } from '../support/records.ts';
import { coveredCells } from './irs-fields.ts';
import { familyOf, openOffice, wordsIn, wordsOf, type Word } from './support.ts';

// A number 10 double-window envelope, on a sheet that rests at its bottom left, and may slide an inch to the left.
const UPPER_WINDOW = { x: 36, y: 21, width: 234, height: 63 };
const LOWER_WINDOW = { x: 36, y: 138, width: 288, height: 72 };
const MONTH_HEADINGS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const middle = ({ x, width }: Word) => x + width / 2;
const lineNumbered = (words: Word[], line: number) =>
  words.find(({ text, x }) => text === String(line) && x < 42);

/** The cells of the covered individual on a line, found from the printed line number and column headings. */
function rowAt(words: Word[], line: number) {
  const { y } = lineNumbered(words, line)!;
  const between = (x: number, right: number) =>
    wordsIn(words, { x, y: y - 6.5, width: right - x, height: 15 });
  const boxes = ['months', ...MONTH_HEADINGS].map((heading) =>
    words.findLast((word) => word.text === heading && word.y < y && word.x > 320)!,
  );
  return [
    between(49, 200).replaceAll(' ', ''),
    between(200, 264),
    between(264, 322),
    ...boxes.map((box, at) => between(middle(box) - (at === 0 ? 16 : 8), middle(box) + 8)),
  ];
}

test.for([
  { formType: 'C', lines: [18, 13, 18, 13] },
  { formType: 'B', lines: [23, 6, 29, 12] },
] as const)(
  'the 1095-$formType mailer has only addresses in its top third, and every value in its box',
  async ({ formType, lines }, context) => {
    const [frontLine, frontRows, laterLine, laterRows] = lines;
    const address = {
      ...AN_ADDRESS,
      line1: '12345 Northwest Old Martin Luther King Junior Memorial Boulevard',
      line2: 'Apartment 1204-B',
      country: 'Canada',
    };
    const name = named('Maximiliana Concepción', 'Wolfeschlegelsteinhausenbergerdorff', 'Ébène', 'III');
    const months = year('1x 1H - 2A', '1L 99.50 2C 37015');
    const all = [1, 6, 7, 13, 14, 30].map((count) => familyOf(count, { name, address, months }));
    const { print } = await openOffice(all, { employer: anEmployer({ formType }) });
    const run = await print({ layout: 'mailer', draftMark: false });
    const [pages, { bookmarks }] = [wordsOf(context, run.path('1095')), await run.read()];
    const { slots } = templateFor(`1095-${formType}`, 2025, 'mailer').sheets[0]!;
    expectSoundPdf(context, run.path('1095'));

    for (const [at, { covered }] of all.entries()) {
      const own = pages.slice(bookmarks[at]!.pageIndex, bookmarks[at + 1]?.pageIndex);
      const [front, , ...later] = own as [Word[], Word[], ...Word[][]];
      const laterCount = Math.ceil(Math.max(0, covered.length - frontRows) / laterRows);
      expect(own).toHaveLength(2 + laterCount + (laterCount % 2));

      const to = `Maximiliana Concepción Ébène Wolfeschlegelsteinhausenbergerdorff III ${address.line1} Apartment 1204-B Ashford, TN 37015 Canada`;
      const from = 'Town of Ashford 4 Quarry Rd Ashford, TN 37015';
      expect([wordsIn(front, UPPER_WINDOW), wordsIn(front, LOWER_WINDOW)]).toEqual([from, to]);
      const topThird = (words: Word[]) => wordsIn(words, { x: 0, y: 0, width: 612, height: 270 });
      expect(topThird(front)).toBe(`Important Tax Return Document Enclosed ${from} ${to}`);
      expect(later.map(topThird).join('')).toBe('');

      const owner = formType === 'C' ? 'filer' : 'issuer';
      const values = {
        name: 'Maximiliana Concepción Ébène Wolfeschlegelsteinhausenbergerdorff III',
        ssn: 'XXX-XX-9999',
        'home.street': `${address.line1}, Apartment 1204-B`,
        'home.city': 'Ashford',
        'home.state': 'TN',
        'home.zip': 'Canada 37015',
        [`${owner}.name`]: 'Town of Ashford',
        [`${owner}.ein`]: '62-0000001',
        [`${owner}.phone`]: '(615) 555-0100',
        [`${owner}.street`]: '4 Quarry Rd',
        [`${owner}.zip`]: '37015',
        ...(formType === 'B'
          ? { originCode: 'B' }
          : {
              age: '40',
              planStartMonth: '01',
              selfInsured: 'X',
              'offer.0': '',
              'offer.1': '1H',
              'offer.12': '1L',
              'amount.1': '',
              'amount.2': '99.50',
              'safeHarbor.1': '2A',
              'zip.12': '37015',
            }),
      };
      expect(Object.keys(values).map((key) => wordsIn(front, slots.get(key)!))).toEqual(
        Object.values(values),
      );

      for (const [row, person] of covered.entries()) {
        const beyond = row - frontRows;
        const found =
          beyond < 0
            ? rowAt(front, frontLine + row)
            : rowAt(later[Math.floor(beyond / laterRows)]!, laterLine + (beyond % laterRows));
        const { first, middle: second, last, suffix } = person.name;
        expect(found).toEqual([
          (first + second + last + suffix).replaceAll(' ', ''),
          ...coveredCells(person),
        ]);
      }
    }
  },
);
