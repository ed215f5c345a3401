import { expect, test } from "vitest";
import { fold } from "./fold";

const entry = (id: string, page: string) => ({ id, page, title: "a.test", status: "new", at: id });

test("entries that read the same are one, unless they lead to different pages", () => {
  const entries = [
    entry("1", "/list?q=a"),
    entry("2", "/cases/2"),
    entry("3", "/list?q=a&match=3"),
  ];
  expect(fold(entries).map(({ id, times }) => [id, times])).toEqual([
    ["1", 2],
    ["2", 1],
  ]);
});
