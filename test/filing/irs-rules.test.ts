import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { expect, test, type TestContext } from 'vitest';
import { RULES } from '../../core/rules/checks/find-exceptions.ts';
import { TEST_TIN_RULES } from '../../core/rules/checks/test-tins.ts';
import { TRANSMITTER_CHECKS } from '../../core/rules/checks/transmitter-checks.ts';
import { IRS_ONLY, isRejecting, ruleStem } from '../../core/rules/irs-errors.ts';
import { sharedPath } from '../support/shared.ts';

/** Why the files cannot break each rule, by form and rule number. */
const IMPOSSIBLE: Record<string, Record<string, string>> = {
  'Ids are counted out as the file is written': {
    '1094B': '001',
    '1094C': '001',
    '1095B': '001',
    '1095C': '001',
    HEADER: '003',
  },
  'One tax year fills the namespace, every form and the manifest': {
    '1094B': '002 019',
    '1094C': '002 088 089',
    '1095B': '003 004 079',
    '1095C': '003 004 070',
    MANIFEST: '001 002',
  },
  'A TIN is written together with its type': {
    '1094B': '004 013',
    '1094C': '005 014 067 068 075 076',
    '1095B': '006 019 028 037 056 057 058 060',
    '1095C': '006 033 053 054',
  },
  'Counts, size and checksum are taken from the bytes written': {
    '1094B': '011 012',
    '1094C': '026 027',
    MANIFEST: '013 014 018 025',
  },
  'Parts II to IV are written exactly when the 1094-C is authoritative': {
    '1094C': '029 030 031 034 037 040 042 047 049 053 062 065',
  },
  'Part IV is computed only for an aggregated group': { '1094C': '032 033' },
  'A column goes on the yearly row or the monthly rows, never both': { '1094C': '043 044' },
  'The sponsor is the employer, with its name and EIN, and is always given for origin A': {
    '1095B': '017 020 073 074',
  },
  'The responsible individual is always a person': { '1095B': '078 091' },
  'An original lists only people with a covered month, and listing them checks the box': {
    Shared: '001 002 003 004 005 006',
    '1095C': '028 049',
  },
  'A correction is made from the one latest accepted version, in a transmission of its own kind': {
    '1094C': '069 070 071 072 086 095 097',
    '1095B': '062 063 064 077',
    '1095C': '055 056 057 063 064',
    MANIFEST: '005 006',
  },
  'A plain 1094-C is written only around at least one 1095-C': { '1094C': '087' },
  'A replacement is made from an open rejection, and names it in exactly one place': {
    '1094B': '014 015 016 017',
    '1094C': '082 083 084 085',
    MANIFEST: '007 011 021 022 023 024',
  },
  'The foreign indicator follows the address': { MANIFEST: '028' },
};

function irsRules(context: TestContext) {
  const csv = readFileSync(sharedPath(context, 'irs/rules/air-business-rules-ty2024.csv'), 'utf8');
  return Papa.parse<{ rule_id: string; severity: string }>(csv, { header: true, skipEmptyLines: true }).data;
}

const checked = new Set([
  ...[...RULES, ...TRANSMITTER_CHECKS].flatMap((rule) => rule.irsRules ?? []),
  ...TEST_TIN_RULES,
]);
const impossible = new Set(
  Object.values(IMPOSSIBLE).flatMap((byForm) =>
    Object.entries(byForm).flatMap(([form, numbers]) =>
      numbers.split(' ').map((number) => `${form}-${number}`),
    ),
  ),
);

test('every IRS business rule is checked, impossible, or for the IRS alone to decide', (context) => {
  const ids = [...new Set(irsRules(context).map((rule) => rule.rule_id))];
  expect(ids).toHaveLength(194);
  expect(
    ids.filter((id) => !checked.has(id) && !impossible.has(ruleStem(id)) && !IRS_ONLY.has(ruleStem(id))),
  ).toEqual([]);
  expect([...checked].filter((id) => !ids.includes(id))).toEqual([]);
  expect([...impossible].filter((stem) => !ids.map(ruleStem).includes(stem))).toEqual([]);
});

test('the rules that are taken to reject are those that the IRS rejects for', (context) => {
  expect(
    irsRules(context).filter((rule) => isRejecting(rule.rule_id) !== (rule.severity === 'Reject')),
  ).toEqual([]);
});
