import type { Tables } from "../core/solve.ts";
import { verify } from "../core/verify.ts";
import { readCaseWithAttempt } from "../input/attempt.ts";
import { readPosted } from "../input/read.ts";
import { type HttpRequest, type HttpResponse, json, type Notes, note } from "./message.ts";

export async function postVerify({ body }: HttpRequest, tables: Tables, notes: Notes): Promise<HttpResponse> {
  const { problem, attempt } = readPosted(body, readCaseWithAttempt);
  note(problem, notes);
  return json(await verify(problem, attempt, tables));
}
