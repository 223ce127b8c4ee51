import fc from 'fast-check';
import { EMPTY_ADDRESS } from '../../core/model/values/address.ts';
import { OFFER_CODES, ORIGIN_CODES, SAFE_HARBOR_CODES } from '../../core/model/aca-file/codes.ts';
import { calendarDate } from '../../core/model/values/dates.ts';
import type { Employee } from '../../core/model/aca-file/employee.ts';
import type { Employer } from '../../core/model/aca-file/employer.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { tidyText } from '../../core/model/values/text.ts';
import { aHousehold, anAcaFile, anEmployer, marks } from '../support/records.ts';
import { FORM_TYPES } from './office.ts';

// Untidy everywhere, but unfit to file only now and then, so that many records get past the checks.

const mostly = <T>(usual: fc.Arbitrary<T>, odd: fc.Arbitrary<T>) =>
  fc.oneof({ arbitrary: usual, weight: 24 }, { arbitrary: odd, weight: 1 });
const orNull = <T>(usual: fc.Arbitrary<T>) => mostly<T | null>(usual, fc.constant(null));
const twelve = <T>(value: fc.Arbitrary<T>) =>
  fc.oneof(
    value.map((one) => Array(12).fill(one)),
    fc.array(value, { minLength: 12, maxLength: 12 }),
  );
const keyOf = (codes: object) => fc.constantFrom(...Object.keys(codes));

const pieces = fc.constantFrom(
  ...'a Zz É ß Ł 李 😀 7 ½ - -- — # . , \' ’ " & < > / % ( ) &amp; Vanderbilt'.split(' '),
  ' ',
  ' ',
);
const scrap = fc
  .oneof(
    fc.array(pieces, { maxLength: 30, size: 'max' }).map((parts) => parts.join('')),
    fc.string({ unit: 'binary' }),
  )
  .map(tidyText);
const text = mostly(
  fc.tuple(scrap, scrap).map((ends) => tidyText(ends.join('k'))),
  scrap,
);
const name = fc.record({ first: text, middle: scrap, last: text, suffix: scrap });
const phone = mostly(fc.constant('(615) 555-0100 x12'), scrap);
const contact = fc.record({ first: text, last: text, phone });
const street = { line1: text, line2: scrap, city: text };
const address = mostly(
  fc.oneof(
    fc.record({
      ...street,
      state: mostly(fc.constantFrom('tn', 'AE'), scrap),
      zip: mostly(fc.constantFrom('02134', '021340001', '02134 0001'), scrap),
      country: fc.constantFrom('', 'USA'),
    }),
    fc.record({
      ...street,
      state: scrap,
      zip: scrap,
      country: mostly(fc.constantFrom('Canada', 'UK', 'Atlantis'), scrap),
    }),
  ),
  fc.constant(EMPTY_ADDRESS),
);
const ein = fc.constant('620000003' as Ein);
const ssn = fc.option(fc.stringMatching(/^\d{9}$/));
const birthDate = fc.option(
  mostly(fc.integer({ min: 1940, max: 2005 }), fc.constantFrom(1800, 2024, 2025, 2030)).map((born) =>
    calendarDate(born, 6, 1),
  ),
);

const month = fc.record({
  offer: orNull(keyOf(OFFER_CODES)),
  amount: fc.option(fc.nat(99_999_999)),
  safeHarbor: fc.option(keyOf(SAFE_HARBOR_CODES)),
  zip: fc.option(fc.constant('02134')),
  source: fc.constant('typed'),
});
const covered = fc.record({ name, ssn, birthDate, months: fc.stringMatching(/^[XK]{12}$/).map(marks) });
const household = fc
  .tuple(
    fc.record({ name, ssn, birthDate, address, months: twelve(month), providerId: fc.constantFrom(null, 1) }),
    fc.option(fc.array(covered, { maxLength: 2 }), { nil: undefined }),
  )
  .map(([employee, people]) => aHousehold(employee as unknown as Employee, people as never));
const employer = fc.record({
  formType: fc.constantFrom(...FORM_TYPES),
  name: text,
  address,
  contact,
  planStartMonth: orNull(fc.integer({ min: 0, max: 12 })),
  originCode: orNull(keyOf(ORIGIN_CODES)),
  authoritative: fc.boolean(),
  aggregatedGroup: fc.boolean(),
  ninetyEightPercentMethod: fc.boolean(),
  offerIndicators: twelve(fc.option(fc.boolean())),
  totalCounts: twelve(fc.option(fc.nat(9_999_999))),
  groupMonths: twelve(fc.boolean()),
});
const government = fc.oneof(
  fc.constant({}),
  fc.record({
    governmentName: text,
    governmentEin: orNull(ein),
    governmentAddress: address,
    governmentContact: contact,
  }),
);
const provider = fc.record({ name: fc.oneof(text, fc.constant('')), ein: fc.option(ein), address, phone });

export const anyFiler = fc.record({ name: text, address, contact, ein });

export const anyAcaFile = fc
  .tuple(employer, government, household, provider, fc.record({ name: text, ein }))
  .map(([own, entity, one, issuer, member]) =>
    anAcaFile([one], {
      employer: anEmployer({ ...own, ...entity } as unknown as Employer),
      providers: [{ ...issuer, id: 1, employerId: 1, code: 1, originCode: null, planStartMonth: null }],
      groupMembers: [{ ...member, id: 1, employerId: 1, status: 'A' }],
    }),
  );
