import type { ReactNode } from "react";
import { Link } from "react-router";
import type { Link as Listed } from "../../../../api/schema";
import { formatDate } from "../../../../format/time";
import { Note } from "../../../../ui/Layout";
import { Row } from "../../../../ui/Rows";
import { nameOf, priceOf } from "../../links/words";

export function LinkRow({ link, aside }: { link: Listed; aside?: ReactNode }) {
  return (
    <Row aside={aside}>
      <Link to={`/links/${link.id}`}>
        <strong dir="auto">{nameOf(link)}</strong>
      </Link>
      <Note>
        {priceOf(link)} · {formatDate(link.created_at)}
      </Note>
    </Row>
  );
}
