import { Alert, Button, Group, List, NativeSelect, Table, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { countOf } from '../../core/model/values/text.ts';
import { download } from '../api/downloads.ts';
import { useTask } from '../api/tasks.ts';
import { notify } from '../components/notices.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import type { Layouts } from './chosen-files.ts';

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
    notify(`${file.name} holds ${countOf(file.rowCount, 'row')}.`);
  }

  return (
    <Section
      title="Layouts"
      description="An export holds full SSNs, so keep it somewhere safe. Edit it in Excel and import it again: only what you changed will change."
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
      <TaskStatus task={exporting} />
      <TaskStatus task={template} />
      {exporting.result && exporting.result.warnings.length > 0 && (
        <Alert color="yellow" title={`Check ${exporting.result.name} before you send it`}>
          <List size="sm" mah={200} style={{ overflowY: 'auto' }}>
            {exporting.result.warnings.map((warning, at) => (
              <List.Item key={at}>{warning}</List.Item>
            ))}
          </List>
        </Alert>
      )}
      <Table aria-label="Layouts" verticalSpacing={4}>
        <Table.Tbody>
          {layouts
            .toSorted((a, b) => Number(b.canExport) - Number(a.canExport))
            .map((layout) => {
              const { name, title, description, kind, canExport, accountLabel } = layout;
              return (
                <Table.Tr key={name}>
                  <Table.Td fw={500} w={310}>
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
                  <Table.Td w={84}>
                    {employer && canExport && (
                      <Button
                        size="compact-sm"
                        variant="default"
                        aria-label={`Export ${title}`}
                        disabled={exporting.isRunning}
                        onClick={() => void save(layout)}
                      >
                        Export
                      </Button>
                    )}
                  </Table.Td>
                  <Table.Td w={96}>
                    {kind === 'table' && (
                      <Button
                        size="compact-sm"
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
            })}
        </Table.Tbody>
      </Table>
    </Section>
  );
}
