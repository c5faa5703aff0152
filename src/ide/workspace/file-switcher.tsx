import { Check, ChevronDown, Paperclip } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../ui/button.tsx";
import { Menu, MenuItem, MenuSeparator } from "../ui/menu.tsx";
import { byName, isModel } from "./names.ts";
import { switchToFile, useActiveFile, useWorkspace } from "./store.ts";

function FileItems(): ReactElement {
  const { files, activeId } = useWorkspace();
  const sorted = files.toSorted(byName);
  const others = sorted.filter((file) => !isModel(file));
  return (
    <>
      {sorted.filter(isModel).map(({ id, name }) => (
        <MenuItem key={id} icon={id === activeId ? Check : undefined} onSelect={() => switchToFile(id)}>
          {name}
        </MenuItem>
      ))}
      {others.length > 0 && <MenuSeparator />}
      {others.map((file) => (
        <MenuItem
          key={file.id}
          icon={Paperclip}
          onSelect={async () => (await import("./dialogs.tsx")).showOtherFile(file)}
        >
          {file.name}
        </MenuItem>
      ))}
    </>
  );
}

export function FileSwitcher(): ReactElement {
  const name = useActiveFile((file) => file.name);
  const trigger = (
    <Button className="file-switcher" aria-label={`${name}: switch file`}>
      <span className="truncate">{name}</span>
      <ChevronDown />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <FileItems />
    </Menu>
  );
}
