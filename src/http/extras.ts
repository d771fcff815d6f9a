// What a clean case's answer in JSON does not need. It is bundled apart and imported on first use.

import type { Problem } from "../core/problem.ts";
import type { Tables } from "../core/solve.ts";
import { verify } from "../core/verify.ts";
import { readCaseWithAttempt } from "../input/attempt.ts";
import { readPosted, readPostedCase } from "../input/read.ts";
import { postedCase } from "./body.ts";
import { type HttpRequest, type HttpResponse, json, type LogFields, noteSize } from "./message.ts";

export { renderSvg } from "../render/svg.ts";
export { answerText } from "../render/terminal.ts";

/** The fast lanes get a second try, since a body in gzip or a form may hold a clean case. */
export async function readRequestCase(request: HttpRequest): Promise<Problem> {
  return readPostedCase(await postedCase(request));
}

export async function postVerify(request: HttpRequest, tables: Tables, logFields: LogFields): Promise<HttpResponse> {
  const { problem, attempt } = readPosted(await postedCase(request), readCaseWithAttempt);
  noteSize(problem, logFields);
  return json(await verify(problem, attempt, tables));
}
