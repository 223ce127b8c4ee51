import { startService } from '../http/server.ts';

/** Settles on Ctrl+C, on a request to end, or when the launcher that restarted this process has gone. */
export function askedToStop(): Promise<void> {
  return new Promise((resolve) => {
    for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, () => resolve());
    process.channel?.unref();
  });
}

export async function serveUntilStopped(
  databaseFile: string,
  port = 0,
  onReady?: (url: string) => Promise<void>,
): Promise<void> {
  const stopped = askedToStop();
  const service = await startService(databaseFile, port);
  console.log(service.url);
  await onReady?.(service.url);
  console.error('ACA Desk is running at that address. Keep this window open; Ctrl+C stops it.');
  await stopped;
  await service.stop();
}
