/** The key carries the format's version. */
const PREFIX = "respare/1/";

/** Theme and pane sizes. They are a convenience, so storage that is blocked, full or garbled is passed over. */
export function readPreference(name: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name) ?? "null");
  } catch {
    return null;
  }
}

export function writePreference(name: string, value: unknown): void {
  try {
    localStorage.setItem(PREFIX + name, JSON.stringify(value));
  } catch {
    // The choice still holds until the page closes.
  }
}
