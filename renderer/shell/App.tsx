import { useEffect, useRef, useState, type ReactElement } from 'react';
import { Navigate, Route, Routes, useLocation } from 'react-router';
import { Locked } from '../../core/model/refusal.ts';
import { NO_ANSWER } from '../api/client.ts';
import { useOperation } from '../api/queries.ts';
import { isInSampleTown } from '../api/sample-town.ts';
import { Loaded } from '../components/Loaded.tsx';
import { EmployeeScreen } from '../employee/EmployeeScreen.tsx';
import { FirstRunScreen } from '../first-run/FirstRunScreen.tsx';
import { CommandPalette } from '../palette/CommandPalette.tsx';
import { ClosedDatabase } from '../safety/ClosedDatabase.tsx';
import { Banner } from './Banner.tsx';
import { Header } from './Header.tsx';
import { ScreenBoundary } from './ScreenBoundary.tsx';
import { SCREEN_GROUPS } from './screens.tsx';
import classes from './shell.module.css';
import { Sidebar } from './Sidebar.tsx';
import { useHeartbeat } from './useHeartbeat.ts';
import { WorkspaceContext, type EmployerChoice, type Overview } from './workspace.tsx';

const CHOSEN_KEY = 'employer-id';

/** The largest employer of the latest year that has employees. */
function likeliestEmployer(employers: readonly EmployerChoice[]): EmployerChoice | null {
  const staffed = employers.filter(({ employeeCount }) => employeeCount > 0);
  const candidates = staffed.length > 0 ? staffed : employers;
  return candidates.toSorted((a, b) => b.taxYear - a.taxYear || b.employeeCount - a.employeeCount)[0] ?? null;
}

function Shell({ overview }: { overview: Overview }): ReactElement {
  const [chosenId, setChosenId] = useState(() => Number(sessionStorage.getItem(CHOSEN_KEY)));
  const employer =
    overview.employers.find(({ id }) => id === chosenId) ?? likeliestEmployer(overview.employers);
  // Once the clerk is working in a year, a roll that fills a later one must not move her there.
  if (employer && employer.employeeCount > 0 && chosenId === 0) setChosenId(employer.id);

  const { pathname } = useLocation();
  const main = useRef<HTMLElement>(null);
  // A new screen starts at its top with the keyboard in it, unless it has already put the keyboard in a field.
  useEffect(() => {
    if (main.current?.contains(document.activeElement) && document.activeElement !== main.current) return;
    main.current?.scrollTo(0, 0);
    main.current?.focus();
  }, [pathname]);

  function chooseEmployer(id: number): void {
    sessionStorage.setItem(CHOSEN_KEY, String(id));
    setChosenId(id);
  }

  const screens = SCREEN_GROUPS.flatMap((group) => group.screens).filter(
    ({ standsAlone }) => employer || standsAlone,
  );
  return (
    <WorkspaceContext value={{ overview, employer, chooseEmployer }}>
      {overview.locationWarning && !isInSampleTown() && (
        <Banner color="yellow">{overview.locationWarning}</Banner>
      )}
      <div className={classes.shell}>
        <Sidebar />
        <Header />
        <CommandPalette />
        <main ref={main} tabIndex={-1} className={classes.main}>
          <ScreenBoundary key={pathname}>
            <Routes>
              {screens.map(({ path, component: Component, standsAlone }) => (
                <Route
                  key={path}
                  path={path}
                  element={<Component key={standsAlone ? path : employer?.id} />}
                />
              ))}
              {employer && <Route path="/employees/:employeeId" element={<EmployeeScreen />} />}
              <Route path="*" element={employer ? <Navigate to="/" replace /> : <FirstRunScreen />} />
            </Routes>
          </ScreenBoundary>
        </main>
      </div>
    </WorkspaceContext>
  );
}

function Records(): ReactElement {
  const query = useOperation('app.overview', {});
  // Once the screens are up they stay up, so that a passing failure cannot take typing with it.
  if (query.data && !(query.error instanceof Locked)) return <Shell overview={query.data} />;
  return query.error ? <ClosedDatabase cause={query.error} /> : <Loaded query={query}>{() => null}</Loaded>;
}

export function App(): ReactElement {
  const connection = useHeartbeat();
  return (
    <div className={classes.window}>
      {connection === 'lost' && <Banner color="red">{NO_ANSWER}</Banner>}
      {connection !== 'connecting' && <Records />}
    </div>
  );
}
