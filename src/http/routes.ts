import { type Problem, shapeName, shapeOf } from "../core/problem.ts";
import { solve } from "../core/solve.ts";
import { verify } from "../core/verify.ts";
import { VERSION } from "../core/version.ts";
import { readCase, readCaseWithPath } from "../input/read.ts";
import { readPackaged } from "../io/files.ts";
import { renderSvg } from "../render/svg.ts";
import type { TableStore } from "../tables/store.ts";
import { type HttpRequest, type HttpResponse, type Notes, negotiate, respond } from "./message.ts";

export interface Route {
  readonly method: "GET" | "POST";
  answer(request: HttpRequest, tables: TableStore, notes: Notes): Promise<HttpResponse> | HttpResponse;
}

const JSON_TYPE = "application/json";

export const ROUTES: ReadonlyMap<string, Route> = new Map<string, Route>([
  ["/solve", { method: "POST", answer: postSolve }],
  ["/verify", { method: "POST", answer: postVerify }],
  ["/tables", { method: "GET", answer: getTables }],
  ["/health", { method: "GET", answer: () => json({ status: "ok", version: VERSION }) }],
  ["/openapi.json", { method: "GET", answer: () => respond(200, JSON_TYPE, asset("openapi.json")) }],
  ["/", { method: "GET", answer: getPage }],
]);

async function postSolve({ body, accept }: HttpRequest, tables: TableStore, notes: Notes): Promise<HttpResponse> {
  const problem = readCase(body);
  note(problem, notes);
  const result = await solve(problem, tables);
  const type = negotiate(accept, [JSON_TYPE, "text/plain", "image/svg+xml"]);
  const vary = { vary: "Accept" };
  if (type === "text/plain") return respond(200, "text/plain; charset=utf-8", `${result.difference}\n`, vary);
  return respond(200, type, type === JSON_TYPE ? JSON.stringify(result) : renderSvg(problem, result), vary);
}

async function postVerify({ body }: HttpRequest, tables: TableStore, notes: Notes): Promise<HttpResponse> {
  const { problem, path } = readCaseWithPath(body);
  note(problem, notes);
  return json(await verify(problem, { path }, tables));
}

async function getTables(_request: HttpRequest, tables: TableStore, notes: Notes): Promise<HttpResponse> {
  const coverage = await tables.coverage((error) => {
    notes.fault = error.message;
  });
  return json(coverage);
}

function getPage(): HttpResponse {
  const headers = { "content-security-policy": asset("page.csp"), "referrer-policy": "no-referrer" };
  return respond(200, "text/html; charset=utf-8", asset("page.html"), headers);
}

function note(problem: Problem, notes: Notes): void {
  notes.shape = shapeName(shapeOf(problem));
  notes.k = problem.k;
}

function json(value: unknown): HttpResponse {
  return respond(200, JSON_TYPE, JSON.stringify(value));
}

/** Kept out of the bundle, so that a cold start need not parse it. */
function asset(name: string): string {
  return readPackaged(`dist/assets/${name}`).toString();
}
