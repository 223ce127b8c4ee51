import { expect, test } from 'vitest';
import { Refusal } from '../../core/model/refusal.ts';
import { detailsToShow } from '../../core/model/unusable-values.ts';
import { openDesk } from '../support/desk.ts';

test('a screen names a refused value in words, and leaves other details as they are', async () => {
  const patch = { birthDate: 'soon', ssn: '12' };
  const refusal = await openDesk()
    .call('employee.update', { employeeId: 0.5, patch })
    .catch((error) => error);
  expect(detailsToShow(refusal).map((line) => line.split(': ')[0])).toEqual([
    'Employee ID',
    'SSN',
    'Birth date',
  ]);
  expect(detailsToShow(new Refusal('Nothing was imported.', ['forms.csv: row 2']))).toEqual([
    'forms.csv: row 2',
  ]);
});
