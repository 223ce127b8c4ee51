import type { MemberPositions } from '../../model/carriers/outbound.ts';
import type { Destination } from '../../workflow/outbound/connections.ts';
import type { Entry, FileScope } from '../../workflow/outbound/entries.ts';
import { dateAndTime, Interchange, type Elements, type Stamp } from './interchange.ts';
import { memberLoop } from './member-loop.ts';
import { compactDate, fitted } from './spelling.ts';

export interface Written {
  bytes: Buffer;
  positions: MemberPositions;
}

export interface EnrollmentWriter {
  add(family: readonly Entry[]): void;
  finish(): Written;
}

export function writer834(
  { connection, settings }: Destination,
  scope: FileScope,
  stamp: Stamp,
): EnrollmentWriter {
  const { guide, kind, day } = scope;
  const { envelope, header } = guide;
  const version = guide.format === '4010' ? '004010X095A1' : '005010X220A1';
  const file = new Interchange({ type: '834', group: 'BE', version, envelope, settings }, stamp);
  const { date, time } = dateAndTime(stamp.now);
  const policy =
    kind === 'changes' && guide.settings.changesPolicy ? settings.changesPolicy : settings.masterPolicy;
  let subscribers = 0;

  function closeSet(): void {
    const set = file.positions.length + 1;
    const reference = header.reference === 'receiver' ? settings.receiverId : `${stamp.control}-${set}`;
    const segments: Elements[] = [
      ['BGN', '00', reference, date, time.slice(0, 4), '', '', '', guide.kinds[kind] ?? ''],
    ];
    if (guide.settings.masterPolicy && policy !== '') segments.push(['REF', '38', policy]);
    if (header.hasDate) segments.push(['DTP', '007', 'D8', compactDate(day)]);
    if (header.hasCounts)
      segments.push(
        ['QTY', 'ET', subscribers],
        ['QTY', 'DT', file.size - subscribers],
        ['QTY', 'TO', file.size],
      );
    file.closeSet([
      ...segments,
      ['N1', 'P5', fitted(settings.sponsorName, 60), 'FI', connection.ein],
      ['N1', 'IN', fitted(settings.payerName, 60), header.payerQualifier, settings.payerId],
    ]);
    subscribers = 0;
  }

  return {
    add(family) {
      // A family is never split, so each set opens with a subscriber.
      if (file.size > 0 && file.size + family.length > guide.most.inSet) closeSet();
      for (const entry of family) {
        file.add(entry.person.memberId, memberLoop(entry, scope));
        if (entry.person.isSubscriber) subscribers++;
      }
    },
    finish() {
      closeSet();
      return { bytes: file.bytes(), positions: file.positions };
    },
  };
}
