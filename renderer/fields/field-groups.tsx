import { Group } from '@mantine/core';
import { IconEye, IconEyeOff } from '@tabler/icons-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { isForeign, parseUsState, parseUsZip, type Address } from '../../core/model/values/address.ts';
import { parsePhone, type Contact } from '../../core/model/values/contact.ts';
import { formatSsn, maskSsn, parseSsn, type Ssn } from '../../core/model/values/identifiers.ts';
import type { PersonName } from '../../core/model/values/names.ts';
import { optional, orBlank, type Parser } from '../../core/model/values/parsed.ts';
import { parseText } from '../../core/model/values/text.ts';
import { QuietIconButton } from '../components/buttons.tsx';
import { RowMessages } from './row-messages.tsx';
import { SavedField, type SavedFieldProps } from './SavedField.tsx';
import type { SaveValue } from './useAutosave.ts';

/** Fields side by side. Give each a `flex` or a `w`. */
export function FieldRow({ children }: { children: ReactNode }): ReactElement {
  return (
    <RowMessages>
      <Group gap="sm" align="flex-start" wrap="nowrap">
        {children}
      </Group>
    </RowMessages>
  );
}

interface GroupProps<T> {
  value: T;
  /** Given only the part that was edited. */
  onSave: SaveValue<Partial<T>>;
  /** The fields are named `<name>.<part>`, which is how an exception's link finds them. */
  name?: string;
}

type PartProps = Pick<SavedFieldProps<string>, 'name' | 'text' | 'parse' | 'onSave'>;

function partsOf<T extends Record<keyof T, string>>(
  { value, onSave, name }: GroupProps<T>,
  usualName: string,
) {
  return (part: keyof T & string): PartProps => ({
    name: `${name ?? usualName}.${part}`,
    text: value[part],
    parse: parseText,
    onSave: (text, continues) => onSave({ [part]: text } as Partial<T>, continues),
  });
}

export function NameFields(props: GroupProps<PersonName>): ReactElement {
  const part = partsOf(props, 'name');
  return (
    <>
      <SavedField label="First name" flex={3} {...part('first')} />
      <SavedField label="Middle name" flex={2} {...part('middle')} />
      <SavedField label="Last name" flex={3} {...part('last')} />
      <SavedField label="Suffix" w={64} {...part('suffix')} />
    </>
  );
}

/** A doubtful state or ZIP is saved and flagged, because it is right once a country is filled in. */
function doubtful(
  text: string,
  check: Parser<string> | null,
): Pick<SavedFieldProps<string>, 'parse' | 'warning'> {
  const checked = text === '' ? undefined : check?.(text);
  return {
    warning: checked?.ok === false ? checked.problem : undefined,
    parse(typed) {
      const tidied = check?.(typed);
      return tidied?.ok ? tidied : parseText(typed);
    },
  };
}

export function AddressFields(props: GroupProps<Address>): ReactElement {
  const part = partsOf(props, 'address');
  const { state, zip } = props.value;
  const abroad = isForeign(props.value);
  return (
    <>
      <FieldRow>
        <SavedField label="Address 1" flex={3} {...part('line1')} />
        <SavedField label="Address 2" flex={2} {...part('line2')} />
      </FieldRow>
      <FieldRow>
        <SavedField label="City" flex={3} {...part('city')} />
        <SavedField
          label={abroad ? 'Province' : 'State'}
          flex={1.2}
          {...part('state')}
          {...doubtful(state, abroad ? null : parseUsState)}
        />
        <SavedField
          label={abroad ? 'Postal code' : 'ZIP'}
          flex={2.3}
          {...part('zip')}
          {...doubtful(zip, abroad ? null : parseUsZip)}
        />
        <SavedField label="Country" placeholder="United States" flex={2.5} {...part('country')} />
      </FieldRow>
    </>
  );
}

export function ContactFields(props: GroupProps<Contact>): ReactElement {
  const part = partsOf(props, 'contact');
  return (
    <FieldRow>
      <SavedField label="Contact first name" flex={1} {...part('first')} />
      <SavedField label="Contact last name" flex={1} {...part('last')} />
      <SavedField label="Contact phone" flex={1} {...part('phone')} parse={orBlank(parsePhone, '')} />
    </FieldRow>
  );
}

interface SsnProps extends Pick<SavedFieldProps<Ssn | null>, 'onSave' | 'warning'> {
  value: Ssn | null;
}

/** Masked, and not editable, until the clerk asks to see it. */
export function SsnField({ value, ...field }: SsnProps): ReactElement {
  const [isShown, setShown] = useState(value === null);
  const text = value === null ? '' : isShown ? formatSsn(value) : maskSsn(value);
  const toggle = (
    <QuietIconButton
      label={isShown ? 'Hide the number' : 'Show the number'}
      onClick={() => setShown(!isShown)}
    >
      {isShown ? <IconEyeOff size={16} /> : <IconEye size={16} />}
    </QuietIconButton>
  );
  return (
    <SavedField
      {...field}
      label="SSN"
      name="ssn"
      w={160}
      flex="none"
      text={text}
      parse={optional(parseSsn)}
      readOnly={!isShown && value !== null}
      rightSection={toggle}
      rightSectionPointerEvents="all"
    />
  );
}
