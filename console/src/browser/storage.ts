/** Reads a preference. Browsers may block storage, and the console works without it. */
export function recall(name: string): string | null {
  try {
    return localStorage.getItem(`picket.${name}`);
  } catch {
    return null;
  }
}

/** Stores a preference, or drops it when `value` is null. */
export function remember(name: string, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(`picket.${name}`);
    else localStorage.setItem(`picket.${name}`, value);
  } catch {
    // The preference then lasts as long as the page.
  }
}
