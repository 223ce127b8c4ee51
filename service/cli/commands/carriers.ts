import type { Command } from 'commander';
import { example } from '../options.ts';
import type { Session } from '../session.ts';
import { addCarrierOutboundCommands } from './carrier-outbound.ts';

export function addCarrierCommands(program: Command, session: Session): void {
  const carrier = program
    .command('carrier')
    .description('work with the enrollment files that go to carriers')
    .addHelpText('after', example('carrier files'));

  addCarrierOutboundCommands(carrier, session);
}
