// Whole deploys, against a stand-in for CloudFormation and the rest of AWS.
import { once } from "node:events";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { awsEnvironment } from "../../scripts/local/aws.ts";
import { SERVERLESS } from "../../scripts/local/package.ts";
import { run, scratch } from "../support/processes.ts";

const routeWith = (Properties) => ({ Type: "AWS::ApiGatewayV2::Route", Properties });
const templateWith = (AuthorizationType) =>
  JSON.stringify({
    Resources: {
      HttpApiRouteDefault: routeWith({ RouteKey: "$default", AuthorizationType }),
      HttpApiRouteOptionsProxyVar: routeWith({ RouteKey: "OPTIONS /{proxy+}" }),
    },
  });

const STACK = "<StackId>id</StackId><StackName>stack</StackName><StackStatus>UPDATE_COMPLETE</StackStatus><Outputs/>";
const RESULTS = {
  GetCallerIdentity: "<Account>000000000000</Account><Arn>arn:aws:iam::000000000000:user/a</Arn>",
  DescribeStacks: `<Stacks><member>${STACK}</member></Stacks>`,
  DescribeStackResource: "<StackResourceDetail><PhysicalResourceId>deploys</PhysicalResourceId></StackResourceDetail>",
  DescribeChangeSet: "<Status>FAILED</Status><StatusReason>No updates are to be performed.</StatusReason>",
  ListStackResources: "<StackResourceSummaries/>",
};

/** `deployed` is the stage's template, or the code and message with which it is refused. */
async function startAws(deployed) {
  const aws = { asked: [], writes: 0, auth: undefined };
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const form = new URLSearchParams(request.method === "POST" ? body : "");
    const action = form.get("Action");
    const answer = (result = "") =>
      response.end(`<${action}Response><${action}Result>${result}</${action}Result></${action}Response>`);
    if (action === "GetTemplate") {
      const [key, , region] = /Credential=([^,]+)/.exec(request.headers.authorization)[1].split("/");
      aws.asked.push([form.get("StackName"), region, key]);
      if (!deployed.code) return answer(`<TemplateBody>${deployed}</TemplateBody>`);
      const error = `<Error><Code>${deployed.code}</Code><Message>${deployed.message}</Message></Error>`;
      return response.writeHead(400).end(`<ErrorResponse>${error}</ErrorResponse>`);
    }
    if (request.method === "PUT" || action?.includes("ChangeSet")) aws.writes++;
    if (action) return answer(RESULTS[action]);
    if (request.url.includes("compiled-cloudformation-template"))
      aws.auth = JSON.parse(body).Resources.HttpApiRouteDefault.Properties.AuthorizationType;
    if (request.url.includes("/functions/")) return response.writeHead(404).end("{}");
    const region = /Credential=[^/]+\/\d+\/([^/]+)/.exec(request.headers.authorization)[1];
    response.writeHead(200, { "x-amz-bucket-region": region });
    return response.end(request.method === "GET" ? "<ListBucketResult></ListBucketResult>" : "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return Object.assign(aws, { url: `http://127.0.0.1:${server.address().port}` });
}

/** Runs the tool in a copy of the service, whose stage prod has `committed` among its parameters. */
async function deploy(args, deployed, { committed = "", before, env } = {}) {
  const aws = await startAws(deployed);
  const cwd = scratch({
    "serverless.yml": readFileSync("serverless.yml", "utf8").replace("params:\n", `params:\n  prod: {${committed}}\n`),
    credentials: "[other]\naws_access_key_id = other\naws_secret_access_key = other\n",
  });
  for (const name of ["node_modules", "scripts"]) symlinkSync(resolve(name), join(cwd, name));
  for (const name of ["api", "dispatch", "worker"])
    cpSync(`dist/lambda/${name}.mjs`, join(cwd, `dist/lambda/${name}.mjs`));
  const direct = Object.fromEntries(
    ["proxy", "HTTP_PROXY", "http_proxy", "HTTPS_PROXY", "https_proxy"].map((name) => [name, ""]),
  );
  const files = { AWS_SHARED_CREDENTIALS_FILE: join(cwd, "credentials"), AWS_CONFIG_FILE: join(cwd, "config") };
  const options = { cwd, env: { ...awsEnvironment(aws.url), ...direct, ...files, ...env } };
  const tool = (words) => run(process.execPath, [SERVERLESS, ...words.split(" ").filter(Boolean)], options);
  if (before) await tool(before);
  const { status, stdout, stderr } = await tool(`deploy ${args}`);
  return { status, said: stdout + stderr, ...aws };
}

const PROTECTED = templateWith("AWS_IAM");
const MISSING = { code: "ValidationError", message: "Stack with id mondridalgo-dev does not exist" };
const DENIED = { code: "AccessDenied", message: "not authorized" };

test("a protected stage stays so, and is looked up where the deploy goes", async () => {
  expect(await deploy("-s prod -r=eu-west-1 --aws-profile other --param=rateLimit=5", PROTECTED)).toMatchObject({
    status: 0,
    auth: "AWS_IAM",
    asked: [["mondridalgo-prod", "eu-west-1", "other"]],
    said: expect.stringContaining("Only --param auth=NONE opens it"),
  });
});

test.each([
  ["an open stage stays open", "", templateWith("NONE"), {}, "NONE"],
  ["a new stage is open", "", MISSING, {}, "NONE"],
  ["auth=NONE opens a stage", "--param auth=AWS_IAM --param auth=NONE", PROTECTED, {}, "NONE"],
  ["a committed AWS_IAM needs no look", "--stage=prod", DENIED, { committed: "auth: AWS_IAM" }, "AWS_IAM"],
  ["a committed NONE opens nothing", "--stage prod", PROTECTED, { committed: "auth: NONE" }, "AWS_IAM"],
  ["an earlier package opens nothing", "--package built", PROTECTED, { before: "package --package built" }, "AWS_IAM"],
])("%s", async (_, args, deployed, options, auth) => {
  expect(await deploy(args, deployed, options)).toMatchObject({ status: 0, auth });
});

test.each([
  ["", DENIED, {}, "Cannot tell whether the API of mondridalgo-dev is protected: not authorized"],
  ["", templateWith("JWT"), {}, 'its authorization is "JWT"'],
  ["--param Auth=AWS_IAM", MISSING, {}, 'Unknown parameter "Auth"'],
  ["--stage prod", MISSING, { committed: "Auth: AWS_IAM" }, 'Unknown parameter "Auth"'],
  ["--param auth=iam", MISSING, {}, 'Expected auth to be NONE or AWS_IAM, found "iam"'],
  ["--param rateLimit=5 --verbose auth=AWS_IAM", MISSING, {}, 'Expected --param before "auth=AWS_IAM"'],
  ["", MISSING, { env: { npm_config_param: "auth=AWS_IAM" } }, "npm run deploy -- --param"],
])("deploy %s stops before any change (%#)", async (args, deployed, options, message) => {
  expect(await deploy(args, deployed, options)).toMatchObject({
    status: 1,
    writes: 0,
    said: expect.stringContaining(message),
  });
});
