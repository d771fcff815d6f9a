import type { APIGatewayProxyEvent, APIGatewayProxyEventV2, APIGatewayProxyResult, Context } from "aws-lambda";
import { handle } from "../http/app.ts";
import type { HttpRequest } from "../http/message.ts";
import { awsDeadlineMs } from "../io/aws-settings.ts";
import { extraTables, sourcesWith } from "../tables/locate.ts";
import { quickCrc32 } from "../tables/quick-crc32.ts";
import { TableStore } from "../tables/store.ts";

/** HTTP APIs and function URLs send version 2.0, REST APIs 1.0. The console's test events omit much. */
type ApiEvent = Partial<Omit<APIGatewayProxyEvent, "requestContext">> & {
  rawPath?: APIGatewayProxyEventV2["rawPath"];
  rawQueryString?: APIGatewayProxyEventV2["rawQueryString"];
  requestContext?: Partial<APIGatewayProxyEventV2["requestContext"]>;
};

// serverless-offline makes no bucket, and leaves its name unresolved.
const location = process.env.IS_OFFLINE ? undefined : extraTables();
const tables = new TableStore(sourcesWith(location, awsDeadlineMs()), undefined, quickCrc32);

export async function handler(event: ApiEvent, context?: Context): Promise<APIGatewayProxyResult> {
  const request: HttpRequest = {
    method: event.requestContext?.http?.method ?? event.httpMethod ?? "GET",
    path: pathOf(event),
    query: queryOf(event),
    accept: acceptOf(event),
    body: Buffer.from(event.body ?? "", event.isBase64Encoded ? "base64" : "utf8"),
    remainingMs: context?.getRemainingTimeInMillis?.(),
  };
  const requestId = event.requestContext?.requestId ?? context?.awsRequestId ?? "none";
  const { status, headers, body } = await handle(request, tables, requestId);
  return { statusCode: status, headers, body, isBase64Encoded: false };
}

/** A named stage, or a custom domain's base path, comes before the route. */
function pathOf(event: ApiEvent): string {
  if (event.resource === "/") return "/";
  const proxied = event.resource === "/{proxy+}" && event.pathParameters?.proxy;
  if (proxied) return `/${proxied}`;
  const path = event.rawPath ?? event.path ?? "/";
  const prefix = `/${event.requestContext?.stage}`;
  return path === prefix || path.startsWith(`${prefix}/`) ? path.slice(prefix.length) || "/" : path;
}

function queryOf(event: ApiEvent): URLSearchParams | undefined {
  // Repeated values are joined with commas, as version 2.0 gives them.
  const query = event.rawQueryString || event.multiValueQueryStringParameters || event.queryStringParameters;
  return query ? new URLSearchParams(query as string | Record<string, string>) : undefined;
}

function acceptOf({ headers, multiValueHeaders }: ApiEvent): string | undefined {
  for (const all of [multiValueHeaders, headers]) {
    for (const name in all) if (name.toLowerCase() === "accept") return all[name]?.toString();
  }
  return undefined;
}
