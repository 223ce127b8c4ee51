import { Button, Checkbox, Group, Loader, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import { maskSsnLike, type DateOrder, type Mapping } from '../../core/model/imports.ts';
import { keysOf } from '../../core/model/keys.ts';
import { LAYOUT_OF, TABLE_KINDS } from '../../core/model/reading.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';
import { useOperation } from '../api/queries.ts';
import { useTask } from '../api/tasks.ts';
import { Dialog } from '../components/Dialog.tsx';
import { ErrorAlert } from '../components/ErrorAlert.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import type { ChosenSheet, Layouts, Reading } from './chosen-files.ts';
import { ColumnChoices } from './ColumnChoices.tsx';
import { MappedRows } from './MappedRows.tsx';
import { ValueChoices } from './ValueChoices.tsx';

type Sample = ResultOf<'mapping.sample'>;

interface Props {
  file: File;
  sheet: ChosenSheet;
  layouts: Layouts;
  dateOrder: DateOrder | undefined;
  onMapped: (reading: Reading) => void;
  onClose: () => void;
}

/** The five kinds of table, the people covered, and whatever else the file was taken for. */
function holdings(layouts: Layouts, proposed: string): { value: string; label: string }[] {
  const kinds = keysOf(TABLE_KINDS).map((kind) => ({ value: LAYOUT_OF[kind], label: TABLE_KINDS[kind] }));
  const others = layouts.filter(
    ({ name }) => ['covered', proposed].includes(name) && !kinds.some(({ value }) => value === name),
  );
  return [...kinds, ...others.map(({ name, title }) => ({ value: name, label: title }))];
}

function mappingNameOf({ chosen, seen }: ChosenSheet): string | null {
  if (!chosen) return seen.mappingName;
  return typeof chosen.mapping === 'string' ? chosen.mapping : null;
}

function Editor({
  sample,
  first,
  sheet,
  layouts,
  dateOrder,
  onMapped,
  onClose,
}: Props & { sample: Sample; first: Mapping }): ReactElement {
  const [mapping, setMapping] = useState(first);
  const [name, setName] = useState(mappingNameOf(sheet) ?? '');
  const [showsSsns, setShowsSsns] = useState(false);
  const proposing = useTask('mapping.propose');
  const remembering = useTask('mapping.remember');
  const trying = useOperation('mapping.try', { sample, mapping, dateOrder }, { keepPrevious: true });
  const tried = trying.data;
  const show = showsSsns ? String : maskSsnLike;

  async function propose(wanted: { layout?: string; hasHeadings: boolean }): Promise<void> {
    const proposed = await proposing.run({ sample, ...wanted });
    if (proposed) setMapping(proposed);
  }

  async function use(): Promise<void> {
    if (name.trim() === '') return onMapped({ mapping });
    const remembered = await remembering.run({ name, mapping, sample });
    if (remembered) onMapped({ mapping: remembered.name });
  }

  return (
    <Stack gap="xs">
      <Group align="flex-end" gap="md" wrap="nowrap">
        <NativeSelect
          size="xs"
          flex="none"
          label="The file holds"
          value={mapping.layout}
          data={holdings(layouts, first.layout)}
          onChange={({ target }) => void propose({ layout: target.value, hasHeadings: mapping.hasHeadings })}
        />
        <Text size="xs" c="dimmed" flex={1} pb={6}>
          {layouts.find((layout) => layout.name === mapping.layout)?.description}
        </Text>
        <Checkbox
          pb={6}
          size="xs"
          label="It has headings"
          checked={mapping.hasHeadings}
          onChange={({ target }) => void propose({ layout: mapping.layout, hasHeadings: target.checked })}
        />
        <Checkbox
          pb={6}
          size="xs"
          label="Show SSNs"
          checked={showsSsns}
          onChange={({ target }) => setShowsSsns(target.checked)}
        />
      </Group>
      <ErrorAlert error={trying.error ?? proposing.error ?? remembering.error} />
      {tried && (
        <>
          <Group align="stretch" gap="sm" wrap="nowrap" h="calc(100vh - 425px)" mih={200}>
            <ColumnChoices mapping={mapping} tried={tried} show={show} onChange={setMapping} />
            <ValueChoices mapping={mapping} tried={tried} show={show} onChange={setMapping} />
          </Group>
          <MappedRows tried={tried} show={show} />
        </>
      )}
      <Group align="flex-end" gap="xs">
        <TextInput
          size="xs"
          w={300}
          label="Remember this mapping as"
          placeholder="A name, such as Payroll export"
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <Text size="sm" flex={1} ta="right" pb={8} c="var(--mantine-color-error)" role="status">
          {tried && tried.missing.length > 0 && `Still needed: ${tried.missing.join(', ')}`}
        </Text>
        <Button variant="default" onClick={onClose}>
          Cancel
        </Button>
        <Button
          disabled={!tried || tried.missing.length > 0 || Object.keys(mapping.columns).length === 0}
          loading={remembering.isRunning}
          onClick={() => void use()}
        >
          Use this mapping
        </Button>
      </Group>
    </Stack>
  );
}

/** The mapping that the sheet has now, or else a proposal. */
async function startingMapping({ sheet, layouts }: Props, sample: Sample): Promise<Mapping> {
  const { chosen, seen } = sheet;
  const name = mappingNameOf(sheet);
  if (name) return (await call('mapping.get', { name })).mapping;
  if (typeof chosen?.mapping === 'object') return chosen.mapping;
  const layout = chosen?.kind
    ? LAYOUT_OF[chosen.kind]
    : layouts.find((one) => one.name === seen.layout)?.name;
  return call('mapping.propose', { sample, layout });
}

export function MappingDialog(props: Props): ReactElement {
  const { file, sheet, onClose } = props;
  const sampling = useTask('mapping.sample');
  const [first, setFirst] = useState<Mapping | null>(null);
  const [error, setError] = useState<Error | null>(null);
  const start = useEffectEvent(async () => {
    const sample = await sampling.run({
      file: { name: file.name, content: file },
      sheet: sheet.sheet ?? undefined,
    });
    if (sample) await startingMapping(props, sample).then(setFirst, setError);
  });
  useEffect(() => void start(), []);
  return (
    <Dialog
      title={`Map the columns of ${sheet.source}`}
      size={1240}
      yOffset={16}
      closeOnClickOutside={false}
      onClose={onClose}
    >
      <TaskStatus task={sampling} />
      <ErrorAlert error={error} />
      {sampling.result && first ? (
        <Editor {...props} sample={sampling.result} first={first} />
      ) : (
        !error && !sampling.error && <Loader size="sm" display="block" mx="auto" my="lg" />
      )}
    </Dialog>
  );
}
