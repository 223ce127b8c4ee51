/** Whether `url` is on our service, under the launch secret. */
function isOwnUrl(url: string, appUrl: string): boolean {
  const [given, own] = [URL.parse(url), new URL(appUrl)];
  return given?.origin === own.origin && given.pathname.startsWith(own.pathname);
}

/** Whether `url` is the app's one page, at any of its screens. */
export function isAppPage(url: string, appUrl: string): boolean {
  return isOwnUrl(url, appUrl) && new URL(url).pathname === new URL(appUrl).pathname;
}

/** Besides our service, the page may load what it has itself made in memory. */
export function mayRequest(url: string, appUrl: string): boolean {
  const given = URL.parse(url);
  if (given?.protocol === 'blob:') return given.origin === new URL(appUrl).origin;
  return given?.protocol === 'data:' || isOwnUrl(url, appUrl);
}
