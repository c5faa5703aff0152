import { Check, ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "../ui/button.tsx";
import { Menu, MenuItem } from "../ui/menu.tsx";
import { switchToFile, useActiveFile, useWorkspace } from "./store.ts";

function FileItems(): ReactElement[] {
  const { files, activeId } = useWorkspace();
  return files
    .toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
    .map(({ id, name }) => (
      <MenuItem key={id} icon={id === activeId ? Check : undefined} onSelect={() => switchToFile(id)}>
        {name}
      </MenuItem>
    ));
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
