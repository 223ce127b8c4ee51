import { setFlagsFromString } from 'node:v8';

// On a computer with much memory, V8 lets a young generation reach 128 MB and an old one four times what is live.

/** Gives a worker a young generation of 32 MB: V8 counts a third part that is rarely used. */
export const WORKER_HEAP = { maxYoungGenerationSizeMb: 48 };

/** About twice what a worker holds after small jobs. */
export const SWOLLEN_HEAP_BYTES = 170_000_000;

/** Holds for every thread of the process. A tighter heap is collected more often, on the second core. */
export function restrainOldGeneration({ needsBothCores }: { needsBothCores: boolean }): void {
  setFlagsFromString(`--heap-growing-percent=${needsBothCores ? 30 : 15}`);
}

/**
 * The main thread's limit cannot be set once Node has started, but its growth can be stopped. Call this after the
 * program has loaded, by when it has 32 MB, and not where workers will start, which would stay at their smallest.
 */
export function freezeYoungGeneration(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
}
