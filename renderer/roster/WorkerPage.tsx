import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link, useNavigate } from 'react-router';
import { listName } from '../../core/model/values/names.ts';
import { Refusal } from '../../core/model/refusal.ts';
import type { Worker } from '../../core/model/facts/roster.ts';
import { parseText } from '../../core/model/values/text.ts';
import type { InputOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { LoadedRecord } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { WorkerYear } from '../derive/WorkerYear.tsx';
import { SavedDate } from '../fields/dates.tsx';
import { AddressFields, FieldRow, NameFields, SsnField } from '../fields/field-groups.tsx';
import { PersonColumns } from '../fields/PersonColumns.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import { PersonFactsEditor } from '../plans/PersonFactsEditor.tsx';
import { linkTo } from '../shell/links.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { Paychecks } from './Paychecks.tsx';
import { Periods } from './Periods.tsx';

function Details({ worker }: { worker: Worker }): ReactElement {
  const update = (patch: InputOf<'roster.updateWorker'>['patch'], continues: number | null) =>
    save('roster.updateWorker', { id: worker.id, patch, continues });
  return (
    <PersonColumns
      who={
        <>
          <FieldRow>
            <NameFields value={worker.name} onSave={(name, continues) => update({ name }, continues)} />
          </FieldRow>
          <FieldRow>
            <SsnField
              value={worker.ssn}
              onSave={(ssn, continues) =>
                ssn ? update({ ssn }, continues) : Promise.reject(new Refusal('The roster needs an SSN.'))
              }
            />
            <SavedDate
              label="Birth date"
              w={120}
              value={worker.birthDate}
              onSave={(birthDate, continues) => update({ birthDate }, continues)}
            />
            <SavedField
              label="Employee number"
              flex={1}
              text={worker.employeeNumber}
              parse={parseText}
              onSave={(employeeNumber, continues) => update({ employeeNumber }, continues)}
            />
          </FieldRow>
        </>
      }
      where={
        <AddressFields
          value={worker.address}
          onSave={(address, continues) => update({ address }, continues)}
        />
      }
    />
  );
}

export function WorkerPage({ id }: { id: number }): ReactElement {
  const employer = useEmployer();
  const navigate = useNavigate();
  const [checkYear, setCheckYear] = useState(employer.taxYear);
  const query = useOperation(
    'roster.get',
    { id, employerId: employer.id, checkYear },
    { keepPrevious: true },
  );
  const removal = usePreview('roster.removeWorker', { onApplied: () => void navigate('/roster') });
  return (
    <LoadedRecord title="Payroll roster" backTo="/roster" query={query}>
      {({ worker, employeeId, periods, checks, checkYears }) => (
        <Screen
          title={listName(worker.name)}
          windowTitle="Payroll roster"
          backTo="/roster"
          description={`On the payroll roster. ${employeeId === null ? `Not in the ACA file for ${employer.taxYear}.` : 'Edits here reach the ACA file once you accept them as differences.'}`}
          actions={
            <>
              {employeeId !== null && (
                <Button variant="default" component={Link} to={linkTo({ employeeId })}>
                  Open in the ACA file
                </Button>
              )}
              <Button variant="default" onClick={() => removal.open({ id })}>
                Remove from the roster…
              </Button>
            </>
          }
        >
          <Details worker={worker} />
          <Periods workerId={id} periods={periods} />
          <PersonFactsEditor workerId={id} />
          <WorkerYear workerId={id} />
          <Paychecks
            workerId={id}
            checks={checks}
            year={checkYear}
            years={checkYears}
            onYear={setCheckYear}
          />
          {removal.dialog}
        </Screen>
      )}
    </LoadedRecord>
  );
}
