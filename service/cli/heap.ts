import { setFlagsFromString } from 'node:v8';

/**
 * On a computer with much memory, V8 lets the young generation reach 128 MB and the old one four times what is
 * live. Its size limits cannot be set once Node has started, but its rates of growth can. Call this after the
 * program has loaded, by when the young generation has the 32 MB that it needs.
 */
export function restrainHeap(): void {
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--heap-growing-percent=30');
}
