import type { AcaFile } from '../model/aca-file/aca-file.ts';
import { formatAddress } from '../model/values/address.ts';
import { ORIGIN_CODES } from '../model/aca-file/codes.ts';
import { contactName } from '../model/values/contact.ts';
import { formatPlanStartMonth, type Employer, type PlanStartMonth } from '../model/aca-file/employer.ts';
import { formatEin, type Ein } from '../model/values/identifiers.ts';
import { mapMonths } from '../model/values/months.ts';
import { Refusal } from '../model/refusal.ts';
import { REPORT_TYPES, type ReportType } from '../model/outputs/report-choices.ts';
import { formatYesNo } from '../model/values/text.ts';
import { computeReturn } from '../returns/compute.ts';
import type { AcaReturn, MemberInformation, ReturnC } from '../returns/return.ts';
import { employersFor, readAcaFile } from '../store/queries/aca-file.ts';
import type { Store } from '../store/store.ts';
import { employers } from '../store/tables/aca-file.ts';
import {
  column,
  EMPLOYER_COLUMNS,
  employerValues,
  monthColumns,
  yearCells,
  type Cell,
  type Report,
  type ReportColumn,
} from './report.ts';

/** The range runs from `taxYear` and `fromEin` through `toYear` and `toEin`, by year and then EIN. */
interface EmployerCriteria {
  taxYear: number;
  ein?: Ein | undefined;
  fromEin?: Ein | undefined;
  toYear?: number | undefined;
  toEin?: Ein | undefined;
  type: ReportType;
}

const planStart = (month: PlanStartMonth | null): Cell =>
  month === null ? null : formatPlanStartMonth(month);

function governmentRows({ governmentEntity: entity }: ReturnC): Cell[][] {
  if (!entity) return [['9', 'Designated government entity', 'None']];
  return [
    ['9', 'Designated government entity', entity.name],
    ['10', 'Its EIN', entity.ein && formatEin(entity.ein)],
    ['11–14', 'Its address', formatAddress(entity.address)],
    ['15', 'Its contact', contactName(entity.contact)],
    ['16', 'Its phone', entity.contact.phone],
  ];
}

function partTwoRows(member: MemberInformation): Cell[][] {
  return [
    ['20', 'Forms 1095-C filed for this member in all', member.formCount],
    ['21', 'Member of an aggregated ALE group', formatYesNo(member.aggregatedGroup)],
    ['22A', 'Qualifying Offer Method', formatYesNo(member.qualifyingOfferMethod)],
    ['22D', '98% Offer Method', formatYesNo(member.ninetyEightPercentMethod)],
  ];
}

function transmittalRows({ employer }: AcaFile, computed: AcaReturn): Cell[][] {
  const { address, contact, originCode } = employer;
  if (computed.formType === 'B') {
    return [
      ['3', 'Contact', contactName(contact)],
      ['4', 'Phone', contact.phone],
      ['5–8', 'Address', formatAddress(address)],
      ['9', 'Forms 1095-B with this transmittal', computed.forms.length],
      [null, 'Origin of coverage', originCode && `${originCode}: ${ORIGIN_CODES[originCode]}`],
    ];
  }
  return [
    ['3–6', 'Address', formatAddress(address)],
    ['7', 'Contact', contactName(contact)],
    ['8', 'Phone', contact.phone],
    ...governmentRows(computed),
    ['18', 'Forms 1095-C with this transmittal', computed.forms.length],
    ['19', 'Authoritative transmittal', formatYesNo(computed.member !== null)],
    ...(computed.member ? partTwoRows(computed.member) : []),
    [null, 'Plan start month', planStart(employer.planStartMonth)],
  ];
}

function partThreeRows(member: MemberInformation): Cell[][] {
  const answers = mapMonths(member.offerIndicators, (answer) =>
    answer === null ? null : formatYesNo(answer),
  );
  return [
    ['(a) Coverage offered', ...yearCells(answers)],
    ['(b) Full-time employees', ...yearCells(member.fullTimeCounts)],
    ['(c) Total employees', ...yearCells(member.totalCounts)],
    [
      '(d) In the aggregated group',
      ...yearCells(mapMonths(member.groupMonths, (ticked) => (ticked ? 'X' : null))),
    ],
  ];
}

interface Section {
  key: string;
  title: string;
  columns: ReportColumn[];
  rows(file: AcaFile, computed: AcaReturn, member: MemberInformation | null): Cell[][];
}

const DETAIL: readonly Section[] = [
  {
    key: 'transmittals',
    title: 'Form 1094',
    columns: [column('Line', 7), column('Item', 42), column('Value', 90)],
    rows: transmittalRows,
  },
  {
    key: 'months',
    title: 'Form 1094-C, Part III',
    columns: [column('Column', 30), column('All 12', 7, 'right'), ...monthColumns()],
    rows: (_, __, member) => (member ? partThreeRows(member) : []),
  },
  {
    key: 'groupMembers',
    title: 'Form 1094-C, Part IV',
    columns: [column('Member', 50), column('Member EIN', 90)],
    rows: (_, __, member) => member?.otherMembers.map(({ name, ein }) => [name, formatEin(ein)]) ?? [],
  },
  {
    key: 'providers',
    title: 'Coverage providers',
    columns: [
      column('Code', 6),
      column('Provider', 32),
      column('Provider EIN', 13),
      column('Address', 45),
      column('Phone', 16),
      column('Origin', 7),
      column('Plan start', 10),
    ],
    rows: ({ providers }) =>
      providers.map(({ code, name, ein, address, phone, originCode, planStartMonth }) => [
        code,
        name,
        ein && formatEin(ein),
        formatAddress(address),
        phone,
        originCode,
        planStart(planStartMonth),
      ]),
  },
];

const SUMMARY: Section = {
  key: 'employers',
  title: 'Employers',
  columns: [
    column('Address', 55),
    column('Contact', 24),
    column('Phone', 16),
    column('Authoritative', 13, 'center'),
    column('In a group', 11, 'center'),
    column('Forms 1095', 11, 'right'),
  ],
  rows: ({ employer }, { formType, forms }, member) => [
    [
      formatAddress(employer.address),
      contactName(employer.contact),
      employer.contact.phone,
      formType === 'C' ? formatYesNo(member !== null) : null,
      member && formatYesNo(member.aggregatedGroup),
      forms.length,
    ],
  ],
};

function employersInRange(
  store: Store,
  { taxYear, ein, fromEin, toYear = taxYear, toEin }: EmployerCriteria,
): Employer[] {
  if (!fromEin && !toEin && toYear === taxYear) return employersFor(store, taxYear, ein);
  const [first, last] = [`${taxYear}${fromEin ?? '000000000'}`, `${toYear}${toEin ?? '999999999'}`];
  if (last < first)
    throw new Refusal('The range ends before it begins. Give the earlier year and EIN first.');
  return store.all(employers, { ein }).filter((one) => {
    const key = `${one.taxYear}${one.ein}`;
    return key >= first && key <= last;
  });
}

export function employerReport(store: Store, criteria: EmployerCriteria): Report {
  const { taxYear, fromEin, toYear, toEin, type } = criteria;
  const sections = type === 'detail' ? DETAIL : [SUMMARY];
  const byEmployer = employersInRange(store, criteria).map((employer) => {
    const file = readAcaFile(store, employer);
    const computed = computeReturn(file);
    const member = computed.formType === 'C' ? computed.member : null;
    const values = [...employerValues(employer), employer.taxYear, `1094-${employer.formType}`];
    return sections.map((section) => ({ values, rows: section.rows(file, computed, member) }));
  });
  const tables = sections.map(({ key, title, columns }, at) => ({
    key,
    title,
    groupColumns: [...EMPLOYER_COLUMNS, column('Tax year'), column('Form')],
    columns,
    groups: byEmployer.flatMap((groups) => groups[at] ?? []),
    empty: at === 0 ? 'No employer is in this range.' : 'None.',
  }));
  const range = [
    fromEin && `From EIN: ${formatEin(fromEin)}`,
    toYear && `Through year: ${toYear}`,
    toEin && `Through EIN: ${formatEin(toEin)}`,
  ].filter((part) => typeof part === 'string');
  return {
    name: 'employer',
    title: 'Employer report',
    taxYear,
    criteria: [REPORT_TYPES[type], ...range],
    tables,
  };
}
