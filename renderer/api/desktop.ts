import type { DesktopBridge } from '../../service/launch/shell-protocol.ts';

/** `undefined` in a web browser. */
export const desktop = (window as { acaDesktop?: DesktopBridge }).acaDesktop;
