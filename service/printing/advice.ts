import type { Copy, PrintLayout } from '../../core/model/outputs/printing.ts';
import { taxYear } from '../../core/model/tax-years.ts';
import { countOf } from '../../core/model/values/text.ts';
import type { RunPlan } from '../../core/workflow/printing/plan.ts';

export function draftWarning({ employer, blockingCount, isDraft }: RunPlan): string[] {
  if (blockingCount === 0) return [];
  const outcome = isDraft
    ? 'so its forms are marked DRAFT'
    : 'and its forms are printed without the draft mark';
  return [
    `${employer.name} has ${countOf(blockingCount, 'blocking exception')}, ${outcome}. The exceptions report lists them.`,
  ];
}

export function paperFilingWarning(
  { employer, computed, isEfiled }: RunPlan,
  { layout, copy }: { layout: PrintLayout; copy: Copy },
): string[] {
  if (layout !== 'irs-blank') return [];
  const { mustEfileFrom } = taxYear(employer.taxYear);
  const counting = mustEfileFrom === 10 ? ', counting Forms W-2 and 1099 too,' : '';
  const rule = `A filer with ${mustEfileFrom} or more returns${counting} must e-file.`;
  const verdict =
    computed.forms.length >= mustEfileFrom
      ? ` ${employer.name} has ${countOf(computed.forms.length, 'form')}, so the IRS will not take them on paper without a waiver.`
      : '';
  const warnings = [rule + verdict];
  if (copy !== 'irs') warnings.push('These are not IRS copies. Choose the IRS copy for paper filing.');
  else if (isEfiled)
    warnings.push(
      `${employer.name} has e-filed for ${employer.taxYear}. Do not file the same forms again on paper.`,
    );
  return warnings;
}
