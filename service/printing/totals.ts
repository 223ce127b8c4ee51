import { OFFER_CODES } from '../../core/model/aca-file/codes.ts';
import { formatDate, type CalendarDate } from '../../core/model/values/dates.ts';
import { employerLabel } from '../../core/model/aca-file/employer.ts';
import { COPIES, PRINT_LAYOUTS, PRINT_ORDERS, type PrintOrder } from '../../core/model/outputs/printing.ts';
import { countOf } from '../../core/model/values/text.ts';
import { sumOf } from '../../core/model/values/sums.ts';
import type { Form1095 } from '../../core/returns/return.ts';
import type { RunPlan } from '../../core/workflow/printing/plan.ts';
import type { BatchTally } from '../../forms/pdf/batch.ts';
import type { PaperOptions } from '../../forms/pdf/packet.ts';
import type { Totals } from '../../forms/pdf/totals.ts';

type Section = Totals['sections'][number];

interface RunFacts {
  runId: number | null;
  today: CalendarDate;
  order: PrintOrder;
  perPerson: boolean;
}

function offerSection(forms: readonly Form1095[]): Section[] {
  const counts = new Map<string | null, number>();
  for (const form of forms)
    for (const code of new Set(form.formType === 'C' ? form.offers : []))
      counts.set(code, (counts.get(code) ?? 0) + 1);
  const rows = Object.entries(OFFER_CODES).flatMap(([code, { meaning }]): Section['rows'] =>
    counts.has(code) ? [[`${code}  ${meaning}`, counts.get(code) ?? 0]] : [],
  );
  return rows.length > 0 ? [{ heading: 'Forms that have each line 14 code in some month', rows }] : [];
}

export function totalsOf(plan: RunPlan, tally: BatchTally, options: PaperOptions, facts: RunFacts): Totals {
  const { employer, computed, copies, isDraft } = plan;
  const forms = copies.map(({ statement }) => statement.form);
  const run: Section['rows'] = [
    ['Printed on', formatDate(facts.today)],
    ['Who', plan.scope],
    ['Sorted by', PRINT_ORDERS[facts.order]],
    ['Layout', `${PRINT_LAYOUTS[options.layout]}, ${options.duplex ? 'two' : 'one'}-sided`],
    ['Copy', `${COPIES[options.copy]}, SSNs ${options.fullSsn ? 'in full' : 'masked'}`],
  ];
  if (facts.runId !== null) run.unshift(['Run number, for the furnishing log', String(facts.runId)]);
  const counts: Section['rows'] = [
    [`Forms 1095-${employer.formType} printed`, forms.length],
    ['Marked CORRECTED', copies.filter(({ mark }) => mark !== 'none').length],
    ['Covered individuals', sumOf(forms, ({ covered }) => covered.length)],
    ['Further pages of covered individuals', tally.extraSheets],
    ['Pages', tally.pageCount],
    ['Sheets of paper', tally.pageCount / (options.duplex ? 2 : 1)],
    [`Forms 1095-${employer.formType} that the employer has in all`, computed.forms.length],
    ['People on file who get no form', computed.withoutForm.length],
  ];
  return {
    title: `Totals: Forms 1095-${employer.formType} for ${employer.taxYear}`,
    subtitle: employerLabel(employer),
    isDraft,
    notes: isDraft ? [`DRAFT: ${countOf(plan.blockingCount, 'blocking exception')} to clear.`] : [],
    sections: [
      { heading: 'This run', rows: run },
      { heading: 'Counts', rows: counts },
      ...offerSection(forms),
    ],
    volumes: facts.perPerson ? [] : tally.volumes,
  };
}
