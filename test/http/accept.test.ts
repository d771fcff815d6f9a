import { expect, test } from "vitest";
import { negotiate } from "../../src/http/accept.ts";

const [JSON_TYPE, TEXT, SVG] = ["application/json", "text/plain", "image/svg+xml"];

test.each([
  ["", JSON_TYPE],
  ["application/json;q=0, */*", TEXT],
  ["*/*, application/json; Q=0.000", TEXT],
  ["application/json;q=0", TEXT],
  ["application/*;q=0, text/*;q=0, */*;q=0.1", SVG],
  ["application/json;q=0.1, */*;q=0.5", TEXT],
  ["text/*, text/plain;q=0.1, image/*;q=0.5", SVG],
  ["text/*;q=0, text/plain", TEXT],
  ["*/*;q=0, image/svg+xml;q=0.001", SVG],
  ["text/plain, application/json", TEXT],
  ["text/plain, text/plain;charset=utf-8;q=0, image/*;q=0.1", SVG],
  ["text/plain;format=flowed;q=0, text/*", TEXT],
  ["text/plain;format=flowed, text/plain;q=0.1, image/*;q=0.5", SVG],
  ['text/html;note="a,text/plain,b"', JSON_TYPE],
  ["text/plain;q=high", JSON_TYPE],
  ["*/*;q=0", undefined],
  ["text/html, application/json;q=0, text/plain;q=0, image/*;q=0", undefined],
])("Accept: %s gives %s", (accept, type) => {
  expect(negotiate(accept, [JSON_TYPE, TEXT, SVG])).toBe(type);
});
