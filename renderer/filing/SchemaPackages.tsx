import { Button, FileButton, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatDate } from '../../core/model/values/dates.ts';
import { TAX_YEARS } from '../../core/model/tax-years.ts';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { useTask } from '../api/tasks.ts';
import { Loaded } from '../components/Loaded.tsx';
import { notifyError } from '../components/notices.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { Notes } from './parts.tsx';

const BUILT_IN = {
  checked: 'ACA Desk’s own field limits, which are tested against this year’s schema',
  assumed: 'ACA Desk’s own field limits. This year’s schema is assumed to equal 2025’s',
};
/** React's types leave this attribute out. */
const FOLDER_INPUT: object = { webkitdirectory: '' };

export function SchemaPackages(): ReactElement {
  const task = useTask('schema.add');
  function add(chosen: File[]): void {
    const files = chosen
      .filter(({ name }) => /\.(xsd|zip)$/i.test(name))
      .map((file) => ({ name: file.name, content: file }));
    if (chosen.length > 0) void task.run({ files });
  }
  const actions = (
    <>
      <FileButton multiple accept=".zip,.xsd" onChange={add} inputProps={{ 'aria-label': 'Schema zip' }}>
        {(button) => (
          <Button {...button} loading={task.isRunning}>
            Add a zip
          </Button>
        )}
      </FileButton>
      <FileButton multiple onChange={add} inputProps={{ ...FOLDER_INPUT, 'aria-label': 'Schema folder' }}>
        {(button) => (
          <Button {...button} variant="default" disabled={task.isRunning}>
            Add a folder
          </Button>
        )}
      </FileButton>
    </>
  );
  return (
    <Section
      title="Schema packages"
      description="Download a year’s package from “ACA Information Returns Schemas and Business Rules” on irs.gov and add it here. Every file for that year is then validated against it before it is saved."
      actions={actions}
    >
      <TaskStatus task={task} />
      {task.result && (
        <Notes notes={[`Added the schema for ${task.result.taxYear}.`, ...task.result.notes]} />
      )}
      <Loaded query={useOperation('schema.list', {})}>
        {(added) => (
          <Table aria-label="Schemas">
            <Table.Thead>
              <Table.Tr>
                <Table.Th w={90}>Tax year</Table.Th>
                <Table.Th colSpan={2}>Files are checked with</Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {TAX_YEARS.toReversed().map(({ year, airSchema }) => {
                const addedOn = added.find(({ taxYear }) => taxYear === year)?.addedOn;
                return (
                  <Table.Tr key={year}>
                    <Table.Td>{year}</Table.Td>
                    <Table.Td>
                      <Text inherit fw={addedOn && 600} c={addedOn ? undefined : 'dimmed'}>
                        {addedOn ? `The IRS’s schema, added ${formatDate(addedOn)}` : BUILT_IN[airSchema]}
                      </Text>
                    </Table.Td>
                    <Table.Td ta="right">
                      {addedOn && (
                        <Button
                          variant="default"
                          size="compact-xs"
                          onClick={() =>
                            void save('schema.remove', { taxYear: year }).then(task.reset, notifyError)
                          }
                        >
                          Remove
                        </Button>
                      )}
                    </Table.Td>
                  </Table.Tr>
                );
              })}
            </Table.Tbody>
          </Table>
        )}
      </Loaded>
    </Section>
  );
}
