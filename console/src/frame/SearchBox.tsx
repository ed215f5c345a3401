import { useEffect, useRef, useState } from "react";
import { useMatch, useNavigate } from "react-router";
import { Key } from "../ui/Key";
import { SearchField } from "../ui/TextField";
import styles from "./SearchBox.module.css";
import { SEARCH, searchPath } from "./searchPath";
import { focusPageTitle } from "./useFocusOnArrival";

const SHORTCUT = navigator.userAgent.includes("Mac") ? "⌘ K" : "Ctrl K";

/** Its shortcut takes a modifier, so it needs no switch and leaves the letters to the queue. */
export function SearchBox() {
  const navigate = useNavigate();
  const isOnResults = useMatch(SEARCH) !== null;
  const [text, setText] = useState("");
  const form = useRef<HTMLFormElement>(null);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
      if (!(ctrlKey || metaKey) || altKey || shiftKey || key.toLowerCase() !== "k") return;
      if (document.querySelector("[role$=dialog]")) return;
      event.preventDefault();
      form.current?.querySelector("input")?.focus();
    }
    // Fields keep their keys from bubbling.
    addEventListener("keydown", onKeyDown, { capture: true });
    return () => removeEventListener("keydown", onKeyDown, { capture: true });
  }, []);

  return (
    <form
      ref={form}
      className={styles.box}
      role="search"
      aria-label="All areas"
      data-repeated={isOnResults || undefined}
      onSubmit={(event) => {
        event.preventDefault();
        setText("");
        void navigate(searchPath(text));
        if (isOnResults) focusPageTitle();
      }}
    >
      <SearchField
        aria-label="Find a site, number or wallet"
        placeholder="Search"
        value={text}
        onChange={setText}
      />
      {text === "" && (
        <span className={styles.shortcut}>
          <Key>{SHORTCUT}</Key>
        </span>
      )}
    </form>
  );
}
