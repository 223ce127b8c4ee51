import { useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { Spotlight, type SpotlightActionData } from '@mantine/spotlight';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { useNavigate } from 'react-router';
import { useOperation } from '../api/queries.ts';
import { isInSampleTown, switchToSampleTown } from '../api/sample-town.ts';
import { allSaved } from '../api/saves.ts';
import { useWorkspace } from '../shell/workspace.tsx';
import { DESTINATIONS, matches } from './destinations.ts';
import { Shortcuts } from './Shortcuts.tsx';

const MAX_PEOPLE = 5;

/** Ctrl+K: any screen by name or by its Zortec menu number, or any employee. */
export function CommandPalette(): ReactElement {
  const { employer } = useWorkspace();
  const navigate = useNavigate();
  const { setColorScheme } = useMantineColorScheme();
  const otherScheme = useComputedColorScheme() === 'dark' ? 'light' : 'dark';
  const [search, setSearch] = useState('');
  const [showsShortcuts, setShowsShortcuts] = useState(false);
  useHotkeys([['F1', () => setShowsShortcuts(true)]], []);
  const searchesPeople = employer !== null && search.trim().length > 2;
  const people =
    useOperation(
      'employee.list',
      { employerId: employer?.id ?? 0, search, limit: MAX_PEOPLE },
      { enabled: searchesPeople },
    ).data?.rows ?? [];

  const commands = [
    { label: 'Keyboard shortcuts', onClick: () => setShowsShortcuts(true) },
    { label: `Switch to ${otherScheme} colors`, onClick: () => setColorScheme(otherScheme) },
    {
      label: isInSampleTown() ? 'Leave the sample town' : 'Explore a sample town',
      onClick: () => void allSaved().then(() => switchToSampleTown(!isInSampleTown())),
    },
  ];
  const actions: SpotlightActionData[] = [
    ...DESTINATIONS.filter((place) => (employer || place.standsAlone) && matches(place, search)).map(
      ({ label, to, zortec = [] }) => ({
        id: to,
        label,
        description: zortec.length > 0 ? `Zortec ${zortec.join(', ')}` : undefined,
        onClick: () => void navigate(to),
      }),
    ),
    ...commands
      .filter((command) => matches(command, search))
      .map((command) => ({ id: command.label, ...command })),
    ...people.map(({ id, name, ssn }) => ({
      id: String(id),
      label: name,
      description: ssn ?? undefined,
      onClick: () => void navigate(`/employees/${id}`),
    })),
  ];

  return (
    <>
      <Spotlight
        actions={actions}
        filter={(_, all) => all}
        query={search}
        onQueryChange={setSearch}
        shortcut="mod + K"
        tagsToIgnore={[]}
        scrollable
        maxHeight={380}
        returnFocus={false}
        nothingFound="Nothing matches."
        attributes={{ content: { 'aria-label': 'Go to' } }}
        searchProps={{
          'aria-label': 'Go to',
          placeholder: 'A screen, a Zortec menu number, or an employee',
          leftSection: <IconSearch size={18} />,
          maxLength: 200,
          // Results for people arrive after the keystroke that would have selected the first.
          onKeyDown: (event) => {
            const isNoneSelected = !event.currentTarget
              .closest('[role="dialog"]')
              ?.querySelector('[data-selected]');
            if (event.key === 'Enter' && isNoneSelected)
              event.currentTarget
                .closest('[role="dialog"]')
                ?.querySelector<HTMLElement>('[data-action]')
                ?.click();
          },
        }}
      />
      {showsShortcuts && <Shortcuts onClose={() => setShowsShortcuts(false)} />}
    </>
  );
}
