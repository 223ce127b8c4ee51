// Loaded ahead of a measured command. It is JavaScript so that the command does not pay for loading TypeScript.
import { existsSync, readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const STATUS = '/proc/self/status';
const USAGE_PIPE = 3;

if (isMainThread) {
  process.on('exit', () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    // On Linux, maxRSS starts from the size of the parent process.
    const own = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))?.[1] : undefined;
    const usage = {
      cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
      peakBytes: Number(own ?? maxRSS) * 1024,
    };
    writeSync(USAGE_PIPE, JSON.stringify(usage));
  });
}
