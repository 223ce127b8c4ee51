import { readFileSync, writeFileSync } from 'node:fs';
import type { Rectangle } from 'electron';
import { z } from 'zod';
import { writeWhole } from '../core/store/file/private-files.ts';

export const SMALLEST = { width: 1024, height: 600 };
const USUAL = { width: 1366, height: 800 };

const placement = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  isMaximized: z.boolean(),
});
export type Placement = z.infer<typeof placement>;

export function readPlacement(file: string): Placement | undefined {
  try {
    return placement.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    return undefined;
  }
}

export function savePlacement(file: string, latest: Placement): void {
  try {
    writeWhole(file, (partialPath) => writeFileSync(partialPath, JSON.stringify(latest)));
  } catch {
    // A full disk must not keep the window from closing.
  }
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(width, 0) * Math.max(height, 0);
}

/** Puts the window wholly on the screen that held most of it, or in the middle of `primary` if that has gone. */
export function fitOnScreen(
  saved: Rectangle | undefined,
  primary: Rectangle,
  screens: readonly Rectangle[],
): Rectangle {
  const held =
    saved &&
    screens.filter((one) => overlap(one, saved) > 0).sort((a, b) => overlap(b, saved) - overlap(a, saved))[0];
  const area = held ?? primary;
  const width = clamp((saved ?? USUAL).width, SMALLEST.width, area.width);
  const height = clamp((saved ?? USUAL).height, SMALLEST.height, area.height);
  const [spareX, spareY] = [area.width - width, area.height - height];
  return {
    x: held ? clamp(saved.x, area.x, area.x + spareX) : area.x + Math.floor(spareX / 2),
    y: held ? clamp(saved.y, area.y, area.y + spareY) : area.y + Math.floor(spareY / 2),
    width,
    height,
  };
}
