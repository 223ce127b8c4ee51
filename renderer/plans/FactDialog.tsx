import { Fieldset, NativeSelect, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useId, useState, type ReactElement } from 'react';
import { Refusal } from '../../core/model/refusal.ts';
import { save } from '../api/saves.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { LEFT_EMPTY } from '../fields/useEntry.ts';
import { labelOf, type FactField, type FactList, type FactOwner } from './facts.ts';

interface BoxProps {
  field: FactField;
  text: string;
  problem: string | undefined;
  onChange: (text: string) => void;
}

function FactBox({ field, text, problem, onChange }: BoxProps): ReactElement {
  const { note, required, hint, choices, suggestions } = field;
  const listId = useId();
  const shared = {
    label: labelOf(field),
    description: note,
    error: problem,
    withAsterisk: required,
    value: text,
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
        placeholder={/YYYY|^Four digits$|^\d+ to \d+$/.test(hint) ? hint : undefined}
      />
      <datalist id={listId}>
        {suggestions.map((suggestion) => (
          <option key={suggestion}>{suggestion}</option>
        ))}
      </datalist>
    </div>
  );
}

function inGroups(fields: readonly FactField[]): FactField[][] {
  const groups: FactField[][] = [];
  for (const field of fields) {
    if (field.startsGroup || groups.length === 0) groups.push([]);
    groups.at(-1)?.push(field);
  }
  return groups;
}

/** The service puts a field's heading before what it cannot read. */
function unreadable(fields: readonly FactField[], error: unknown): [key: string, problem: string][] {
  const lines = error instanceof Refusal ? [error.message, ...error.details] : [];
  return fields.flatMap(({ key, heading }) =>
    lines
      .filter((line) => line.startsWith(`${heading}: `))
      .map((line): [string, string] => [key, line.slice(heading.length + 2)]),
  );
}

interface Props {
  list: FactList;
  owner: FactOwner;
  /** The row to change; with none, a row is added. */
  row?: FactList['rows'][number] | undefined;
  /** What a new row starts with. */
  copied?: Record<string, string> | undefined;
  onClose: () => void;
}

export function FactDialog({ list, owner, row, copied = {}, onClose }: Props): ReactElement {
  const [texts, setTexts] = useState(copied);
  const [problems, setProblems] = useState<Record<string, string | undefined>>({});
  const textOf = (key: string): string => texts[key] ?? row?.texts[key] ?? '';
  const groups = inGroups(list.fields);
  const columns =
    groups.length > 1
      ? Math.min(4, Math.max(...groups.map(({ length }) => length)))
      : list.fields.length > 4
        ? 3
        : 2;

  async function submit(): Promise<void> {
    const empty = list.fields.filter(({ key, required }) => required && textOf(key).trim() === '');
    setProblems(Object.fromEntries(empty.map(({ key }) => [key, LEFT_EMPTY])));
    if (empty.length > 0) return;
    try {
      await save('facts.save', { ...owner, kind: list.name, id: row?.id ?? null, texts });
      onClose();
    } catch (error) {
      const found = unreadable(list.fields, error);
      if (found.length === 0) throw error;
      setProblems(Object.fromEntries(found));
    }
  }

  function renderGroup(fields: FactField[]): ReactElement {
    return (
      <Fieldset key={fields[0]?.key} legend={fields[0]?.startsGroup}>
        <SimpleGrid cols={columns} spacing="sm" verticalSpacing="xs">
          {fields.map((field) => (
            <FactBox
              key={field.key}
              field={field}
              text={textOf(field.key)}
              problem={problems[field.key]}
              onChange={(text) => {
                setTexts((typed) => ({ ...typed, [field.key]: text }));
                setProblems({ ...problems, [field.key]: undefined });
              }}
            />
          ))}
        </SimpleGrid>
      </Fieldset>
    );
  }

  return (
    <FormDialog
      title={`${row ? 'Change' : 'Add'} ${list.one}`}
      submitLabel={row ? 'Save' : 'Add'}
      size={columns * 265}
      onSubmit={submit}
      onClose={onClose}
    >
      {owner.workerId !== undefined && (
        <Text size="sm" c="dimmed">
          {list.description}
        </Text>
      )}
      {groups.map(renderGroup)}
    </FormDialog>
  );
}
