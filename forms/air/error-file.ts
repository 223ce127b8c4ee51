import type { Acknowledgement, IrsError, SubmissionAnswer } from '../../core/model/outputs/filing.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { tidyText } from '../../core/model/values/text.ts';

// The IRS's own error files break its schema, and are cut off at 200 MB. So each group is read by itself,
// whatever its namespace, and any of its parts may be missing.

type Fields = Record<string, unknown>;

const ANSWERS = new Map<string, SubmissionAnswer>([
  ['accepted', 'accepted'],
  ['acceptedwitherrors', 'accepted-with-errors'],
  ['rejected', 'rejected'],
]);

const GROUP_START = /<(?:[\w.-]+:)?TransmitterErrorDetailGrp(?:\s[^<>]*)?(?<!\/)>/;
const GROUP_END = /<\/(?:[\w.-]+:)?TransmitterErrorDetailGrp\s*>/;
const FILE_END = /<\/(?:[\w.-]+:)?ACATransmitterSubmissionDetail\s*>/;
const DEEPEST = 50;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', apos: "'", quot: '"' };

/** xmlbuilder2 leaves entities in the text that it reads. */
function textOf(value: unknown): string {
  if (typeof value === 'object' && value !== null)
    return Object.entries(value)
      .map(([key, part]) => (key.startsWith('@') ? '' : textOf(part)))
      .join(' ')
      .trim();
  if (typeof value !== 'string') return '';
  return tidyText(value.replace(/&(amp|lt|gt|apos|quot);/g, (_, name: string) => ENTITIES[name] ?? ''));
}

function errorsIn(fields: Fields, place: Pick<IrsError, 'submissionNumber' | 'recordId'>): IrsError[] {
  const details = [fields.ErrorMessageDetail ?? []].flat() as Fields[];
  const schemaError = textOf(fields.SchemaErrorInfo);
  const errors = details.map((detail) => ({
    ...place,
    code: textOf(detail.ErrorMessageCd),
    text: `${textOf(detail.ErrorMessageTxt)} ${schemaError}`.trim(),
    xpath: textOf(detail.XpathContent),
  }));
  return errors.length === 0 && schemaError !== ''
    ? [{ ...place, code: 'AIRSH', text: schemaError, xpath: '' }]
    : errors;
}

function ordinal(text: string | undefined): number | null {
  if (!text) return null;
  if (!/^\d{1,9}$/.test(text)) throw new Error(`“${text}” is not the number of a submission or a record.`);
  return Number(text) || null;
}

/** xmlbuilder2 is slow on deep nesting, and then runs out of stack. */
function checkDepth(xml: string): void {
  let depth = 0;
  for (const [, isEnd] of xml.matchAll(/<(\/?)[\w.-]+>/g))
    if ((depth += isEnd ? -1 : 1) > DEEPEST) throw new Error('Its elements are nested too deeply.');
}

function addGroup(read: Acknowledgement, fields: Fields): void {
  const id = textOf(fields.UniqueRecordId) || textOf(fields.UniqueSubmissionId);
  const [receipt = '', submission, record] = id.split('|').map((part) => part.trim().toUpperCase());
  const place = { submissionNumber: ordinal(submission), recordId: ordinal(record) };
  if (receipt !== '' && !read.receipts.includes(receipt)) read.receipts.push(receipt);
  const status = textOf(fields.SubmissionLevelStatusCd);
  const answer = ANSWERS.get(status.toLowerCase().replace(/[^a-z]/g, ''));
  if (status !== '' && !answer) throw new Error(`“${status}” is not a status that a submission can have.`);
  if (answer && place.submissionNumber !== null) read.answers.set(place.submissionNumber, answer);
  else if (answer) read.overall = answer;
  for (const error of errorsIn(fields, place)) read.errors.push(error);
}

export async function readErrorFile(name: string, text: string): Promise<Acknowledgement> {
  if (!/<(?:[\w.-]+:)?(ACATransmitterSubmissionDetail|TransmitterErrorDetailGrp)\b/.test(text)) {
    throw new Refusal(
      `${name} is not an IRS error file. Download that from the IRS’s status page; a transmission that is simply Accepted has none.`,
    );
  }
  const { convert } = await import('xmlbuilder2');
  const groups = text.split(GROUP_START).slice(1);
  const isCutOff = groups.length > 0 && !FILE_END.test(groups.at(-1) ?? '');
  const read: Acknowledgement = { receipts: [], answers: new Map(), overall: null, errors: [], isCutOff };
  for (const [at, rest] of groups.entries()) {
    const end = rest.search(GROUP_END);
    if (end < 0 && isCutOff && at === groups.length - 1) break;
    try {
      if (end < 0) throw new Error('It has no end tag.');
      const plain = rest
        .slice(0, end)
        .replace(/<(\/?)(?:[\w.-]+:)?([\w.-]+)(?:\s[^<>]*?)?(\/?)>/g, '<$1$2$3>');
      checkDepth(plain);
      addGroup(read, (convert(`<group>${plain}</group>`, { format: 'object' }) as { group: Fields }).group);
    } catch (error) {
      throw new Refusal(
        `${name}: entry ${at + 1} cannot be read. Download the file again, and do not edit it.`,
        [error instanceof Error ? error.message : String(error)],
      );
    }
  }
  return read;
}
