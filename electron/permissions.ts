/**
 * The screens copy cells, and read what the clerk drops on them. Chromium lists a dropped folder through its file
 * system API, which reaches nothing that the user has not dropped or picked.
 */
export function isPermitted(permission: string, details: object): boolean {
  if (permission === 'fileSystem')
    return 'fileAccessType' in details && details.fileAccessType === 'readable';
  return permission === 'clipboard-sanitized-write';
}
