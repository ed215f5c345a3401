import { useEffect, useRef } from "react";

/** Does what a page load would: starts at the top, and has screen readers name the new page. */
export function focusPageTitle(): void {
  scrollTo(0, 0);
  document.querySelector("h1")?.focus({ preventScroll: true });
}

export function useFocusOnArrival(pathname: string) {
  const previous = useRef(pathname);
  useEffect(() => {
    if (previous.current !== pathname) focusPageTitle();
    previous.current = pathname;
  }, [pathname]);
}
