import { expect, test } from "vitest";
import { describeAction } from "./actions";

test("an action without a label of its own is still put into words", () => {
  expect(describeAction("channel.disabled")).toBe("Channel switched off");
  expect(describeAction("watch_list.renamed")).toBe("Watch list renamed");
});
