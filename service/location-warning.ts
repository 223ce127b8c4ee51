import { existsSync, realpathSync, statfsSync } from 'node:fs';
import { dirname, join } from 'node:path';

const SYNCED_FOLDER =
  /[\\/](OneDrive|Dropbox|Google ?Drive|My Drive|iCloud ?Drive|Mobile Documents|CloudStorage|Box Sync|Nextcloud|ownCloud)( [^\\/]*)?[\\/]/i;
/** Files that sync programs keep at the top of their folder, whatever it is called. */
const SYNC_MARKERS = ['.dropbox.cache', '.stfolder'];
/** Linux's numbers for NFS, SMB, CIFS, SMB2, AFS and Ceph. */
const NETWORK_FILE_SYSTEMS = new Set([0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x5346414f, 0x00c36400]);

function foldersAbove(path: string): string[] {
  return dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];
}

export function placeOf(path: string, fileSystemType: number): 'network' | 'synced' | 'local' {
  if (/^\\\\(?!\?\\[a-z]:)/i.test(path) || NETWORK_FILE_SYSTEMS.has(fileSystemType >>> 0)) return 'network';
  const isMarked = foldersAbove(path).some((folder) =>
    SYNC_MARKERS.some((marker) => existsSync(join(folder, marker))),
  );
  return isMarked || SYNCED_FOLDER.test(path) ? 'synced' : 'local';
}

/** Says why the database should not be where it is; `null` when nothing is known against the place. */
export function locationWarning(databaseFile: string): string | null {
  const folder = foldersAbove(databaseFile).find(existsSync) ?? databaseFile;
  // The real path shows a mapped drive or a link for what it is.
  const real = join(realpathSync.native(folder), databaseFile.slice(folder.length));
  const place = placeOf(real, process.platform === 'linux' ? statfsSync(folder).type : 0);
  if (place === 'local') return null;
  const risk =
    place === 'network'
      ? 'is on a network share, where a dropped connection or a second computer can damage it'
      : 'is in a synced folder, which uploads its SSNs and can damage it while it is open';
  return `The database ${risk}. Keep it on this computer’s own disk, and put backups there instead.`;
}
