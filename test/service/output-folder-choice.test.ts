import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { defaultOutputFolder } from '../../service/paths.ts';
import { openDesk } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';

test('the folder for forms outlasts a launch, and is never offered for a carrier’s files', async () => {
  const home = scratchFolder();
  for (const name of ['HOME', 'LOCALAPPDATA', 'XDG_DATA_HOME']) vi.stubEnv(name, home);
  onTestFinished(() => void vi.unstubAllEnvs());
  const folder = join(home, 'forms');
  await openDesk().call('app.rememberFolder', { which: 'outputFolder', folder });
  expect(await openDesk().call('app.overview', {})).toMatchObject({
    outputFolder: folder,
    carrierFolder: defaultOutputFolder(),
  });
});
