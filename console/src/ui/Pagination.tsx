import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./Button";
import { Cluster } from "./Layout";
import { formatRange, hasNextPage, type Paging } from "./paging";
import { PanelFooter } from "./Panel";

interface Props {
  paging: Paging;
  onPage: (page: number) => void;
  /** Further controls, such as the page size. */
  children?: ReactNode;
}

export function Pagination({ paging, onPage, children }: Props) {
  /** A new page is read from its first row, which may be far above these buttons. */
  function turn(step: number, button: Element) {
    onPage(paging.page + step);
    const panel = button.closest("section");
    if (panel && panel.getBoundingClientRect().top < 0) panel.scrollIntoView();
  }

  return (
    <PanelFooter>
      <span role="status">{formatRange(paging)}</span>
      <Cluster>
        {children}
        <Button
          icon={ChevronLeft}
          aria-label="Previous page"
          isDisabled={paging.page === 1}
          onPress={({ target }) => turn(-1, target)}
        />
        <Button
          icon={ChevronRight}
          aria-label="Next page"
          isDisabled={!hasNextPage(paging)}
          onPress={({ target }) => turn(1, target)}
        />
      </Cluster>
    </PanelFooter>
  );
}
