import "./styles/base.css";
import "./styles/patterns.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { bindKeys } from "./commands/keys.ts";
import { startChecking } from "./document/check.ts";
import { watchRetypedNames } from "./document/retyped-names.ts";
import { App } from "./shell/app.tsx";
import { COMMANDS } from "./shell/commands/registry.ts";
import { watchLinks } from "./shell/files/arrivals.tsx";
import { keepWork } from "./shell/keep-work.ts";
import { PANES } from "./shell/panes.ts";
import { restoreTheme } from "./shell/theme.ts";
import { guardComposition } from "./ui/composition.ts";
import { fillDocks } from "./ui/docks/docks.ts";
import { keepFocus } from "./ui/docks/focus.ts";
import { FOLDER } from "./workspace/served-folder.ts";
import { startWorkspace } from "./workspace/storage/autosave.ts";

restoreTheme();
fillDocks(PANES);

const start = FOLDER ? async () => (await import("./workspace/folder/session.ts")).startFolder() : startWorkspace;

// Not a top-level await: the lazy chunks import from this one, and would have to wait for it.
void start().then(() => {
  void keepWork();
  startChecking();
  guardComposition();
  bindKeys(COMMANDS);
  keepFocus();
  watchLinks();
  watchRetypedNames();
  createRoot(document.getElementById("root") as HTMLElement).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
});
