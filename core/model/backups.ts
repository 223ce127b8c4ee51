/** Why an automatic backup is made, and how many of that kind are kept. */
export const BACKUP_REASONS = {
  daily: { label: 'Daily, before the first change', keep: 14 },
  upgrade: { label: 'Before an upgrade', keep: 5 },
  'annual-roll': { label: 'Before an annual roll', keep: 5 },
  restore: { label: 'Before a restore', keep: 5 },
} as const;
export type BackupReason = keyof typeof BACKUP_REASONS;

export interface Backup {
  path: string;
  reason: BackupReason;
  /** An ISO instant. */
  madeAt: string;
  size: number;
}
