import "./styles/base.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { bindKeys } from "./commands/keys.ts";
import { COMMANDS } from "./commands/registry.ts";
import { startChecking } from "./document/check.ts";
import { App } from "./shell/app.tsx";
import { startWorkspace } from "./workspace/autosave.ts";

// Not a top-level await: the lazy chunks import from this one, and would have to wait for it.
void startWorkspace().then(() => {
  startChecking();
  bindKeys(COMMANDS);
  createRoot(document.getElementById("root") as HTMLElement).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
});
