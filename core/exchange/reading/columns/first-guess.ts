import { shareOfShape, type Column } from './column.ts';
import type { Shape } from './shapes.ts';
import { fits } from './terms.ts';

type Rule = readonly [meaning: Column['meaning'], shape: Shape, heading?: string];

const NOT_HOME = '!work|employer|aside|place|birth';
const NOT_A_NAME = '!plan|group|employer|job|coverage|medical|earning|pay|tier|type|status';
const NOT_A_PERSON =
  '!group|plan|job|check|employer|type|status|sequence|earning|pay|tier|relationship|coverage|hours';
const COVERAGE = 'coverage|covered|enrollment|plan|medical|cobra';
const END = 'end|termination|separation';
const PERSON = 'employee|member|subscriber|dependent|spouse|payroll';

/** The first rule that fits both the heading and the values decides. One without a heading goes by the values alone. */
const RULES: readonly Rule[] = [
  ['ssn', 'plainSsn'],
  ['ein', 'plainEin', 'employee'],
  ['ein', 'plainEin'],
  ['ein', 'nineDigits', 'ein !ssn'],
  ['ein', 'nineDigits', 'employer tax|ssn'],
  ['ein', 'nineDigits', 'federal number !employee'],
  ['ssn', 'ssn', 'ssn !wages|amount|pay|past|cost|federal|hours'],
  ['ssn', 'nineDigits', 'tax number'],
  ['ssn', 'ssn', 'last 4|four !aside'],
  ['code', 'any', 'line 14|15|16|17 !address|state'],
  ['code', 'formCode', '!place|group|plan|aside|apartment|address|type|job'],
  ['wages', 'number', 'line 1 !address'],
  ['wages', 'number', 'w 2 !salary|ssn|state|aside|line|year|number'],
  ['wages', 'number', 'federal wages|gross|pay|earning !ssn|state|aside|tax'],

  ['cityLine', 'cityLine', `city|address|csz|zip ${NOT_HOME}`],
  ['zip', 'code', `zip ${NOT_HOME} !4|ext|extension|plus|city`],
  ['zip', 'zip', `zip ${NOT_HOME}`],
  ['city', 'any', `city ${NOT_HOME} !address`],
  ['city', 'words', `city ${NOT_HOME}`],
  ['state', 'state', `state ${NOT_HOME} !tax`],
  ['country', 'words', `country ${NOT_HOME}`],
  ['street2', 'any', `address 2|two ${NOT_HOME} !1`],
  ['street2', 'any', `apartment ${NOT_HOME} !type|pay|group|code|rate|business|bargaining|frequency`],
  ['street', 'street', `address ${NOT_HOME}`],
  ['street', 'any', `address 1 ${NOT_HOME}`],
  ['street', 'any', `address name ${NOT_HOME} !employee|first|last`],
  ['houseNumber', 'id', `address number ${NOT_HOME}`],
  ['suffix', 'suffix', '!aside|job|group|type|tier|place'],

  ['ignore', 'any', 'aside|past'],
  ['ignore', 'any', 'dental !medical'],
  ['ignore', 'any', 'plan year start|end|date'],
  ['ignore', 'words', 'plan retiree|leave !medical|coverage'],
  ['ignore', 'any', 'last check|pay !day|name'],
  ['ignore', 'any', 'hire eligible'],
  ['ignore', 'number', 'cost'],
  ['ignore', 'id', 'work pay !rate|hours|date'],

  ['birthDate', 'date', 'birth'],
  ['ignore', 'punch', `out|end !${COVERAGE}|effective|status|period|employment`],
  ['workDate', 'punch', `in|start|work !${COVERAGE}|effective|status|period|employment`],
  ['period', 'dateRange', `period|pay|week|date|check|${COVERAGE}`],
  ['termination', 'date', `employment|hire|job|work ${END} !${COVERAGE}|period|week`],
  ['serviceDate', 'date', `service|job date|start|hire !${END}|status`],
  ['hire', 'date', `hire !${COVERAGE}|status|type|code`],
  ['hire', 'date', `employment|employee start !status|${COVERAGE}`],
  ['hire', 'date', `work start !period|week|time|${COVERAGE}`],
  ['hire', 'date', `employment effective|date !status`],
  ['month', 'month', `month ${COVERAGE} !start|effective|first|last|${END}|total|all`],
  ['coverageEnd', 'date', `${COVERAGE} ${END}|last`],
  ['coverageStart', 'date', `${COVERAGE} start|effective|first !original`],
  ['coverageEnd', 'date', `eligible ${END}`],
  ['eligible', 'plainDate', 'eligible'],
  ['coverageStart', 'plainDate', `${COVERAGE} !month`],
  ['periodEnd', 'date', 'period|week|pay|payroll|check end'],
  ['periodStart', 'date', 'period|week|pay|payroll|check start'],
  ['statusEnd', 'date', 'status end'],
  ['termination', 'date', 'separation !check|code|type|status'],
  ['lastDay', 'date', 'last day|work|date !name'],
  ['end', 'date', 'termination !code|type|status'],
  ['end', 'date', 'end'],
  ['changeDate', 'plainDate', 'status|event'],
  ['hire', 'date', 'first day|work !name'],
  ['start', 'date', 'start|effective !original'],
  ['start', 'date', 'start|effective'],
  ['checkDate', 'date', 'check|pay|payroll date|day !rate|salary'],
  ['month', 'month', 'month !pay|salary|rate|hours|amount|all|total|covered|number'],
  ['month', 'namedMonth', '!name|first|last|middle|code|number'],
  ['periodEnd', 'plainDate', 'period|week'],
  ['workDate', 'plainDate', 'work|day'],
  ['year', 'year', 'year !birth|hire'],
  ['date', 'date', 'date'],

  ['fte', 'number', 'fte !rate|salary|pay|hourly|wages'],
  ['fte', 'number', 'percent full|time|employment|hire|job|work'],
  ['hourlyRate', 'rate', 'hourly !hours|salary'],
  ['hourlyRate', 'rate', 'hours rate|wages !salary'],
  ['hourlyRate', 'rate', 'hours pay frequency !period'],
  ['usualHours', 'number', 'hours usual|week|frequency|day|biweekly'],
  ['usualHours', 'number', 'usual week !pay|rate|salary|day'],
  ['hours', 'number', 'hours !code|type'],
  ['annualPay', 'rate', 'year salary|pay|rate|wages|amount|gross|earning'],
  ['checkNumber', 'any', 'check number'],
  ['grossPay', 'number', 'gross'],
  ['grossPay', 'number', 'earning period|total'],
  ['payRate', 'rate', 'rate|salary !code|type|number|group|status'],
  ['payRate', 'rate', 'pay|wages !code|type|number|group|status|frequency|period'],
  ['payRate', 'rate', 'pay period|check !number|code'],

  ['ignore', 'any', 'employer'],
  ['fullName', 'numberedName', `name|${PERSON} ${NOT_A_NAME} !place|address`],
  ['fullName', 'wholeName', 'first last'],
  ['first', 'words', 'first !preferred'],
  ['last', 'words', 'last'],
  ['middle', 'words', 'middle'],
  ['suffix', 'any', 'suffix name|employee'],
  ['suffix', 'words', 'suffix'],
  ['first', 'words', 'first'],
  ['fullName', 'wholeName', `name ${NOT_A_NAME} !place|preferred`],
  ['fullName', 'listName', `${PERSON} ${NOT_A_NAME}`],
  ['fullName', 'spokenName', `${PERSON} ${NOT_A_NAME}`],

  ['employeeNumber', 'any', `employee number ${NOT_A_PERSON} !place`],
  ['employeeNumber', 'id', `employee|payroll ${NOT_A_PERSON} !place`],
  ['contract', 'id', `contract|subscriber ${NOT_A_PERSON}`],
  ['contract', 'id', `member ${NOT_A_PERSON}`],
  ['plan', 'any', 'plan name|description !type|tier|status|group|start'],
  ['plan', 'any', 'plan !type|tier|status|group|start'],

  ['date', 'plainDate', '!number|code|group|place'],
  ['street', 'street', `!group|plan|type|job|description|coverage|medical ${NOT_HOME}`],
  ['cityLine', 'cityLine', '!place'],
  ['fullName', 'listName', `${NOT_A_NAME} !place`],
  ['fullName', 'spokenName', `${NOT_A_NAME} !place`],
  ['first', 'givenName', `${NOT_A_NAME} !place`],
  ['id', 'id', '!place|group|plan|type|status|earning|tier|relationship|amount|pay|total'],
];

/** No list has everybody's name, and a column of dates with slips in it is still one. */
const LEAST_SHARE: Partial<Record<Shape, number>> = { givenName: 0.35, spokenName: 0.35, date: 0.3 };

/** The rules with these shapes have vague headings, so an empty column does not fit them. */
const NEED_VALUES: readonly Shape[] = [
  'plainDate',
  'punch',
  'dateRange',
  'listName',
  'numberedName',
  'spokenName',
  'cityLine',
];

/** What a column seems to be from its own heading and values. */
export function firstGuess(column: Column): Pick<Column, 'meaning' | 'rank'> {
  const shares = new Map<Shape, number | undefined>();
  const rank = RULES.findIndex(([, shape, heading = '']) => {
    if (!fits(column.terms, heading)) return false;
    if (!shares.has(shape)) shares.set(shape, shareOfShape(column, shape));
    const [share, isByHeading] = [shares.get(shape), /(?:^| )[^! ]/.test(heading)];
    if (share === undefined) return isByHeading && !NEED_VALUES.includes(shape);
    return share >= (LEAST_SHARE[shape] ?? (isByHeading ? 0.5 : 0.8));
  });
  return { meaning: RULES[rank]?.[0] ?? 'unknown', rank: rank < 0 ? RULES.length : rank };
}
