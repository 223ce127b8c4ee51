import { formatCount } from '../../model/values/text.ts';
import { isFiller } from '../../model/values/identifiers.ts';
import type { MemberInformation } from '../../returns/return.ts';
import { findingIf, NOTHING, type FileRule, type FileSubject, type Finding, type RuleFacts } from './rule.ts';
import { SOURCE } from './sources.ts';

interface MemberRule extends RuleFacts {
  check(member: MemberInformation, subject: FileSubject): Iterable<Finding>;
}

/** A rule about Parts II to IV, which only an authoritative Form 1094-C has. It waits until there are forms. */
export function memberRule(rule: MemberRule): FileRule {
  return {
    ...rule,
    about: 'file',
    find(subject) {
      const { computed } = subject;
      return computed.formType === 'C' && computed.member && computed.forms.length > 0
        ? rule.check(computed.member, subject)
        : NOTHING;
    },
  };
}

const PART_FOUR_ROWS = 30;

export const MEMBER_RULES: readonly FileRule[] = [
  {
    about: 'file',
    id: 'not-authoritative',
    level: 'advice',
    title: 'This is not the authoritative transmittal',
    source: SOURCE.reportingRegulation,
    fix: 'Each EIN needs exactly one. Mark this one as authoritative unless another is filed from elsewhere.',
    find: ({ computed }) =>
      findingIf(
        computed.formType === 'C' && computed.member === null,
        'authoritative',
        'Form 1094-C is not marked authoritative, so Parts II to IV are left out.',
      ),
  },
  memberRule({
    id: 'form-count-zero',
    level: 'error',
    title: 'Line 20 is zero',
    source: SOURCE.businessRules,
    irsRules: ['1094C-028'],
    fix: 'Empty line 20 so that it counts the forms, or enter the number filed for this EIN from everywhere.',
    check: ({ formCount }) => findingIf(formCount === 0, 'memberFormCount', 'Line 20 is typed over with 0.'),
  }),
  memberRule({
    id: 'form-count-low',
    level: 'advice',
    title: 'Line 20 is below the number of forms',
    source: SOURCE.form1094C,
    fix: 'Empty line 20 so that it counts the forms.',
    check: ({ formCount }, { computed: { forms } }) =>
      findingIf(
        formCount > 0 && formCount < forms.length,
        'memberFormCount',
        `Line 20 is typed over with ${formatCount(formCount)}, but there are ${formatCount(forms.length)} forms.`,
      ),
  }),
  memberRule({
    id: 'group-months-missing',
    level: 'error',
    title: 'In a group, but in no month',
    source: SOURCE.businessRules,
    irsRules: ['1094C-052-01', '1094C-054-01'],
    fix: 'Check the months of membership in Part III column (d), or answer No on line 21.',
    check: ({ aggregatedGroup, groupMonths }, { months }) =>
      findingIf(
        aggregatedGroup && months.length > 0 && !groupMonths.includes(true),
        'groupMonths',
        'Line 21 is Yes, but column (d) is checked in no month.',
      ),
  }),
  memberRule({
    id: 'group-members-missing',
    level: 'error',
    title: 'In a group with no other members',
    source: SOURCE.businessRules,
    irsRules: ['1094C-060-02'],
    fix: 'List the other members in Part IV, or answer No on line 21.',
    check: ({ aggregatedGroup, otherMembers }) =>
      findingIf(
        aggregatedGroup && otherMembers.length === 0,
        'aggregatedGroup',
        'Line 21 is Yes, but Part IV lists no other member.',
      ),
  }),
  memberRule({
    id: 'group-not-declared',
    level: 'advice',
    title: 'Group details, but line 21 is No',
    source: SOURCE.businessRules,
    irsRules: ['1094C-032-01', '1094C-033-01'],
    fix: 'Answer Yes on line 21, or uncheck column (d) and set the members to Omit.',
    check: ({ aggregatedGroup }, { file }) =>
      findingIf(
        !aggregatedGroup &&
          (file.employer.groupMonths.includes(true) ||
            file.groupMembers.some(({ status }) => status !== 'O')),
        'aggregatedGroup',
        'Line 21 is No, so the group months and members that were entered are left out.',
      ),
  }),
  memberRule({
    id: 'group-member-doubtful',
    level: 'advice',
    title: 'Part IV needs a look',
    source: SOURCE.form1094C,
    irsRules: ['1094C-079-01'],
    fix: `List only the other members, each with its own EIN. Keep the ${PART_FOUR_ROWS} with the most full-time employees.`,
    check: ({ otherMembers }, { file }) => [
      ...otherMembers.flatMap(({ name, ein }) =>
        findingIf(
          ein === file.employer.ein || isFiller(ein),
          'aggregatedGroup',
          `${name} is listed with ${ein === file.employer.ein ? 'the employer’s own' : 'a filler for its'} EIN.`,
        ),
      ),
      ...findingIf(
        otherMembers.length > PART_FOUR_ROWS,
        'aggregatedGroup',
        `Part IV has room for ${PART_FOUR_ROWS} members, and ${otherMembers.length} are listed.`,
      ),
    ],
  }),
  memberRule({
    id: 'offer-method-with-no',
    level: 'error',
    title: 'The 98% Offer Method with No all year',
    source: SOURCE.businessRules,
    irsRules: ['1094C-066-01'],
    fix: 'Uncheck the 98% Offer Method, or correct Part III column (a).',
    check: ({ ninetyEightPercentMethod, offerIndicators }, { months }) =>
      findingIf(
        ninetyEightPercentMethod &&
          months.includes(12) &&
          offerIndicators.every((answer) => answer === false),
        'ninetyEightPercentMethod',
        'The 98% Offer Method is checked, but column (a) is No for all twelve months.',
      ),
  }),
  memberRule({
    id: 'qualifying-offer-unused',
    level: 'advice',
    title: 'The Qualifying Offer Method with no 1A',
    source: SOURCE.reportingRegulation,
    fix: 'Uncheck the Qualifying Offer Method, or use 1A for the employees who had a qualifying offer.',
    check: ({ qualifyingOfferMethod }, { computed, months }) =>
      findingIf(
        qualifyingOfferMethod &&
          months.length > 0 &&
          !computed.forms.some((form) => form.formType === 'C' && form.offers.includes('1A')),
        'qualifyingOfferMethod',
        'The Qualifying Offer Method is checked, but no form has code 1A.',
      ),
  }),
];
