import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { awsEnvironment } from "../../scripts/local/aws.ts";
import { listenOnLoopback } from "../../scripts/local/machine.ts";
import { cli, run, scratch } from "../support/processes.ts";

const MOVED = { status: 301, code: "PermanentRedirect" };

/** An S3 of empty buckets, each named after its region. It turns away a request that is signed for another. */
async function startS3({ status, code } = MOVED) {
  const requests = [];
  const server = createServer(async (request, response) => {
    await request.toArray();
    const bucket = request.url.split(/[/?]/)[1];
    const [key, , region] = /Credential=([^,]+)/.exec(request.headers.authorization)[1].split("/");
    requests.push({ bucket, region, key });
    response.setHeader("x-amz-bucket-region", bucket);
    if (region !== bucket) return response.writeHead(status).end(`<Error><Code>${code}</Code></Error>`);
    if (request.method === "PUT") return response.writeHead(200, { etag: '"1"' }).end();
    return response.end("<ListBucketResult><IsTruncated>false</IsTruncated></ListBucketResult>");
  });
  const url = await listenOnLoopback(server);
  onTestFinished(() => server.close().closeAllConnections());
  const env = { ...awsEnvironment(url), MONDRIDALGO_AWS_TIMEOUT_MS: "60000" };
  const misdirected = () => requests.filter(({ bucket, region }) => bucket !== region);
  return { env, requests, misdirected };
}

test.each([
  MOVED,
  { status: 307, code: "TemporaryRedirect" },
  { status: 400, code: "IllegalLocationConstraintException" },
  { status: 400, code: "AuthorizationHeaderMalformed" },
])("after one $code, every request goes to the bucket's region", async (redirect) => {
  const { env, requests, misdirected } = await startS3(redirect);
  const { status, stdout } = await cli("tables publish s3://eu-west-1", { env });
  expect([status, stdout.match(/^uploaded/gm).length]).toEqual([0, 25]);
  expect(misdirected()).toHaveLength(1);
  expect(requests).toHaveLength(1 + 1 + 25);
});

test("a refusal is no redirect, though it names the bucket's region", async () => {
  const { env, requests } = await startS3({ status: 403, code: "AccessDenied" });
  expect((await cli("tables list --tables s3://eu-west-1", { env })).status).toBe(3);
  expect(requests).toHaveLength(1);
});

test("small and large requests in flight at once, to buckets in three regions, each reach their own", async () => {
  const { env, requests, misdirected } = await startS3();
  const program = `
    import { Bucket } from "./src/io/bucket.ts";
    const buckets = ["eu-west-1", "us-east-1", "ap-south-1"].map((name) => new Bucket("s3://" + name));
    const sizes = [1, 1e6, 1, 1e6, 1];
    const writeAll = () => buckets.flatMap((bucket) => sizes.map((size) => bucket.write("a", "x".repeat(size), "a/b")));
    await Promise.all(writeAll());
    await Promise.all(writeAll());`;
  expect(await run(process.execPath, ["--input-type=module", "-e", program], { env })).toMatchObject({ status: 0 });
  expect(requests.length - misdirected().length).toBe(30);
  expect(new Set(misdirected().map(({ region }) => region))).toEqual(new Set(["us-east-1"]));
  expect(requests.slice(-15).filter(({ bucket, region }) => bucket !== region)).toEqual([]);
});

const CREDENTIALS = JSON.stringify({ Version: 1, AccessKeyId: "from-process", SecretAccessKey: "local" });

test.each([
  [{ AWS_REGION: "eu-west-1", AWS_DEFAULT_REGION: "eu-north-1", AWS_PROFILE: "other" }, "eu-west-1", "from-process"],
  [{ AWS_DEFAULT_REGION: "eu-north-1", AWS_PROFILE: "other" }, "eu-north-1", "from-process"],
  [{ AWS_PROFILE: "other" }, "ap-south-1", "from-process"],
  [{}, "us-east-1", "local"],
])("with %j the command line starts in %s", async (settings, region, key) => {
  const { env, requests } = await startS3();
  const home = scratch({ "credentials.json": CREDENTIALS });
  const command = `cat ${join(home, "credentials.json")}`;
  const files = scratch({ config: `[profile other]\nregion = ap-south-1\ncredential_process = ${command}\n` });
  const unset = { AWS_REGION: undefined, AWS_DEFAULT_REGION: undefined };
  const paths = { AWS_CONFIG_FILE: join(files, "config"), AWS_SHARED_CREDENTIALS_FILE: join(files, "none") };
  const listed = await cli(`tables list --tables s3://${region}`, { env: { ...env, ...unset, ...paths, ...settings } });
  expect(listed.status, listed.stderr).toBe(0);
  expect(requests).toEqual([{ bucket: region, region, key }]);
});
