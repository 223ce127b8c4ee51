import type { ReactElement } from 'react';
import type { Exception } from '../../core/model/exceptions.ts';
import { parseText } from '../../core/model/values/text.ts';
import { providerChoices } from '../fields/choices.ts';
import { AddressFields, FieldRow } from '../fields/field-groups.tsx';
import { PersonColumns } from '../fields/PersonColumns.tsx';
import { SavedSelect } from '../fields/SavedChoice.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import { useFocusOnLinkedField, useLinkedPlace } from '../shell/links.ts';
import { employeeEditor, type EmployeeView } from './edit-employee.ts';
import { SsnAndBirthDate, StatusSelect, TitleAndName } from './PersonFields.tsx';

export function EmployeeDetails({
  view,
  exceptions,
}: {
  view: EmployeeView;
  exceptions: readonly Exception[];
}): ReactElement {
  const { employee, providers } = view;
  const edit = employeeEditor(employee.id);
  useFocusOnLinkedField(useLinkedPlace().coveredId === null ? 'main' : '[role="dialog"]');
  return (
    <PersonColumns
      who={
        <>
          <FieldRow>
            <TitleAndName person={employee} edit={edit} />
          </FieldRow>
          <FieldRow>
            <SsnAndBirthDate
              person={employee}
              edit={edit}
              exceptions={exceptions.filter(({ coveredId }) => coveredId === undefined)}
            />
            <SavedField
              label="Employee no."
              name="employeeNumber"
              flex={1}
              text={employee.employeeNumber}
              parse={parseText}
              onSave={(employeeNumber, continues) => edit({ employeeNumber }, continues)}
            />
            <StatusSelect person={employee} edit={edit} />
          </FieldRow>
        </>
      }
      where={
        <>
          <AddressFields
            value={employee.address}
            onSave={(address, continues) => edit({ address }, continues)}
          />
          {providers.length > 0 && (
            <SavedSelect
              label="Coverage provider"
              name="providerId"
              value={employee.providerId}
              choices={providerChoices(providers)}
              onSave={(providerId) => edit({ providerId })}
            />
          )}
        </>
      }
    />
  );
}
