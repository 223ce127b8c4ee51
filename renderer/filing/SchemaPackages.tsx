import { Badge, FileButton, Table } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatDate } from '../../core/model/values/dates.ts';
import { TAX_YEARS } from '../../core/model/tax-years.ts';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { useTask } from '../api/tasks.ts';
import { AddButton, RowButton } from '../components/buttons.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { notifyError } from '../components/notices.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { Notes } from './parts.tsx';

const STANDINGS = {
  added: { label: 'Added', color: 'green', checkedWith: 'The IRS’s own schema, added ' },
  checked: {
    label: 'Tested',
    color: 'green',
    checkedWith: 'Built-in limits, tested against that year’s schema',
  },
  assumed: {
    label: 'Assumed',
    color: 'gray',
    checkedWith: 'Built-in limits, on the assumption that the schema equals 2025’s',
  },
};
/** React's types leave this attribute out. */
const FOLDER_INPUT: object = { webkitdirectory: '' };

export function SchemaPackages(): ReactElement {
  const inView = useEmployer().taxYear;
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
          <AddButton {...button} variant="filled" loading={task.isRunning}>
            Add a zip
          </AddButton>
        )}
      </FileButton>
      <FileButton multiple onChange={add} inputProps={{ ...FOLDER_INPUT, 'aria-label': 'Schema folder' }}>
        {(button) => (
          <AddButton {...button} disabled={task.isRunning}>
            Add a folder
          </AddButton>
        )}
      </FileButton>
    </>
  );
  return (
    <Section
      title="Schema packages"
      description="The schema is the IRS’s definition of a valid file. Download a year’s package from “ACA Information Returns Schemas and Business Rules” on irs.gov and add it here. Every file for that year is then validated against it before it is saved."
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
                <Table.Th w={90} pl={0}>
                  Tax year
                </Table.Th>
                <Table.Th w={110}>Schema</Table.Th>
                <Table.Th colSpan={2}>Files are checked with</Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {TAX_YEARS.toReversed().map(({ year, airSchema }) => {
                const addedOn = added.find(({ taxYear }) => taxYear === year)?.addedOn;
                const { label, color, checkedWith } = STANDINGS[addedOn ? 'added' : airSchema];
                return (
                  <Table.Tr key={year} fw={year === inView ? 600 : undefined}>
                    <Table.Td pl={0}>{year}</Table.Td>
                    <Table.Td>
                      <Badge color={year === inView && label === 'Assumed' ? 'yellow' : color}>{label}</Badge>
                    </Table.Td>
                    <Table.Td>
                      {checkedWith}
                      {addedOn && formatDate(addedOn)}
                    </Table.Td>
                    <Table.Td ta="right">
                      {addedOn && (
                        <RowButton
                          onClick={() =>
                            save('schema.remove', { taxYear: year }).then(task.reset, notifyError)
                          }
                        >
                          Remove
                        </RowButton>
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
