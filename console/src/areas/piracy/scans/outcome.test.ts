import { expect, test } from "vitest";
import type { ScanStatus } from "../../../api/schema";
import { describeFound } from "./outcome";

const found = (status: ScanStatus, count: number) =>
  describeFound({ status, infringement_count: count, new_infringement_count: count });

test("only a completed scan says that nothing was found", () => {
  expect(found("completed", 0)).toBe("No copies found");
  expect([found("failed", 0), found("partial", 0)]).toEqual(["Not known", "Not known"]);
  expect(found("running", 0)).toBe("Not known yet");
});

test("the count of a scan that partly failed is a lower bound", () => {
  expect(found("completed", 1)).toBe("1 case, 1 new");
  expect(found("partial", 2)).toBe("2 cases, 2 new; there may be more");
});
