import { addressLines } from '../../../core/model/values/address.ts';
import { formatDate } from '../../../core/model/values/dates.ts';
import { formatPlanStartMonth } from '../../../core/model/aca-file/employer.ts';
import { formatSsn, maskSsn, type Ssn } from '../../../core/model/values/identifiers.ts';
import { formatAmount } from '../../../core/model/values/money.ts';
import { fullName } from '../../../core/model/values/names.ts';
import { COPIES, type Copy, type CorrectedMark } from '../../../core/model/outputs/printing.ts';
import type { CoveredLine, Filer, Form1095, Form1095B, Form1095C } from '../../../core/returns/return.ts';
import type { Statement } from '../../../core/returns/statement.ts';
import type { Sheet, Template } from '../sheet.ts';
import { FilledPage, type PageOptions } from './filled-page.ts';

export interface CopyOptions extends PageOptions {
  copy: Copy;
  fullSsn: boolean;
}

type ShowSsn = (ssn: Ssn) => string;

function fillPerson(page: FilledPage, form: Form1095, showSsn: ShowSsn): void {
  page.name('name', form.name);
  page.put('ssn', form.ssn && showSsn(form.ssn));
  if (form.formType === 'B') page.put('birthDate', form.birthDate && formatDate(form.birthDate));
}

function fillFrontC(page: FilledPage, form: Form1095C, filer: Filer): void {
  page.business('filer', filer);
  page.put('filer.phone', filer.contact.phone);
  page.put('age', form.age === null ? null : String(form.age));
  page.put('planStartMonth', form.planStartMonth === null ? null : formatPlanStartMonth(form.planStartMonth));
  page.months('offer', form.offers, String);
  page.months('amount', form.amounts, formatAmount);
  page.months('safeHarbor', form.safeHarbors, String);
  page.months('zip', form.zips, String);
}

function fillFrontB(page: FilledPage, form: Form1095B): void {
  page.put('originCode', form.originCode);
  if (form.sponsor) page.business('sponsor', form.sponsor);
  page.business('issuer', form.issuer);
  page.put('issuer.phone', form.issuer.phone);
}

function fillCovered(page: FilledPage, people: readonly CoveredLine[], showSsn: ShowSsn): void {
  if (page.has('selfInsured')) page.tick('selfInsured', people.length > 0);
  for (const [row, { name, ssn, birthDate, months }] of people.entries()) {
    page.name(`row${row}.name`, name);
    page.put(`row${row}.ssn`, ssn && showSsn(ssn));
    page.put(`row${row}.birthDate`, birthDate && formatDate(birthDate));
    page.tickMonths(`row${row}.month`, months);
  }
}

/** The front of one person's form, then as many continuation sheets as the covered individuals need. */
export function fill1095(
  template: Template,
  { filer, form }: Statement,
  mark: CorrectedMark,
  options: CopyOptions,
): [FilledPage, ...FilledPage[]] {
  const [frontSheet, continuation] = template.sheets as [Sheet, Sheet];
  const showSsn = options.fullSsn ? formatSsn : maskSsn;
  const notes = [];
  if (mark === 'word') notes.push('CORRECTED');
  if (options.copy === 'employer') notes.push(COPIES.employer);

  const front = new FilledPage(frontSheet, options, notes);
  if (front.has('envelope.to')) {
    front.lines('envelope.from', [filer.name, ...addressLines(filer.address)], 9);
    front.lines('envelope.to', [fullName(form.name), ...addressLines(form.address)], 11);
  }
  front.tick('corrected', mark === 'box');
  fillPerson(front, form, showSsn);
  front.address('home', form.address);
  if (form.formType === 'C') fillFrontC(front, form, filer);
  else fillFrontB(front, form);
  fillCovered(front, form.covered.slice(0, frontSheet.rowCount), showSsn);

  const pages: [FilledPage, ...FilledPage[]] = [front];
  for (let at = frontSheet.rowCount; at < form.covered.length; at += continuation.rowCount) {
    const page = new FilledPage(continuation, options, notes);
    if (page.has('name')) fillPerson(page, form, showSsn);
    // The 1095-C's own sheet names nobody, and a mail room must be able to tell whose it is.
    else if (options.copy !== 'irs')
      page.put('owner', `${at > 0 ? 'Continuation Sheet' : 'Part III'} for ${fullName(form.name)}`);
    fillCovered(page, form.covered.slice(at, at + continuation.rowCount), showSsn);
    pages.push(page);
  }
  return pages;
}
