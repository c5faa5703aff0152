import { type ReactElement, useSyncExternalStore } from "react";
import { useCheck } from "../document/check.ts";
import { useSelection } from "../document/selection.ts";
import { onShownChange } from "../document/shown.ts";
import { useLots } from "../panes/repair/store.ts";
import { Button, type ButtonProps } from "../ui/button.tsx";
import { MenuItem } from "../ui/menu.tsx";
import { Tooltip } from "../ui/tooltip.tsx";
import { useWorkspace } from "../workspace/store.ts";
import { type Command, isEnabled, runCommand } from "./command.ts";
import { shortcutOf } from "./keys.ts";

function subscribe(listener: () => void): () => void {
  const stops = [useWorkspace, useSelection, useCheck, useLots].map((store) => store.subscribe(listener));
  stops.push(onShownChange(listener));
  return () => {
    for (const stop of stops) stop();
  };
}

function useEnabled(command: Command): boolean {
  return useSyncExternalStore(subscribe, () => isEnabled(command));
}

interface CommandButtonProps extends ButtonProps {
  command: Command;
  /** Without one, the button shows only the command's icon. */
  label?: string;
}

export function CommandButton({ command, label, ...rest }: CommandButtonProps): ReactElement {
  const enabled = useEnabled(command);
  return (
    <Tooltip text={command.title} shortcut={shortcutOf(command)}>
      <Button
        icon={command.icon}
        aria-label={command.title}
        disabled={!enabled}
        onClick={() => runCommand(command)}
        {...rest}
      >
        {label}
      </Button>
    </Tooltip>
  );
}

export function CommandMenuItem({ command, label }: { command: Command; label?: string }): ReactElement {
  const enabled = useEnabled(command);
  return (
    <MenuItem
      icon={command.icon}
      shortcut={shortcutOf(command)}
      disabled={!enabled}
      onSelect={() => runCommand(command)}
    >
      {label ?? command.title}
    </MenuItem>
  );
}
