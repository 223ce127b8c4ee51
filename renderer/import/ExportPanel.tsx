import { Button, Group, NativeSelect, Table, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { countOf } from '../../core/model/values/text.ts';
import { download } from '../api/downloads.ts';
import { useTask } from '../api/tasks.ts';
import { FootBar } from '../components/FootBar.tsx';
import { notify } from '../components/notices.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import type { Layouts } from './chosen-files.ts';
import { inGroups } from './layout-groups.ts';

const FORMATS = [
  { value: 'xlsx', label: 'Excel' },
  { value: 'csv', label: 'CSV' },
];

export function ExportPanel({ layouts }: { layouts: Layouts }): ReactElement {
  const { employer } = useWorkspace();
  const [breadth, setBreadth] = useState('employer');
  const [format, setFormat] = useState<'xlsx' | 'csv'>('xlsx');
  const [accounts, setAccounts] = useState<Record<string, string>>({});
  const exporting = useTask('export.layout');
  const template = useTask('export.template');
  const scope = {
    taxYear: breadth === 'all' ? undefined : employer?.taxYear,
    ein: breadth === 'employer' ? employer?.ein : undefined,
  };

  async function save({ name: layout, kind }: Layouts[number]): Promise<void> {
    const account = accounts[layout] || undefined;
    const file = await exporting.run({
      layout,
      ...scope,
      account,
      format: kind === 'table' ? format : 'csv',
      byteOrderMark: true,
    });
    if (!file) return;
    download(file);
    // A notice would lie over the warnings.
    if (file.warnings.length === 0) notify(`${file.name} holds ${countOf(file.rowCount, 'row')}.`);
  }

  function renderLayout(layout: Layouts[number]): ReactElement {
    const { name, title, description, kind, canExport, accountLabel } = layout;
    return (
      <Table.Tr key={name}>
        <Table.Td fw={500} pl={0}>
          {title}
        </Table.Td>
        <Table.Td>
          <Text size="sm" c="dimmed">
            {description}
          </Text>
          {employer && accountLabel && (
            <TextInput
              size="xs"
              w={240}
              mt={4}
              aria-label={`${accountLabel} for ${title}`}
              placeholder={accountLabel}
              value={accounts[name] ?? ''}
              onChange={({ target }) => setAccounts({ ...accounts, [name]: target.value })}
            />
          )}
        </Table.Td>
        <Table.Td>
          {employer && canExport && (
            <Button
              size="compact-xs"
              variant="default"
              aria-label={`Export ${title}`}
              disabled={exporting.isRunning}
              onClick={() => void save(layout)}
            >
              Export
            </Button>
          )}
        </Table.Td>
        <Table.Td>
          {kind === 'table' && (
            <Button
              size="compact-xs"
              variant="subtle"
              aria-label={`Template for ${title}`}
              onClick={() =>
                void template
                  .run({ layout: name, format, byteOrderMark: true })
                  .then((file) => file && download(file))
              }
            >
              Template
            </Button>
          )}
        </Table.Td>
      </Table.Tr>
    );
  }

  const warnings = exporting.result?.warnings ?? [];
  return (
    <Section
      title="Layouts"
      description="An export holds full SSNs, so keep it somewhere safe. Edit it in Excel and import it again: only what you changed will change. A template has the headings alone."
    >
      <Group gap="sm">
        {employer && (
          <NativeSelect
            label="Records"
            value={breadth}
            onChange={({ target }) => setBreadth(target.value)}
            data={[
              { value: 'employer', label: `${employer.name}, ${employer.taxYear}` },
              { value: 'year', label: `All employers, ${employer.taxYear}` },
              { value: 'all', label: 'All employers and years' },
            ]}
          />
        )}
        <NativeSelect
          label="Format"
          value={format}
          data={FORMATS}
          onChange={({ target }) => setFormat(target.value === 'csv' ? 'csv' : 'xlsx')}
        />
      </Group>
      <Table aria-label="Layouts" layout="fixed" verticalSpacing={3}>
        <colgroup>
          <col width={300} />
          <col />
          <col width={80} />
          <col width={88} />
        </colgroup>
        {inGroups(layouts.filter(({ canExport, kind }) => canExport || kind === 'table')).map(
          ({ group, members }) => (
            <Table.Tbody key={group}>
              <Table.Tr>
                <Table.Th scope="rowgroup" colSpan={4} pl={0} pt="md" fz="xs" c="dimmed">
                  {group}
                </Table.Th>
              </Table.Tr>
              {members.map(renderLayout)}
            </Table.Tbody>
          ),
        )}
      </Table>
      {(exporting.progress || exporting.error || template.error || warnings.length > 0) && (
        <FootBar label="Export">
          <TaskStatus task={exporting} />
          <TaskStatus task={template} />
          {warnings.length > 0 && (
            <Warnings
              lines={[<b key="title">Check {exporting.result?.name} before you send it.</b>, ...warnings]}
            />
          )}
        </FootBar>
      )}
    </Section>
  );
}
