import { keysOf } from '../model/keys.ts';
import { formatDate } from '../model/values/dates.ts';
import type { Employer } from '../model/aca-file/employer.ts';
import { BUILT_IN_FIGURES, FIGURES, figuresWith, formatFigure, type Figure } from '../model/facts/figures.ts';
import { formatSsn, maskSsn, type Ssn } from '../model/values/identifiers.ts';
import { formatDollars } from '../model/values/money.ts';
import { formatMonths, shortMonthName } from '../model/values/months.ts';
import { EXPECTED_STATUSES, PAY_TYPES } from '../model/facts/roster.ts';
import { FACT_KINDS } from '../exchange/facts/index.ts';
import { showFact, type FactKind, type Owner } from '../exchange/facts/fact-kind.ts';
import { findWorker } from '../store/queries/roster.ts';
import type { Store } from '../store/store.ts';
import { figureOverrides } from '../store/tables/determinations.ts';
import { employments } from '../store/tables/roster.ts';
import type { Reading } from '../workflow/derive/ale.ts';
import type { Explanation, MonthExplanation } from '../workflow/derive/explain.ts';
import type { FiledForm } from '../workflow/filing/filed.ts';
import type { Sent } from '../workflow/filing/sent.ts';
import { aleReport } from './ale-report.ts';
import { filedFormRow, filedTransmittalRows } from './as-filed.ts';
import { exposureReport, OFFER_TEST } from './exposure-report.ts';
import { column, type Cell, type ReportGroup, type ReportTable } from './report.ts';

/** The figures that bear on a tax year: its own, those of the year before and the next, with overrides. */
export function figuresAround(store: Store, taxYear: number): (Figure & { isOwn: boolean })[] {
  const overrides: readonly Figure[] = store.all(figureOverrides);
  const figureOf = figuresWith(overrides);
  const names = keysOf(FIGURES);
  return [taxYear - 1, taxYear, taxYear + 1]
    .flatMap((year) => names.flatMap((name) => figureOf(name, year) ?? []))
    .map((figure) => ({ ...figure, isOwn: !BUILT_IN_FIGURES.includes(figure) }));
}

function factRows(store: Store, scope: FactKind['scope'], owner: Owner): Cell[][] {
  return FACT_KINDS.filter((kind) => kind.scope === scope).flatMap((kind) =>
    kind.list(store, owner).map((row) => {
      const parts = Object.entries(showFact(kind, row)).filter(([, text]) => text !== '');
      return [
        kind.title,
        parts.map(([key, text]) => `${kind.fields[key]?.heading}: ${text}`).join('; '),
        null,
      ];
    }),
  );
}

const COLUMNS = [column('About', 20), column('What the records show', 104), column('Source', 36)];

/** The pack is written to be shown to the IRS, so it has the 95% test without the estimate of what is owed. */
function offerTest(table: ReportTable): ReportTable {
  const kept = table.columns.findIndex(({ key }) => key === 'test') + 1;
  const groups = table.groups.map(({ values, rows }) => ({
    values,
    rows: rows.map((row) => row.slice(0, kept)),
  }));
  return { ...table, title: `The 95% test: ${OFFER_TEST}`, columns: table.columns.slice(0, kept), groups };
}

/** What holds for the whole employer: what it filed, its status, its plans and policies, the figures and the 95% test. */
export function employerTables(reading: Reading, employer: Employer, sent: readonly Sent[]): ReportTable[] {
  const { store } = reading;
  const figures = figuresAround(store, employer.taxYear).filter(
    ({ year, name }) => year <= employer.taxYear && !name.startsWith('penalty'),
  );
  const rows = [
    ...factRows(store, 'employer', { ein: employer.ein }),
    ...figures.map((figure) => [
      `Figure for ${figure.year}`,
      `${FIGURES[figure.name]}: ${formatFigure(figure)}`,
      figure.source,
    ]),
  ];
  const filed = filedTransmittalRows(sent);
  return [
    {
      key: 'filed',
      title: 'The transmittal as filed',
      groupColumns: [],
      columns: COLUMNS,
      groups: filed.length > 0 ? [{ values: [], rows: filed }] : [],
      empty: 'No authoritative Form 1094-C was e-filed from here.',
    },
    ...aleReport(reading, [employer], employer.taxYear).tables.map((table) =>
      table.key === 'status' ? { ...table, title: 'Large employer status' } : table,
    ),
    ...exposureReport(reading, [employer], employer.taxYear, false).tables.slice(0, 1).map(offerTest),
    {
      key: 'facts',
      title: 'Plans, policies and figures',
      groupColumns: [],
      columns: COLUMNS,
      groups: [{ values: [], rows }],
      empty: '',
    },
  ];
}

function monthText({ codes, onFile, reasons, missing }: MonthExplanation): string {
  const differs =
    onFile && `The form has ${onFile.codes || 'no codes'}${onFile.source ? ` (${onFile.source})` : ''}.`;
  return [codes && `${codes}.`, ...reasons.map(({ text }) => text), missing, differs]
    .filter(Boolean)
    .join(' ');
}

function explanationRows({ form, months }: Explanation): Cell[][] {
  const hours = months.flatMap((one) =>
    one.hours === null ? [] : [`${shortMonthName(one.month)} ${one.hours}`],
  );
  return [
    ...(hours.length > 0 ? [['Hours', hours.join('; '), null]] : []),
    ['Form', form, null],
    ...[...Map.groupBy(months, monthText)].map(([text, alike]) => [
      formatMonths(alike.map(({ month }) => month)),
      text,
      [...new Set(alike[0]?.reasons.map(({ source }) => source))].filter(Boolean).join('; '),
    ]),
  ];
}

function employmentRows(store: Store, { ein }: Employer, ssn: Ssn): Cell[][] {
  const worker = findWorker(store, ein, ssn);
  return (worker ? store.all(employments, { workerId: worker.id }) : []).map((period) => {
    const { hireDate, terminationDate, expectedStatus, payType, payRate, workState, group } = period;
    const parts = [
      `Hired ${formatDate(hireDate)}`,
      terminationDate && `last day ${formatDate(terminationDate)}`,
      expectedStatus && EXPECTED_STATUSES[expectedStatus],
      payType && PAY_TYPES[payType],
      payRate !== null && formatDollars(payRate),
      workState,
      group,
    ];
    return ['Employment', parts.filter(Boolean).join('; '), null];
  });
}

export interface AuditedPerson {
  name: string;
  ssn: Ssn | null;
  /** Where the person's form stands with the IRS. */
  filing: string;
  /** Each version that was e-filed, oldest first. */
  filed: readonly FiledForm[];
  explanation: Explanation | null;
}

export function peopleTable(
  store: Store,
  employer: Employer,
  people: readonly AuditedPerson[],
  fullSsn: boolean,
): ReportTable {
  const groups = people.map(({ name, ssn, filing, filed, explanation }): ReportGroup => ({
    values: [name, ssn && (fullSsn ? formatSsn : maskSsn)(ssn), filing],
    rows: [
      ...filed.map(filedFormRow),
      ...(ssn
        ? [...employmentRows(store, employer, ssn), ...factRows(store, 'person', { ein: employer.ein, ssn })]
        : []),
      ...(explanation
        ? explanationRows(explanation)
        : [['Form', 'Not on the payroll roster, so the codes rest on no facts here.', null]]),
    ],
  }));
  const groupColumns = [column('Name'), column('SSN'), column('Filing')];
  return {
    key: 'people',
    title: 'Facts and explanations',
    groupColumns,
    columns: COLUMNS,
    groups,
    empty: 'Nobody gets a form.',
  };
}
