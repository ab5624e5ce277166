import { expect, it } from "vitest";
import { positionsOf } from "../../src/validate/positions.js";

it("finds keys and array members, through escapes, empty containers and CRLF", () => {
  const text = '{"x": [],\r\n "a/b": [{}, "],", {"\\u007e": 1}],\n "x": 2}';
  expect(positionsOf(text, ["/a~1b", "/a~1b/1", "/a~1b/2/~0", "/x", "/none", ""])).toEqual([
    { line: 2, column: 2 },
    { line: 2, column: 14 },
    { line: 2, column: 21 },
    { line: 3, column: 2 },
    undefined,
    undefined,
  ]);
});
