import type { ReactElement } from 'react';
import { STATUSES, type Status } from '../../core/model/aca-file/codes.ts';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import type { CoveredDetails } from '../../core/model/aca-file/employee.ts';
import type { Exception } from '../../core/model/exceptions.ts';
import type { Ssn } from '../../core/model/values/identifiers.ts';
import type { PersonName } from '../../core/model/values/names.ts';
import { parseText } from '../../core/model/values/text.ts';
import { SavedDate } from '../fields/dates.tsx';
import { NameFields, SsnField } from '../fields/field-groups.tsx';
import { codeChoices, SavedSelect } from '../fields/SavedChoice.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import type { SaveValue } from '../fields/useAutosave.ts';

type PersonPatch = Partial<{
  title: string;
  name: Partial<PersonName>;
  ssn: Ssn | null;
  birthDate: CalendarDate | null;
  status: Status;
}>;

/** The fields that employees and covered individuals share, for placing in a `FieldRow`. */
interface Props {
  person: Pick<CoveredDetails, 'title' | 'name' | 'ssn' | 'birthDate' | 'status'>;
  edit: SaveValue<PersonPatch>;
}

export function TitleAndName({ person, edit }: Props): ReactElement {
  return (
    <>
      <SavedField
        label="Title"
        name="title"
        w={56}
        text={person.title}
        parse={parseText}
        onSave={(title, continues) => edit({ title }, continues)}
      />
      <NameFields value={person.name} onSave={(name, continues) => edit({ name }, continues)} />
    </>
  );
}

export function SsnAndBirthDate({
  person,
  edit,
  exceptions,
}: Props & { exceptions: readonly Exception[] }): ReactElement {
  const about = (field: string): string | undefined =>
    exceptions.find((exception) => exception.field === field)?.message;
  return (
    <>
      <SsnField
        value={person.ssn}
        warning={about('ssn')}
        onSave={(ssn, continues) => edit({ ssn }, continues)}
      />
      <SavedDate
        label="Birth date"
        name="birthDate"
        w={120}
        flex="none"
        value={person.birthDate}
        warning={about('birthDate')}
        onSave={(birthDate, continues) => edit({ birthDate }, continues)}
      />
    </>
  );
}

export function StatusSelect({ person, edit }: Props): ReactElement {
  return (
    <SavedSelect
      label="Status"
      name="status"
      w={160}
      flex="none"
      value={person.status}
      choices={codeChoices(STATUSES)}
      onSave={(status) => edit({ status }, null)}
    />
  );
}
