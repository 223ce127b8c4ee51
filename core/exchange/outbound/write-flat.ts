import { ACTIONS } from '../../model/carriers/carriers.ts';
import { kindOf, MEDICAL } from '../../model/carriers/connections.ts';
import { addDays } from '../../model/values/dates.ts';
import type { Destination } from '../../workflow/outbound/connections.ts';
import type { NewsLine } from '../../workflow/outbound/differences.ts';
import type { Entry, FileScope } from '../../workflow/outbound/entries.ts';
import { EDUCATORS_MUTUAL } from '../flat/educators-mutual.ts';
import { fieldsOf, type FlatField, type FlatKey, type FlatLayout } from '../flat/field-table.ts';
import { NEVER_EFFECTIVE, TUFTS } from '../flat/tufts.ts';
import { VSP } from '../flat/vsp.ts';
import { addressFor, lineAction, lineDates, relationshipFor, tierFor } from './member-loop.ts';
import { compactDate, spellAddress, spellName, spellPhone } from './spelling.ts';
import type { EnrollmentWriter } from './write-834.ts';

/** In X12's codes, which each field table turns into its own. */
type FlatValues = Partial<Record<FlatKey, string>>;

function valuesOf(entry: Entry, line: NewsLine, scope: FileScope): FlatValues {
  const { guide } = scope;
  const { person, subscriber } = entry;
  const { start, end, changedOn } = lineDates(line, scope);
  const subscriberName = spellName(subscriber.name, guide);
  return {
    ...spellName(person.name, guide),
    ...spellAddress(addressFor(entry, guide), guide),
    action: lineAction(line, scope),
    subscriberSsn: subscriber.ssn ?? '',
    subscriberFirst: subscriberName.first,
    subscriberLast: subscriberName.last,
    ssn: person.ssn ?? '',
    birthDate: compactDate(person.birthDate),
    sex: person.details.sex,
    relationship: relationshipFor(person, guide),
    maritalStatus: guide.maritalStatuses.find((code) => code === person.details.maritalStatus) ?? '',
    hireDate: compactDate(subscriber.details.hireDate),
    phone: spellPhone((guide.dependentAddress === 'subscribers' ? subscriber : person).details.phone),
    benefitStatus: line.benefitStatus,
    line: line.line,
    tier: tierFor(line, guide),
    group: line.group,
    division: line.division,
    start: compactDate(start),
    end: compactDate(end),
    changedOn: compactDate(changedOn),
  };
}

function tuftsValues(values: FlatValues, { person }: Entry, line: NewsLine): FlatValues {
  const tiers = TUFTS.fields
    .find(({ key }) => key === 'tier')
    ?.codes?.filter(([, x12]) => x12 === values.tier);
  const own: FlatValues = {
    // The table lists the HMO's plan types before those of the PPO and POS.
    tier: tiers?.at(line.line === 'HMO' ? 0 : -1)?.[0] ?? '',
    // Only Connector products use this field, and its one code for "not COBRA" says full-time.
    benefitStatus: line.benefitStatus === 'C' ? 'C' : '',
  };
  if (!line.isCovered) own.relationship = person.details.deathDate ? 'DD' : 'DO';
  if (values.action === ACTIONS.change) own.reason = '406';
  if (values.action === ACTIONS.reinstate) Object.assign(own, { action: ACTIONS.add, reason: '107' });
  if (line.news === 'void') {
    const day = compactDate(line.start);
    Object.assign(own, { start: day, end: day, reason: NEVER_EFFECTIVE });
    if (values.action === ACTIONS.delete) own.action = ACTIONS.end;
  } else if (line.end?.endsWith('-01')) {
    // Tufts reads an end on the 1st as the last day of the month before, which would lose the month.
    own.end = compactDate(addDays(line.end, 1));
  }
  return { ...values, ...own };
}

function cell({ key, codes, blank = '', length }: FlatField, values: FlatValues): string {
  const value = (key && values[key]) ?? '';
  return (codes?.find(([, x12]) => x12 === value)?.[0] ?? (value || blank)).slice(0, length).padEnd(length);
}

function record(layout: FlatLayout, isSubscriber: boolean, values: FlatValues): string {
  const text = fieldsOf(layout, isSubscriber)
    .sort((a, b) => a.from - b.from)
    .reduce((sofar, field) => sofar.padEnd(field.from - 1) + cell(field, values), '');
  return text.padEnd(layout.width) + layout.lineEnding;
}

export function flatWriter({ settings }: Destination, scope: FileScope): EnrollmentWriter {
  const layout = [TUFTS, EDUCATORS_MUTUAL].find(({ name }) => name === scope.guide.format) ?? VSP;
  const chunks: Buffer[] = [];

  function recordsOf(entry: Entry): string[] {
    // Educators Mutual has one record for a person, and its card says "medical" or "dental only".
    const medical = entry.lines.filter(({ line }) => kindOf(line) === MEDICAL);
    const lines = layout === EDUCATORS_MUTUAL && medical.length > 0 ? medical : entry.lines;
    return lines.map((line) => {
      const values = { ...valuesOf(entry, line, scope), controlNumber: settings.masterPolicy };
      return record(
        layout,
        entry.person.isSubscriber,
        layout === TUFTS ? tuftsValues(values, entry, line) : values,
      );
    });
  }

  return {
    add: (family) => void chunks.push(Buffer.from(family.flatMap(recordsOf).join(''))),
    finish: () => ({ bytes: Buffer.concat(chunks), positions: [] }),
  };
}
