import { timingSafeEqual } from 'node:crypto';
import type { HttpBindings } from '@hono/node-server';
import type { MiddlewareHandler } from 'hono';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // Mantine writes its theme into a style element.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

function isSame(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Admits only our own pages. The secret is the first part of every path: a cookie would also be sent to
 * every other server on 127.0.0.1, because cookies ignore ports.
 */
export function guard(secret: string): MiddlewareHandler<{ Bindings: HttpBindings }> {
  return async (context, next) => {
    context.header('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    context.header('Cache-Control', 'no-store');
    context.header('Referrer-Policy', 'same-origin');
    context.header('X-Content-Type-Options', 'nosniff');
    context.header('Cross-Origin-Resource-Policy', 'same-origin');

    const host = `127.0.0.1:${context.env.incoming.socket.localPort}`;
    const origin = context.req.header('Origin');
    if (context.req.header('Host') !== host || (origin !== undefined && origin !== `http://${host}`)) {
      return context.text('ACA Desk answers only its own pages, at the address it printed.', 403);
    }
    if (!isSame(context.req.path.split('/')[1] ?? '', secret)) {
      return context.text(
        'This address is out of date or incomplete. Use the one that ACA Desk printed when it started.',
        401,
      );
    }
    return next();
  };
}
