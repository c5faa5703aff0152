import { ListTree, WandSparkles } from "lucide-react";
import type { Command } from "../../commands/command.ts";
import { runInText } from "./actions.ts";

function action(id: string, menu: Command["menu"], title: string, rest?: Partial<Command>): Command {
  return { menu, title, pane: "text", run: () => runInText(id), ...rest };
}

export const textCommands = {
  format: action("editor.action.formatDocument", "Edit", "Format text", { icon: WandSparkles, keys: ["Alt+Shift+F"] }),
  quickFix: action("editor.action.quickFix", "Edit", "Quick fix…", { keys: ["Mod+."] }),
  rename: action("editor.action.rename", "Edit", "Rename in text…", { keys: ["F2"] }),
  outline: action("editor.action.quickOutline", "View", "Outline…", {
    icon: ListTree,
    keys: ["Mod+Shift+O"],
    pane: undefined,
  }),
  definition: action("editor.action.revealDefinition", "View", "Go to definition", { keys: ["F12"] }),
  references: action("editor.action.goToReferences", "View", "Show references", { keys: ["Shift+F12"] }),
  foldAll: action("editor.foldAll", "View", "Fold all text"),
  unfoldAll: action("editor.unfoldAll", "View", "Unfold all text"),
} satisfies Record<string, Command>;
