import { useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { spotlight, Spotlight, type SpotlightActionData } from '@mantine/spotlight';
import { IconSearch } from '@tabler/icons-react';
import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { useMatch, useNavigate } from 'react-router';
import { call } from '../api/client.ts';
import { useOperation } from '../api/queries.ts';
import { isInSampleTown, switchToSampleTown } from '../api/sample-town.ts';
import { allSaved } from '../api/saves.ts';
import { notifyError } from '../components/notices.tsx';
import { openDialog } from '../keyboard/controls.ts';
import { useWorkspace } from '../shell/workspace.tsx';
import { DESTINATIONS, found, type Findable } from './destinations.ts';
import { Shortcuts } from './Shortcuts.tsx';

const MAX_PEOPLE = 5;

type Command = Findable & { id: string; run: () => void };

/** Ctrl+K: any screen by name or by its Zortec menu number, any employer and year, or any employee. */
export function CommandPalette(): ReactElement {
  const { overview, employer, chooseEmployer } = useWorkspace();
  const navigate = useNavigate();
  const isOnEmployee = useMatch('/employees/:employeeId') !== null;
  const { setColorScheme } = useMantineColorScheme();
  const otherScheme = useComputedColorScheme() === 'dark' ? 'light' : 'dark';
  const [search, setSearch] = useState('');
  const [showsShortcuts, setShowsShortcuts] = useState(false);
  useHotkeys(
    [
      ['mod+K', () => (openDialog() ? spotlight.close() : spotlight.open())],
      ['F1', () => openDialog() ?? setShowsShortcuts(true)],
    ],
    [],
  );
  const searchesPeople = employer !== null && search.trim().length > 2;
  const wanted = { employerId: employer?.id ?? 0, search, limit: MAX_PEOPLE };
  const people = useOperation('employee.list', wanted, { enabled: searchesPeople }).data?.rows ?? [];

  function go(to: string): void {
    // The shell does this for another screen, but not for another tab of the same one.
    document.querySelector('main')?.focus();
    void navigate(to);
  }

  function turnTo(id: number): void {
    if (isOnEmployee) go('/employees');
    chooseEmployer(id);
  }

  const commands: Command[] = [
    ...DESTINATIONS.filter(({ standsAlone }) => employer || standsAlone).map((place) => ({
      ...place,
      id: place.to,
      run: () => go(place.to),
    })),
    ...overview.employers
      .filter(({ id }) => id !== employer?.id)
      .map(({ id, name, taxYear }) => ({
        id: `employer ${id}`,
        label: `Tax year ${taxYear} of ${name}`,
        run: () => turnTo(id),
      })),
    { id: 'keys', label: 'Keyboard shortcuts', also: 'help keys', run: () => setShowsShortcuts(true) },
    { id: 'colors', label: `Switch to ${otherScheme} colors`, run: () => setColorScheme(otherScheme) },
    {
      id: 'sample',
      label: isInSampleTown() ? 'Leave the sample town' : 'Explore a sample town',
      run: () => void allSaved().then(() => switchToSampleTown(!isInSampleTown())),
    },
  ];
  const actions: SpotlightActionData[] = [
    ...found(commands, search).map(({ id, label, zortec, run }) => ({
      id,
      label,
      description: zortec && `Zortec ${zortec.join(', ')}`,
      onClick: run,
    })),
    ...people.map(({ id, name, ssn }) => ({
      id: String(id),
      label: name,
      description: ssn ?? undefined,
      onClick: () => go(`/employees/${id}`),
    })),
  ];

  async function openFirstPerson(): Promise<void> {
    const [id] = await call('employee.ids', wanted);
    if (id === undefined) return;
    spotlight.close();
    go(`/employees/${id}`);
  }

  /** People arrive after the keystroke that would have selected the first, and perhaps after Enter too. */
  function takeFirst({ key, currentTarget }: KeyboardEvent): void {
    const palette = currentTarget.closest('[role="dialog"]');
    if (key !== 'Enter' || palette?.querySelector('[data-selected]')) return;
    if (actions.length > 0) palette?.querySelector<HTMLElement>('[data-action]')?.click();
    else if (searchesPeople) openFirstPerson().catch((error) => notifyError(error, 'The search failed'));
  }

  return (
    <>
      <Spotlight
        actions={actions}
        filter={(_, all) => all}
        query={search}
        onQueryChange={setSearch}
        shortcut={null}
        // With no fading in or out, the next keystroke lands where it was meant to.
        transitionProps={{ duration: 0 }}
        overlayProps={{ backgroundOpacity: 0.45, blur: 0 }}
        scrollable
        maxHeight={380}
        returnFocus={false}
        nothingFound="Nothing matches."
        attributes={{ content: { 'aria-label': 'Go to' } }}
        searchProps={{
          'aria-label': 'Go to',
          placeholder: 'A screen, a Zortec menu number, an employee or a year',
          leftSection: <IconSearch size={18} />,
          maxLength: 200,
          autoFocus: true,
          onKeyDown: takeFirst,
        }}
      />
      {showsShortcuts && <Shortcuts onClose={() => setShowsShortcuts(false)} />}
    </>
  );
}
