import type { Limits } from '../../src/spec/limits.ts';

/** A request whose body has been read. */
export interface Incoming {
  readonly method: string;
  readonly url: URL;
  readonly headers: Headers;
  /** Absent if it is past the size limit. */
  readonly content: Uint8Array | undefined;
  /** Aborts when the caller gives up. */
  readonly signal: AbortSignal;
}

/** An answer. Where there may be none, `undefined` is a broken connection. */
export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  /** Bytes are those of a user's `Response`, which may be in any encoding. */
  readonly body: string | Uint8Array<ArrayBuffer>;
}

/** What stands in for a server. It gives `Response.error()` to break the connection. */
export type FetchHandler = (request: Request) => Promise<Response>;

const WITHOUT_BODY = [204, 205, 304];

/** Reads a request, holding no more of it than the size limit. */
export async function receive(request: Request, limits: Limits): Promise<Incoming> {
  const { method, headers, signal } = request;
  const content = await readContent(request, limits);
  return { method, url: new URL(request.url), headers, content, signal };
}

/** The bytes of a request or a response, unless they are past the size limit. */
export async function readContent(
  { body }: Request | Response,
  limits: Limits,
): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Cancelling the body of a clone would wait until the original is cancelled too.
  for await (const chunk of body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > limits.size) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A reply as fetch has it. */
export function toResponse(reply: Reply | undefined): Response {
  if (reply === undefined) return Response.error();
  const { status, headers, body } = reply;
  return new Response(WITHOUT_BODY.includes(status) || body.length === 0 ? null : body, {
    status,
    headers,
  });
}

/** A response as a reply. The response stays unread, so it can be given again. */
export async function toReply(response: Response): Promise<Reply | undefined> {
  if (response.type === 'error') return undefined;
  const headers = Object.fromEntries(response.headers);
  const body = new Uint8Array(await response.clone().arrayBuffer());
  return { status: response.status, headers, body };
}

/** The body of a reply as text. */
export function textOf(body: Reply['body']): string {
  return typeof body === 'string' ? body : Buffer.from(body).toString();
}

/** Whether a status is that of a good answer. */
export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}
