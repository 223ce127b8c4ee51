import { contactName, type Contact } from '../../../core/model/values/contact.ts';
import { formatEin } from '../../../core/model/values/identifiers.ts';
import type { MemberInformation } from '../../../core/returns/return.ts';
import type { PrintedTransmittal } from '../../../core/returns/statement.ts';
import type { Sheet, Template } from '../sheet.ts';
import { FilledPage, type PageOptions } from './filled-page.ts';

function fillContact(page: FilledPage, owner: string, contact: Contact): void {
  page.put(`${owner}.contact`, contactName(contact));
  page.put(`${owner}.phone`, contact.phone);
}

function fillMember(first: FilledPage, monthly: FilledPage, member: MemberInformation): void {
  first.tick('authoritative', true);
  first.put('memberFormCount', String(member.formCount));
  first.tick(member.aggregatedGroup ? 'group.yes' : 'group.no', true);
  first.tick('qualifyingOffer', member.qualifyingOfferMethod);
  first.tick('ninetyEightPercent', member.ninetyEightPercentMethod);
  monthly.tickMonths('yes', member.offerIndicators, true);
  monthly.tickMonths('no', member.offerIndicators, false);
  monthly.months('fullTime', member.fullTimeCounts, String);
  monthly.months('total', member.totalCounts, String);
  monthly.tickMonths('group', member.groupMonths);
}

/** Part IV repeats when the group has more members than one page lists. */
function memberPages(
  sheet: Sheet,
  members: MemberInformation['otherMembers'],
  options: PageOptions,
): FilledPage[] {
  return Array.from({ length: Math.max(1, Math.ceil(members.length / sheet.rowCount)) }, (_, at) => {
    const page = new FilledPage(sheet, options);
    for (const [row, { name, ein }] of members
      .slice(at * sheet.rowCount, (at + 1) * sheet.rowCount)
      .entries()) {
      page.put(`row${row}.name`, name);
      page.put(`row${row}.ein`, formatEin(ein));
    }
    return page;
  });
}

export function fill1094(
  template: Template,
  computed: PrintedTransmittal,
  options: PageOptions,
): FilledPage[] {
  const [firstSheet, monthlySheet, membersSheet] = template.sheets as [Sheet, Sheet, Sheet];
  const first = new FilledPage(firstSheet, options);
  first.business('filer', computed.filer);
  fillContact(first, 'filer', computed.filer.contact);
  first.put('formCount', String(computed.forms.length));
  if (computed.formType === 'B') return [first];

  first.tick('corrected', computed.isCorrected ?? false);
  const { governmentEntity, member } = computed;
  if (governmentEntity) {
    first.business('government', governmentEntity);
    fillContact(first, 'government', governmentEntity.contact);
  }
  const monthly = new FilledPage(monthlySheet, options);
  if (member) fillMember(first, monthly, member);
  return [first, monthly, ...memberPages(membersSheet, member?.otherMembers ?? [], options)];
}
