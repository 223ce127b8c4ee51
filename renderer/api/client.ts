import { notifications } from '@mantine/notifications';
import type { Progress } from '../../core/model/progress.ts';
import { Conflict, Locked, Refusal } from '../../core/model/refusal.ts';
import type { ResponseLine } from '../../service/http/messages.ts';
import type { InputOf, OperationName, ResultOf } from '../../service/operations/index.ts';
import { callerHeaders } from './connection.ts';

export interface CallOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
  /** Told the latest change that a read saw. */
  onSeen?: (change: number) => void;
  /** With an edit: refuses it if someone else has changed the same value since this change. */
  seenChange?: number | undefined;
  /** Lets a small request finish after the window has closed. */
  keepalive?: boolean;
}

const REFUSALS = { refused: Refusal, fault: Refusal, locked: Locked, conflict: Conflict };

export const NO_ANSWER =
  'ACA Desk has stopped, or was started again. What was saved is safe. Start it, and use the window that it opens.';
/** Browsers allow 64 KB in all for requests that outlive the page. */
const KEEPALIVE_LIMIT = 8_000;

function encode(input: unknown): string | FormData {
  const form = new FormData();
  let files = 0;
  const json = JSON.stringify(input, (_, value: unknown) => {
    if (!(value instanceof Blob)) return value;
    form.append(`file${++files}`, value);
    return { $file: `file${files}` };
  });
  if (files === 0) return json;
  form.append('input', json);
  return form;
}

function decode(line: string): ResponseLine {
  if (!line.includes('"$bytes"')) return JSON.parse(line) as ResponseLine;
  return JSON.parse(line, (_, value: unknown) => {
    if (typeof value !== 'object' || value === null || !('$bytes' in value)) return value;
    const binary = atob(String(value.$bytes));
    return new Uint8Array(binary.length).map((__, at) => binary.charCodeAt(at));
  }) as ResponseLine;
}

async function* linesOf(body: ReadableStream<Uint8Array<ArrayBuffer>>): AsyncGenerator<string> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
}

/** Runs an operation of the service. Every failure arrives as a `Refusal` that can be shown as it is. */
export async function call<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  { onProgress, onSeen, seenChange, signal, keepalive = false }: CallOptions = {},
): Promise<ResultOf<Name>> {
  const body = encode(input);
  try {
    const response = await fetch(`api/${name}`, {
      method: 'POST',
      headers: callerHeaders(seenChange),
      body,
      signal,
      keepalive: keepalive && typeof body === 'string' && body.length < KEEPALIVE_LIMIT,
    });
    if (response.status === 413)
      throw new Refusal('That is more than can be sent at once. Choose fewer or smaller files.');
    if (!response.ok || !response.body)
      throw new Refusal(response.status === 401 ? NO_ANSWER : await response.text());
    for await (const line of linesOf(response.body)) {
      const message = decode(line);
      if ('failure' in message)
        throw new REFUSALS[message.failure.kind](message.failure.message, message.failure.details);
      if ('progress' in message) onProgress?.(message.progress);
      if ('warning' in message)
        notifications.show({ color: 'yellow', message: message.warning, autoClose: false });
      if (!('result' in message)) continue;
      if (message.seenChange !== undefined) onSeen?.(message.seenChange);
      return message.result as ResultOf<Name>;
    }
  } catch (error) {
    if (error instanceof Refusal || signal?.aborted) throw error;
    // The browser will not send a file that was saved again after it was chosen.
    if (body instanceof FormData)
      throw new Refusal('The file could not be sent. If it has changed since you chose it, choose it again.');
  }
  throw new Refusal(NO_ANSWER);
}
