import type { ReactElement } from "react";
import { MENUS } from "../commands/command.ts";
import { CommandButton, CommandMenuItem } from "../commands/command-controls.tsx";
import { COMMANDS } from "../commands/registry.ts";
import { Button } from "../ui/button.tsx";
import { Menu } from "../ui/menu.tsx";
import { workspaceCommands } from "../workspace/commands.tsx";
import { FileSwitcher } from "../workspace/file-switcher.tsx";
import { SaveStatus } from "../workspace/save-status.tsx";
import { paneCommands } from "./commands.ts";

export function TitleBar(): ReactElement {
  return (
    <header className="title-bar">
      <div>
        <h1>
          <img src="icon.svg" alt="" width={20} height={20} />
          Respare
        </h1>
        {MENUS.map((menu) => (
          <Menu key={menu} trigger={<Button className="menu-title">{menu}</Button>}>
            {COMMANDS.filter((command) => command.menu === menu).map((command) => (
              <CommandMenuItem key={command.title} command={command} />
            ))}
          </Menu>
        ))}
      </div>
      <FileSwitcher />
      <div>
        <SaveStatus />
        <CommandButton command={workspaceCommands.undo} />
        <CommandButton command={workspaceCommands.redo} />
        <CommandButton command={workspaceCommands.open} />
        <CommandButton command={workspaceCommands.download} />
        <CommandButton command={paneCommands.generate} label="Generate" variant="primary" />
      </div>
    </header>
  );
}
