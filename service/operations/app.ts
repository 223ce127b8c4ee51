import { resolve } from 'node:path';
import { z } from 'zod';
import { lastAcaNumber } from '../../core/store/queries/aca-file.ts';
import { employees, employers } from '../../core/store/tables/aca-file.ts';
import { locationWarning } from '../location-warning.ts';
import { query, setting } from '../operation.ts';
import { defaultOutputFolder } from '../paths.ts';
import { changePreferences, readPreferences } from '../preferences.ts';
import * as given from './inputs.ts';

function foldersToOffer(): { outputFolder: string; carrierFolder: string } {
  const { outputFolder, carrierFolder } = readPreferences();
  const usual = defaultOutputFolder();
  return { outputFolder: outputFolder ?? usual, carrierFolder: carrierFolder ?? usual };
}

export const appOperations = {
  'app.overview': query(z.object({}), (_, { store, databaseFile, today }) => ({
    databaseFile,
    locationWarning: locationWarning(databaseFile),
    ...foldersToOffer(),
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

  'app.rememberFolder': setting(
    z.object({ which: z.enum(['outputFolder', 'carrierFolder']), folder: given.folder }),
    ({ which, folder }) => changePreferences({ [which]: resolve(folder) }),
  ),
};
