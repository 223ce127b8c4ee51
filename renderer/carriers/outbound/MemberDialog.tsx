import { NativeSelect, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import {
  COBRA_EVENTS,
  EMPLOYMENT_STATUSES,
  MARITAL_STATUSES,
  RELATIONSHIP_CODES,
  SEXES,
} from '../../../core/model/carriers/member-codes.ts';
import { keysOf } from '../../../core/model/keys.ts';
import { parsePhone } from '../../../core/model/values/contact.ts';
import { formatDate, parseDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import { parseSsn } from '../../../core/model/values/identifiers.ts';
import type { ResultOf } from '../../../service/operations/index.ts';
import { useOperation } from '../../api/queries.ts';
import { save } from '../../api/saves.ts';
import { ErrorAlert } from '../../components/ErrorAlert.tsx';
import { FormDialog } from '../../components/FormDialog.tsx';
import { DateInput } from '../../fields/dates.tsx';
import { options, readBox, useDraft } from './draft.ts';
import { lineDraft, TypedLines } from './TypedLines.tsx';

const ADDRESS_LABELS = {
  line1: 'Address 1',
  line2: 'Address 2',
  city: 'City',
  state: 'State',
  zip: 'ZIP',
  country: 'Country',
};
const { 18: _self, ...DEPENDENT_CODES } = RELATIONSHIP_CODES;

const shown = (date: CalendarDate | null): string => (date ? formatDate(date) : '');

function MemberForm({
  member,
  onClose,
}: {
  member: ResultOf<'carrier.member'>;
  onClose: () => void;
}): ReactElement {
  const { details, usual, isSubscriber } = member;
  const [name, nameBox] = useDraft(member.nameParts);
  const [address, addressBox] = useDraft(details.address);
  const [lines, setLines] = useState(member.lines.map(lineDraft));
  const { sex, relationshipCode, maritalStatus, employmentStatus, cobraEvent, memberId, phone } = details;
  const codes = { sex, relationshipCode, maritalStatus, employmentStatus, cobraEvent, memberId, phone };
  const [typed, box] = useDraft(codes);
  const [more, moreBox] = useDraft({
    ssn: '',
    birthDate: shown(member.birthDate),
    hireDate: shown(details.hireDate),
    deathDate: shown(details.deathDate),
  });

  function choice(label: string, key: keyof typeof codes, meanings: Record<string, string>): ReactElement {
    const fallback = details[key] === '' ? meanings[usual[key]] : undefined;
    const own = details[key] === '' ? {} : { [details[key]]: `Code ${details[key]}` };
    return (
      <NativeSelect
        label={label}
        data={options({ ...own, ...meanings }, fallback ? `(${fallback})` : '')}
        {...box(key)}
      />
    );
  }

  async function submit(): Promise<void> {
    readBox('Phone', typed.phone === phone ? '' : typed.phone, parsePhone);
    await save('carrier.saveMember', {
      memberId: member.id,
      name,
      ssn: readBox('SSN', more.ssn, parseSsn) ?? undefined,
      birthDate: readBox('Birth date', more.birthDate, parseDate) ?? undefined,
      details: {
        // A carrier's file may have brought a code that cannot be typed.
        ...Object.fromEntries(
          Object.entries(typed).filter(([key, value]) => value !== codes[key as keyof typeof codes]),
        ),
        address,
        hireDate: readBox('Hire date', more.hireDate, parseDate),
        deathDate: readBox('Death date', more.deathDate, parseDate),
      },
      lines: lines.map((line) => ({
        ...line,
        start: readBox('First day', line.start, parseDate),
        end: readBox('Last day', line.end, parseDate),
      })),
      onlyTheseLines: true,
    });
    onClose();
  }

  return (
    <FormDialog title={member.name} submitLabel="Save" size={1060} onSubmit={submit} onClose={onClose}>
      <Text size="sm" c="dimmed">
        {isSubscriber ? 'Subscriber' : `Under ${member.subscriber}`}.{' '}
        {member.coverage || 'No coverage on file'}. A gray or bracketed value comes from the roster or the
        subscriber.
      </Text>
      <SimpleGrid cols={6} spacing="xs" verticalSpacing="xs">
        <TextInput label="First name" {...nameBox('first')} />
        <TextInput label="Middle name" {...nameBox('middle')} />
        <TextInput label="Last name" {...nameBox('last')} />
        <TextInput label="Suffix" {...nameBox('suffix')} />
        <TextInput
          label="SSN"
          placeholder={member.maskedSsn ?? ''}
          disabled={isSubscriber}
          {...moreBox('ssn')}
        />
        <TextInput label="Birth date" placeholder={shown(usual.birthDate)} {...moreBox('birthDate')} />
        {choice('Sex', 'sex', SEXES)}
        {isSubscriber
          ? choice('Employment status', 'employmentStatus', EMPLOYMENT_STATUSES)
          : choice('Relationship', 'relationshipCode', DEPENDENT_CODES)}
        {choice('Marital status', 'maritalStatus', MARITAL_STATUSES)}
        {choice('COBRA event', 'cobraEvent', COBRA_EVENTS)}
        <TextInput label="Phone" placeholder={usual.phone} {...box('phone')} />
        <TextInput label="Member ID" {...box('memberId')} />
        {keysOf(ADDRESS_LABELS).map((part) => (
          <TextInput
            key={part}
            label={ADDRESS_LABELS[part]}
            placeholder={usual.address[part]}
            {...addressBox(part)}
          />
        ))}
        {isSubscriber && (
          <TextInput label="Hire date" placeholder={shown(usual.hireDate)} {...moreBox('hireDate')} />
        )}
        <DateInput label="Death date" {...moreBox('deathDate')} />
      </SimpleGrid>
      <TypedLines lines={lines} onChange={setLines} />
    </FormDialog>
  );
}

export function MemberDialog({ memberId, onClose }: { memberId: number; onClose: () => void }): ReactElement {
  const { data, error } = useOperation('carrier.member', { memberId });
  return data ? <MemberForm key={memberId} member={data} onClose={onClose} /> : <ErrorAlert error={error} />;
}
