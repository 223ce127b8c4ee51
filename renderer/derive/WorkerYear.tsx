import { useState, type ReactElement } from 'react';
import type { Month } from '../../core/model/values/months.ts';
import { useOperation } from '../api/queries.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { Timeline } from './Timeline.tsx';
import { Why } from './Why.tsx';

/** The year of someone on the roster, who may have no record in the ACA file. */
export function WorkerYear({ workerId }: { workerId: number }): ReactElement | null {
  const year = useOperation('derive.ofWorker', { workerId, employerId: useEmployer().id }).data;
  const [month, setMonth] = useState<Month | null>(null);
  if (!year) return null;
  return (
    <>
      <Timeline year={year} onWhy={setMonth} />
      {month && <Why year={year} month={month} onMonth={setMonth} />}
    </>
  );
}
