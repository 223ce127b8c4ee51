import { z } from 'zod';
import { lastAcaNumber } from '../../core/store/queries/aca-file.ts';
import { employees, employers } from '../../core/store/tables/aca-file.ts';
import { locationWarning } from '../location-warning.ts';
import { query } from '../operation.ts';
import { defaultOutputFolder } from '../paths.ts';

export const appOperations = {
  'app.overview': query(z.object({}), (_, { store, databaseFile, today }) => ({
    databaseFile,
    locationWarning: locationWarning(databaseFile),
    outputFolder: defaultOutputFolder(),
    today,
    lastAcaNumber: lastAcaNumber(store),
    employers: store.all(employers).map(({ id, taxYear, ein, name, formType }) => ({
      id,
      taxYear,
      ein,
      name,
      formType,
      employeeCount: store.count(employees, { employerId: id }),
    })),
  })),
};
