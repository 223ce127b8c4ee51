import { Menu } from '@mantine/core';
import type { ReactElement } from 'react';
import { employerLabel } from '../../core/model/aca-file/employer.ts';
import { nearestTaxYear } from '../../core/model/tax-years.ts';
import { MenuButton } from '../components/buttons.tsx';
import { runNotes } from '../components/RunNotes.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';

/** Copies an employer of last year into this one, or this employer into next year. */
export function CopyBetweenYears(): ReactElement {
  const current = useEmployer();
  const { employers } = useWorkspace().overview;
  const preview = usePreview('employer.loadFromLastYear', {
    notes: runNotes,
  });
  const sources = [...employers.filter(({ taxYear }) => taxYear === current.taxYear - 1), current].filter(
    ({ taxYear }) => nearestTaxYear(taxYear + 1) > taxYear,
  );
  return (
    <>
      <MenuButton label="Copy between years" disabled={sources.length === 0}>
        <Menu.Label>The employer and its providers, without employees</Menu.Label>
        {sources.map(({ id, ein, taxYear, name }) => (
          <Menu.Item key={id} onClick={() => preview.open({ ein, taxYear: taxYear + 1 })}>
            Copy {employerLabel({ name, ein })} from {taxYear} into {taxYear + 1}…
          </Menu.Item>
        ))}
      </MenuButton>
      {preview.dialog}
    </>
  );
}
