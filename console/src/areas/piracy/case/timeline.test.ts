import { expect, test } from "vitest";
import { timelineOf } from "./timeline";

const at = (minute: number) => `2026-01-01T00:0${minute}:00.000Z`;

test("detection, statuses and notices are merged, newest first, causes below their effects", () => {
  const entries = timelineOf({
    detected_at: at(0),
    source: "bing",
    transitions: [
      {
        created_at: at(0),
        from_status: "new",
        to_status: "verified",
        reason: "",
        triggered_by: "system",
      },
      {
        created_at: at(2),
        from_status: "enforced",
        to_status: "waiting",
        reason: "",
        triggered_by: "system",
      },
    ],
    actions: [
      {
        action_type: "dmca_host",
        target_entity: "Example Hosting",
        history: [
          { at: at(1), status: "sending" },
          { at: at(2), status: "sent" },
          { at: at(3), status: "acknowledged", note: "Ticket 7" },
        ],
      },
    ],
  });
  expect(entries.map(({ title }) => title)).toEqual([
    "They confirmed receipt",
    "Status: Awaiting answer",
    "Sent",
    "Status: Verified",
    "Found",
  ]);
  expect(entries[0]?.detail).toBe("Takedown notice to the host (Example Hosting). Ticket 7");
});
