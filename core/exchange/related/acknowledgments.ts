import { formatInstant } from '../../model/values/dates.ts';
import { listName } from '../../model/values/names.ts';
import {
  ENROLLMENT_KINDS,
  SENT_KINDS,
  type MemberPositions,
  type Reading,
  type SentFile,
  type SentStatus,
} from '../../model/carriers/outbound.ts';
import type { Store } from '../../store/store.ts';
import { members } from '../../store/tables/benefits.ts';
import { sentFiles, sentPositions } from '../../store/tables/carrier-outbound.ts';
import { element } from '../x12/elements.ts';
import type { Segment } from '../x12/tokenizer.ts';
import {
  ELEMENT_ERRORS,
  ENVELOPE_ERRORS,
  GROUP_ERRORS,
  SEGMENT_ERRORS,
  SEGMENTS,
  SET_ERRORS,
} from './codes.ts';
import {
  findSegment,
  maskNumbers,
  meaning,
  splitAt,
  tableOf,
  type ReadingContext,
  type TransactionSet,
} from './transaction.ts';

export function fileWithControl(store: Store, control: string): SentFile | undefined {
  return /^\d{1,9}$/.test(control) ? store.all(sentFiles, { control: Number(control) })[0] : undefined;
}

export function describeSent({ name, kind, connection, writtenAt, isTest }: SentFile): string {
  const what = `${isTest ? 'test ' : ''}${SENT_KINDS[kind].toLowerCase()}`;
  return `It answers ${name} (${what} for ${connection}, written ${formatInstant(writtenAt)}).`;
}

function unmatched(control: string): string {
  return `It answers control number ${control || '(none)'}, which is not a file that was written here.`;
}

function nextStep(status: SentStatus, file: SentFile | undefined): string[] {
  const isEnrollment = file !== undefined && file.kind in ENROLLMENT_KINDS;
  if (status === 'rejected')
    return [
      `Put the cause right, and write a new file.${isEnrollment && !file.isTest ? ' It will hold these changes again.' : ''}`,
    ];
  if (status === 'received') return ['Only the envelope was checked. Look for a 999 or 997 as well.'];
  return isEnrollment ? ['This means that the file could be read, not that everyone in it is enrolled.'] : [];
}

function verdict(
  title: string,
  control: string,
  status: SentStatus,
  reasons: string[],
  context: ReadingContext,
): Reading {
  const file = fileWithControl(context.store, control);
  if (file) context.answer(file.id, status);
  return {
    title,
    tone: status === 'rejected' || status === 'errors' ? 'bad' : 'good',
    sentences: [
      file ? describeSent(file) : unmatched(control),
      ...reasons.map((one) => `${one}.`),
      ...nextStep(status, file),
    ],
    tables: [],
  };
}

export function readTa1(ta1: Segment, context: ReadingContext): Reading {
  const [answer, note] = [element(ta1, 4), element(ta1, 5)];
  if (!['A', 'E', 'R'].includes(answer)) return unclear('TA1');
  const reasons = Number(note) === 0 ? [] : [meaning(ENVELOPE_ERRORS, note, 'Envelope error')];
  const title = answer === 'R' ? 'The file was rejected unopened (TA1)' : 'The file was received (TA1)';
  return verdict(title, element(ta1, 1), answer === 'R' ? 'rejected' : 'received', reasons, context);
}

function unclear(type: string): Reading {
  const sentences = ['It does not say whether the file was accepted. Ask the carrier.'];
  return { title: `An acknowledgment with no verdict (${type})`, tone: 'bad', sentences, tables: [] };
}

const VERDICTS = new Map<string, [SentStatus, string]>([
  ['A', ['accepted', 'accepted']],
  ['E', ['errors', 'accepted with errors']],
  ['P', ['rejected', 'rejected in part']],
  ...['R', 'M', 'W', 'X'].map((code): [string, [SentStatus, string]] => [code, ['rejected', 'rejected']]),
]);

function codesFrom(segment: Segment | undefined, position: number): string[] {
  return (segment?.slice(position) ?? []).map((code) => code.trim()).filter(Boolean);
}

function setErrors(
  loop: Segment[],
  positions: MemberPositions,
  { store, showSsns }: ReadingContext,
): string[][] {
  const set = element(loop[0], 2);
  const rows: string[][] = [];
  let [who, where, wasBare] = ['', '', false];
  for (const segment of loop) {
    const id = segment[0] ?? '';
    if (id === 'IK3' || id === 'AK3') {
      const position = Number(element(segment, 2));
      const memberId = positions[Number(set) - 1]?.findLast(([first]) => first <= position)?.[1];
      const member = memberId === undefined ? undefined : store.find(members, memberId);
      who = member ? listName(member.name) : '';
      where = `${meaning(SEGMENTS, element(segment, 1), 'Segment')} (set ${set}, segment ${element(segment, 2)})`;
      wasBare = element(segment, 4) === '8';
      rows.push([who, where, meaning(SEGMENT_ERRORS, element(segment, 4), 'Segment error'), '']);
    } else if (id === 'IK4' || id === 'AK4') {
      if (wasBare) rows.pop();
      wasBare = false;
      const value = showSsns ? element(segment, 4) : maskNumbers(element(segment, 4));
      rows.push([
        who,
        `${where}, value ${element(segment, 1)}`,
        meaning(ELEMENT_ERRORS, element(segment, 3), 'Error'),
        value,
      ]);
    } else if (id === 'IK5' || id === 'AK5') {
      const codes = codesFrom(segment, 2).filter((code) => rows.length === 0 || !['5', 'I5'].includes(code));
      rows.push(...codes.map((code) => ['', `Set ${set}`, meaning(SET_ERRORS, code, 'Set error'), '']));
    }
  }
  return rows;
}

/** A 999, or its forerunner the 997. */
export function readAcknowledgment({ envelope, segments }: TransactionSet, context: ReadingContext): Reading {
  const [control, ak9] = [element(findSegment(segments, 'AK1'), 2), findSegment(segments, 'AK9')];
  const [status, words] = VERDICTS.get(element(ak9, 1)) ?? [];
  if (!status) return unclear(envelope.type);
  const reasons = codesFrom(ak9, 5).map((code) => meaning(GROUP_ERRORS, code, 'Group error'));
  if (element(ak9, 1) === 'P')
    reasons.unshift(`${element(ak9, 4)} of ${element(ak9, 3)} transaction sets were accepted`);
  const file = fileWithControl(context.store, control);
  const positions = (file && context.store.all(sentPositions, { fileId: file.id })[0]?.positions) ?? [];
  const errors = splitAt(segments, 'AK2').flatMap((loop) => setErrors(loop, positions, context));
  return {
    ...verdict(`The file was ${words} (${envelope.type})`, control, status, reasons, context),
    tables: tableOf('Errors', ['Name', 'Where', 'Problem', 'Value'], errors),
  };
}

const CONTROL_LABEL = /(?:CONTROL|CNTRL) *(?:#|NUMBER):? *$/i;

/** An 864 is free text, so it is matched by any control number in it, and gives no verdict. */
export function readReport({ segments }: TransactionSet, { store, showSsns }: ReadingContext): Reading {
  const mit = findSegment(segments, 'MIT');
  const lines = segments
    .filter(([id]) => id === 'MSG')
    .map((msg) => (msg[1] ?? '').replace(/\p{Cc}/gu, ' ').trimEnd());
  const whole = lines.join('\n');
  const numbers = [element(mit, 1), ...(whole.match(/\b\d{7,9}\b/g) ?? [])];
  const file = numbers
    .values()
    .map((number) => fileWithControl(store, number))
    .find(Boolean);
  const isControl = (digits: string, at: number): boolean =>
    Number(digits) === file?.control || CONTROL_LABEL.test(whole.slice(Math.max(0, at - 30), at));
  const masked = whole.replace(/\d[\d-]+\d/g, (digits, at: number) =>
    isControl(digits, at) ? digits : maskNumbers(digits),
  );
  return {
    title: `A report from the carrier: ${element(mit, 2) || element(findSegment(segments, 'BMG'), 2) || 'untitled'} (864)`,
    tone: 'plain',
    sentences: file
      ? [
          describeSent(file),
          `If it says that the file was rejected, discard file ${file.id}, so that its changes are sent again.`,
        ]
      : ['It names no file that was written here.'],
    tables: [],
    text: showSsns ? whole : masked,
  };
}
