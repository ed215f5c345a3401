import { BellOff } from "lucide-react";
import { Link } from "react-router";
import { api, unwrap } from "../api/client";
import type { AlertMessage } from "../api/schema";
import { useCursorList } from "../api/useCursorList";
import { Age } from "../ui/Age";
import { CursorTable } from "../ui/CursorTable";
import { EmptyState } from "../ui/EmptyState";
import { Panel } from "../ui/Panel";
import type { Column } from "../ui/Table";
import styles from "./MessagesPanel.module.css";

const COLUMNS: Column<AlertMessage>[] = [
  { header: "Message", cell: (message) => <Message {...message} /> },
  { header: "Raised", kind: "number", cell: ({ created_at }) => <Age of={created_at} /> },
];

export function MessagesPanel() {
  const messages = useCursorList("messages", (query) =>
    unwrap(api.GET("/api/notifications/messages", { params: { query } })),
  );
  return (
    <Panel title="Recent messages" description="The last 90 days, newest first.">
      <CursorTable
        label="Recent messages"
        list={messages}
        columns={COLUMNS}
        empty={
          <EmptyState icon={BellOff} title="No alerts yet">
            A message appears here when a new certificate scores high enough to alert.
          </EmptyState>
        }
      />
    </Panel>
  );
}

function Message({ title, paragraphs, link }: AlertMessage) {
  // The link names the server's public address, which may not be the one in use here.
  const { pathname, search } = new URL(link, location.origin);
  return (
    <details className={styles.message}>
      <summary>{title}</summary>
      {paragraphs.map((paragraph, index) => (
        <p key={index}>{paragraph}</p>
      ))}
      <p>
        <Link to={{ pathname, search }}>Open in the console</Link>
      </p>
    </details>
  );
}
