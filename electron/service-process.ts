import { startService } from '../service/http/server.ts';

const [databaseFile] = process.argv.slice(2);
if (databaseFile === undefined) throw new Error('The shell names the database.');

const service = await startService(databaseFile);
process.parentPort.once('message', () => void service.stop().finally(() => process.exit(0)));
process.parentPort.postMessage(service.url);
