import { type HttpHandler, http } from 'msw';
import { messageOf } from '../../src/spec/errors.ts';
import { errorReply } from './refusal.ts';
import { type FetchHandler, toResponse } from './wire.ts';

/**
 * A handler for the requests that `claims` picks. It answers every one of them, since MSW would
 * send a request that gets no answer on to the network.
 *
 * It matches by a function because MSW 2 and 3 read the patterns of paths differently.
 */
export function mswHandler(
  claims: (request: Request) => boolean | Promise<boolean>,
  answer: FetchHandler,
): HttpHandler {
  return http.all(
    ({ request }) => claims(request),
    ({ request }) =>
      answer(request.clone()).catch((error) =>
        toResponse(errorReply(undefined, 500, messageOf(error))),
      ),
  );
}
