import { Pagination, Table } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';

const PAGE_SIZE = 100;

interface Props {
  label: string;
  headings: readonly string[];
  widths?: readonly (string | number)[];
  rows: readonly (readonly ReactNode[])[];
}

/** Rows of text that may wrap, a page at a time. */
export function TextTable({ label, headings, widths = [], rows }: Props): ReactElement {
  const [chosenPage, setPage] = useState(1);
  const pages = Math.ceil(rows.length / PAGE_SIZE);
  const page = Math.min(chosenPage, pages);
  return (
    <>
      <div key={page} tabIndex={0} style={{ maxHeight: '48vh', overflowY: 'auto' }}>
        <Table
          aria-label={label}
          layout="fixed"
          verticalSpacing={4}
          stickyHeader
          style={{ overflowWrap: 'anywhere' }}
        >
          <Table.Thead>
            <Table.Tr>
              {headings.map((heading, at) => (
                <Table.Th key={heading} w={widths[at]}>
                  {heading}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((cells, row) => (
              <Table.Tr key={row} style={{ verticalAlign: 'top' }}>
                {cells.map((cell, at) => (
                  <Table.Td key={at}>{cell}</Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </div>
      <Pagination
        size="sm"
        hideWithOnePage
        withControls={false}
        total={pages}
        value={page}
        onChange={setPage}
      />
    </>
  );
}
