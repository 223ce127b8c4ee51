import { explain, toFailure } from '../service/failure.ts';
import { startService } from '../service/http/server.ts';

export type ServiceStart = { url: string } | { problem: string };

const [databaseFile] = process.argv.slice(2);
if (databaseFile === undefined) throw new Error('The shell names the database.');

async function start(file: string): Promise<ServiceStart> {
  try {
    const service = await startService(file);
    process.parentPort.once('message', () => void service.stop().finally(() => process.exit(0)));
    return { url: service.url };
  } catch (error) {
    return { problem: toFailure(explain(error, file)).message };
  }
}

process.parentPort.postMessage(await start(databaseFile));
