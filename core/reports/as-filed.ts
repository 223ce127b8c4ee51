import { formatDate } from '../model/values/dates.ts';
import { formatMonthLines } from '../model/aca-file/employee.ts';
import { formatMonths, inMonth, MONTHS, monthsWhere, type Month } from '../model/values/months.ts';
import { listName } from '../model/values/names.ts';
import { yesOrNo } from '../model/values/text.ts';
import { eachMonth, type Irs1095 } from '../returns/irs-return.ts';
import { formOf, type FiledForm } from '../workflow/filing/filed.ts';
import type { Sent } from '../workflow/filing/sent.ts';
import type { Cell } from './report.ts';

/** Months that read the same are listed together. */
function overTheYear(show: (month: Month) => string): string {
  return [...Map.groupBy(MONTHS, show)]
    .map(([text, months]) => `${formatMonths(months)}: ${text}`)
    .join('; ');
}

function describeForm(form: Irs1095): string {
  const covered = form.covered.map(
    ({ name, months }) => `${listName(name)} ${formatMonths(monthsWhere(eachMonth(months), Boolean))}`,
  );
  const codes =
    form.formType === 'C' &&
    overTheYear((month) =>
      formatMonthLines({
        offer: inMonth(eachMonth(form.offers), month),
        amount: inMonth(eachMonth(form.amounts), month),
        safeHarbor: inMonth(eachMonth(form.safeHarbors), month),
        zip: inMonth(eachMonth(form.zips), month),
      }),
    );
  return [codes, covered.length > 0 && `Covered: ${covered.join('; ')}`].filter(Boolean).join('. ');
}

function rowOf({ transmission }: Sent, isCorrection: boolean, text: string): Cell[] {
  const receipt = transmission.receipt ? `receipt ${transmission.receipt}` : 'no receipt recorded';
  return [
    isCorrection ? 'As corrected' : 'As filed',
    text,
    `E-file written ${formatDate(transmission.writtenOn)}, ${receipt}`,
  ];
}

/** One version of a 1095, from the copy that was frozen when it was written. */
export function filedFormRow(filed: FiledForm): Cell[] {
  return rowOf(filed.sent, filed.corrects !== null, describeForm(formOf(filed)));
}

/** Part III of each version of the authoritative 1094-C. */
export function filedTransmittalRows(sent: readonly Sent[]): Cell[][] {
  return sent.flatMap((one) => {
    const { member } = one.transmittal;
    if (!member) return [];
    const offered = overTheYear((month) => {
      const answer = inMonth(member.offerIndicators, month);
      return answer === null ? 'empty' : yesOrNo(answer);
    });
    const counts = overTheYear((month) => String(inMonth(member.fullTimeCounts, month) ?? 'empty'));
    const text = `Form 1094-C, Part III. Column (a), coverage offered: ${offered}. Column (b), full-time employees: ${counts}`;
    return [rowOf(one, one.correctsId !== null, text)];
  });
}
