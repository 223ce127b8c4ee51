import { Badge, Button, Paper, Stack, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { FILE_KINDS, type CarrierFile, type Evidence } from '../../core/model/carriers/carrier-files.ts';
import { profileLabel } from '../../core/model/carriers/carrier-profiles.ts';
import { formatDate } from '../../core/model/values/dates.ts';
import { inMonth, MONTHS, shortMonthName } from '../../core/model/values/months.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import { useOperation } from '../api/queries.ts';
import { RowButton } from '../components/buttons.tsx';
import { Disclosure } from '../components/Disclosure.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Section } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { TextTable } from '../components/TextTable.tsx';
import { useEmployer } from '../shell/workspace.tsx';

function MonthTable({ carriers }: { carriers: readonly Evidence[] }): ReactElement {
  return (
    <Table aria-label="Files in each month" layout="fixed" verticalSpacing={4} horizontalSpacing={4}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th w={240}>Carrier</Table.Th>
          {MONTHS.map((month) => (
            <Table.Th key={month} ta="center">
              {shortMonthName(month)}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {carriers.map(({ carrier, files, missing }) => (
          <Table.Tr key={carrier}>
            <Table.Td fw={500}>{carrier}</Table.Td>
            {MONTHS.map((month) => (
              <Table.Td key={month} ta="center">
                {missing.includes(month) ? (
                  <Badge color="orange" variant="light" px={6}>
                    None
                  </Badge>
                ) : (
                  inMonth(files, month) || ''
                )}
              </Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

function Months(): ReactElement {
  const { ein, taxYear } = useEmployer();
  return (
    <Section
      title={`Evidence for ${taxYear}`}
      description="The number of files dated in each month. Whoever joined or left in a month with none may be missing or wrong."
    >
      <Loaded query={useOperation('carrier.months', { ein, taxYear })}>
        {([found]) => (
          <>
            {found?.carriers.length ? (
              <MonthTable carriers={found.carriers} />
            ) : (
              <Text size="sm">No file of medical coverage bears on {taxYear}.</Text>
            )}
            {found && found.people.length > 0 && (
              <Disclosure
                label={`${countOf(found.people.length, 'person has', 'people have')} months that no file shows`}
              >
                <TextTable
                  label="People whose months no file shows"
                  headings={['Name', 'Months']}
                  widths={[320]}
                  rows={found.people.map(({ name, finding }) => [name, finding])}
                />
              </Disclosure>
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}

function FileList({ files }: { files: readonly CarrierFile[] }): ReactElement {
  const preview = usePreview('carrier.setAside');
  return (
    <Section
      title="Imported files"
      description="Newest first. Setting one aside rebuilds the enrollments without it."
    >
      <Table aria-label="Carrier files" verticalSpacing={4}>
        <Table.Thead>
          <Table.Tr>
            {['Date', 'File', 'Carrier', 'Profile', 'Kind'].map((heading) => (
              <Table.Th key={heading}>{heading}</Table.Th>
            ))}
            <Table.Th ta="right">Records</Table.Th>
            <Table.Td />
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {files.toReversed().map(({ id, date, name, carrier, source, kind, recordCount, setAside }) => (
            <Table.Tr key={id} {...(setAside && { c: 'dimmed' })}>
              <Table.Td>{formatDate(date)}</Table.Td>
              <Table.Td style={{ overflowWrap: 'anywhere' }}>{name}</Table.Td>
              <Table.Td>{carrier}</Table.Td>
              <Table.Td>{profileLabel(source)}</Table.Td>
              <Table.Td>{setAside ? 'Set aside' : FILE_KINDS[kind]}</Table.Td>
              <Table.Td ta="right">{formatCount(recordCount)}</Table.Td>
              <Table.Td ta="right">
                <RowButton
                  aria-label={setAside ? `Restore ${name}` : `Set aside ${name}`}
                  onClick={() => preview.open({ id, setAside: !setAside })}
                >
                  {setAside ? 'Restore…' : 'Set aside…'}
                </RowButton>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {preview.dialog}
    </Section>
  );
}

export function FilesTab(): ReactElement {
  const { ein } = useEmployer();
  const start = (
    <Button component={Link} to="?tab=import">
      Import files
    </Button>
  );
  return (
    <Loaded query={useOperation('carrier.files', { ein })}>
      {(files) =>
        files.length === 0 ? (
          <Paper withBorder>
            <EmptyState title="No carrier files yet" actions={start}>
              Ask your benefits administrator for copies of the enrollment files sent to the carrier this
              year.
            </EmptyState>
          </Paper>
        ) : (
          <Stack gap="sm">
            <Months />
            <FileList files={files} />
          </Stack>
        )
      }
    </Loaded>
  );
}
