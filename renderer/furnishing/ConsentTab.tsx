import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { formatDate } from '../../core/model/values/dates.ts';
import { parseEmail } from '../../core/model/outputs/furnishing.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { RowButton } from '../components/buttons.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { ListTable, type TableColumn } from '../components/PagedTable.tsx';
import { Toolbar } from '../components/Toolbar.tsx';
import { DateInput } from '../fields/dates.tsx';
import { checkEntries } from '../fields/useEntry.ts';
import { useDay, useScope } from './hooks.ts';
import { PersonDialog } from './PersonDialog.tsx';

type Consent = ResultOf<'furnishing.consents'>[number];

function WithdrawDialog({ consent, onClose }: { consent: Consent; onClose: () => void }): ReactElement {
  const scope = useScope();
  const on = useDay();
  async function withdraw(): Promise<void> {
    const entered = checkEntries({ on });
    if (entered)
      await save('furnishing.withdrawConsent', { ...scope, ...entered, person: consent.acaNumber }).then(
        onClose,
      );
  }
  return (
    <FormDialog
      title={`Withdraw consent: ${consent.who}`}
      submitLabel="Record"
      onSubmit={withdraw}
      onClose={onClose}
    >
      <DateInput label="Withdrawn in writing on" {...on.input} />
    </FormDialog>
  );
}

export function ConsentTab(): ReactElement {
  const scope = useScope();
  const consents = useOperation('furnishing.consents', scope);
  const [isAdding, setAdding] = useState(false);
  const [withdrawing, setWithdrawing] = useState<Consent | null>(null);
  const columns: TableColumn<Consent>[] = [
    { heading: 'Person', width: '1fr', cell: ({ who }) => who },
    { heading: 'Email', width: '1fr', cell: ({ email }) => email },
    { heading: 'Given', width: '120px', cell: ({ givenOn }) => formatDate(givenOn) },
    {
      heading: 'Withdrawn',
      width: '130px',
      cell: (consent) =>
        consent.withdrawnOn ? (
          formatDate(consent.withdrawnOn)
        ) : (
          <RowButton onClick={() => setWithdrawing(consent)}>Withdraw…</RowButton>
        ),
    },
  ];
  return (
    <>
      <Toolbar
        hint="A form may go electronically only with consent, which holds for every year until it is withdrawn in writing."
        actions={<Button onClick={() => setAdding(true)}>Record consent…</Button>}
      />
      <Loaded query={consents}>
        {(rows) => (
          <ListTable
            label="Consents"
            columns={columns}
            rows={rows}
            empty={
              <EmptyState title="No consent is on record">
                You need none for forms that go by mail or by hand. ACA Desk itself sends no email.
              </EmptyState>
            }
          />
        )}
      </Loaded>
      {isAdding && (
        <PersonDialog
          title="Record consent to electronic delivery"
          dayLabel="Given on"
          detailLabel="Email address"
          parseDetail={parseEmail}
          onSave={({ detail, ...entered }) =>
            save('furnishing.giveConsent', { ...scope, ...entered, email: detail })
          }
          onClose={() => setAdding(false)}
        />
      )}
      {withdrawing && <WithdrawDialog consent={withdrawing} onClose={() => setWithdrawing(null)} />}
    </>
  );
}
