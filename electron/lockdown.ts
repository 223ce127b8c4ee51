import { app, session, type Session } from 'electron';
import { isPermitted } from './permissions.ts';
import { isAppPage, mayRequest } from './urls.ts';

/** Settings that hold for every process, and must be made before Electron is ready. */
export function lockDownProcesses(): void {
  app.enableSandbox();
  // Chromium makes requests of its own, for proxy settings and dictionaries, which no session's filter sees.
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND , EXCLUDE 127.0.0.1');
  app.on('session-created', (created) => created.setSpellCheckerEnabled(false));
}

/** A session that is kept in memory only, and whose pages can reach nothing but `appUrl`. */
export function lockedSession(appUrl: string): Session {
  app.on('web-contents-created', (_, contents) => {
    const stayInApp = (event: { url: string; preventDefault(): void }): void => {
      if (!isAppPage(event.url, appUrl)) event.preventDefault();
    };
    contents.on('will-frame-navigate', stayInApp);
    contents.on('will-redirect', stayInApp);
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  });
  const locked = session.fromPartition('aca-desk', { cache: false });
  locked.setPermissionRequestHandler((_, permission, answer, details) =>
    answer(isPermitted(permission, details)),
  );
  locked.setPermissionCheckHandler((_, permission, __, details) => isPermitted(permission, details));
  locked.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !mayRequest(url, appUrl) }));
  return locked;
}
