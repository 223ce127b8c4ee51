import { Button, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { employerLabel } from '../../core/model/aca-file/employer.ts';
import { nearestTaxYear } from '../../core/model/tax-years.ts';
import { RunNotes } from '../components/RunNotes.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';

/** Copies an employer of last year into this one, or this employer into next year. */
export function LoadFromLastYear(): ReactElement {
  const current = useEmployer();
  const { employers } = useWorkspace().overview;
  const preview = usePreview('employer.loadFromLastYear', {
    notes: ({ result }) => <RunNotes notes={result.notes} />,
  });
  const sources = [...employers.filter(({ taxYear }) => taxYear === current.taxYear - 1), current].filter(
    ({ taxYear }) => nearestTaxYear(taxYear + 1) > taxYear,
  );
  return (
    <>
      <Menu position="bottom-end" shadow="md">
        <Menu.Target>
          <Button
            variant="default"
            disabled={sources.length === 0}
            rightSection={<IconChevronDown size={14} />}
          >
            Copy between years
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>The employer and its providers, without employees</Menu.Label>
          {sources.map(({ id, ein, taxYear, name }) => (
            <Menu.Item key={id} onClick={() => preview.open({ ein, taxYear: taxYear + 1 })}>
              Load {employerLabel({ name, ein })} from {taxYear} into {taxYear + 1}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      {preview.dialog}
    </>
  );
}
