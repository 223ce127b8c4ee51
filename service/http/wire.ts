import type { HonoRequest } from 'hono';
import type { Request } from './dispatcher.ts';
import type { ResponseLine } from './messages.ts';

export function holdsFiles(request: HonoRequest): boolean {
  return request.header('Content-Type')?.startsWith('multipart/form-data') ?? false;
}

/** What a screen says of itself in the request's headers. A program may leave them all out. */
export function readCaller(request: HonoRequest): Pick<Request, 'inSampleTown' | 'generation' | 'editor'> {
  const numberIn = (name: string): number | undefined =>
    /^\d+$/.test(request.header(name) ?? '') ? Number(request.header(name)) : undefined;
  const windowId = request.header('ACA-Desk-Window');
  return {
    inSampleTown: request.header('ACA-Desk-Workspace') === 'sample',
    generation: numberIn('ACA-Desk-Generation'),
    editor: windowId ? { windowId, seenChange: numberIn('ACA-Desk-Seen-Change') } : undefined,
  };
}

/** An input is JSON. One that holds files is a form: the JSON in `input`, with `{"$file": part}` for each file. */
export async function readInput(request: HonoRequest): Promise<unknown> {
  if (!holdsFiles(request)) return request.json();
  const form = await request.formData();
  const json = form.get('input');
  return JSON.parse(typeof json === 'string' ? json : '', (_, value: unknown) => {
    const part =
      typeof value === 'object' && value !== null && '$file' in value ? form.get(String(value.$file)) : null;
    return part instanceof Blob ? part.slice() : value;
  });
}

/** One line of JSON, with `{"$bytes": base64}` for each run of bytes. */
export function writeLine(line: ResponseLine): string {
  const json = JSON.stringify(line, (_, value: unknown) =>
    value instanceof Uint8Array
      ? { $bytes: Buffer.from(value.buffer, value.byteOffset, value.length).toString('base64') }
      : value,
  );
  return `${json}\n`;
}
