#!/usr/bin/env node
// This file alone must run on Node 20. SQLite crashes there, so nothing else is loaded until we are on Node 24.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';
import { isRecentNode, packagedNode } from './packaged-node.js';

const main = new URL('../dist/service/cli/main.js', import.meta.url);
const node = isRecentNode() ? process.execPath : packagedNode();

if (!existsSync(main)) {
  console.error('ACA Desk has not been built. Run "npm ci" in its folder.');
  process.exitCode = 1;
} else if (node === undefined) {
  console.error(
    `ACA Desk needs Node 24, and npm installed none for ${process.platform} ${process.arch}. Install Node 24 or later.`,
  );
  process.exitCode = 1;
} else if (isRecentNode()) {
  await import(main.href);
} else {
  // The channel closes if this process is killed, which tells a serving child to stop.
  const child = spawn(node, [fileURLToPath(main), ...process.argv.slice(2)], { stdio: [0, 1, 2, 'ipc'] });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal));
  child.on('error', (error) => {
    console.error(`ACA Desk could not start its own Node 24 (${error.message}). Install Node 24 or later.`);
    process.exit(1);
  });
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}
