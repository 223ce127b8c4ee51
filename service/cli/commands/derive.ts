import type { Command } from 'commander';
import type { Session } from '../session.ts';

export function addDeriveCommands(_program: Command, _session: Session): void {}
