import type { Command } from 'commander';
import type { Session } from '../session.ts';

export function addCarrierOutboundCommands(_carrier: Command, _session: Session): void {}
