import { NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import { useId, useState, type ReactElement } from 'react';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { save } from '../api/saves.ts';
import { FormDialog } from '../components/FormDialog.tsx';

export type FactList = ResultOf<'facts.list'>;
export type FactOwner = Pick<InputOf<'facts.list'>, 'ein' | 'workerId'>;

interface BoxProps {
  field: FactList['fields'][number];
  text: string;
  isFirst: boolean;
  onChange: (text: string) => void;
}

function FactBox({ field, text, isFirst, onChange }: BoxProps): ReactElement {
  const { heading, note, required, hint, choices, suggestions } = field;
  const listId = useId();
  const shared = {
    label: heading,
    description: note,
    withAsterisk: required,
    value: text,
    'data-autofocus': isFirst || undefined,
    inputWrapperOrder: ['label', 'input', 'description'] as ('label' | 'input' | 'description')[],
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  if (choices)
    return (
      <NativeSelect
        {...shared}
        data={[
          { value: '', label: '' },
          ...Object.entries(choices).map(([value, label]) => ({ value, label })),
        ]}
      />
    );
  return (
    <div>
      <TextInput
        {...shared}
        autoComplete="off"
        list={suggestions.length > 0 ? listId : undefined}
        placeholder={hint.includes('YYYY') ? hint : undefined}
      />
      <datalist id={listId}>
        {suggestions.map((suggestion) => (
          <option key={suggestion}>{suggestion}</option>
        ))}
      </datalist>
    </div>
  );
}

interface Props {
  list: FactList;
  owner: FactOwner;
  /** The row to change; with none, a row is added. */
  row?: FactList['rows'][number] | undefined;
  onClose: () => void;
}

export function FactDialog({ list, owner, row, onClose }: Props): ReactElement {
  const [texts, setTexts] = useState<Record<string, string>>({});
  const columns = list.fields.length > 4 ? 3 : 2;

  async function submit(): Promise<void> {
    await save('facts.save', { ...owner, kind: list.name, id: row?.id ?? null, texts });
    onClose();
  }

  return (
    <FormDialog
      title={`${row ? 'Change' : 'Add'} ${list.one}`}
      submitLabel="Save"
      size={columns * 280}
      onSubmit={submit}
      onClose={onClose}
    >
      <SimpleGrid cols={columns} spacing="sm" verticalSpacing="xs">
        {list.fields.map((field, at) => (
          <FactBox
            key={field.key}
            field={field}
            isFirst={at === 0}
            text={texts[field.key] ?? row?.texts[field.key] ?? ''}
            onChange={(text) => setTexts((typed) => ({ ...typed, [field.key]: text }))}
          />
        ))}
      </SimpleGrid>
    </FormDialog>
  );
}
