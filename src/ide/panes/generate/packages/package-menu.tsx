import { ChevronDown, Copy, Download, Package, Sparkles, Trash2, Upload } from "lucide-react";
import type { ReactElement } from "react";
import { PACKAGE_NAME } from "../../../../codegen/packages/manifest.ts";
import { Button } from "../../../ui/button.tsx";
import { Menu, MenuItem, MenuSeparator } from "../../../ui/menu.tsx";
import { openDialog } from "../../../ui/open-dialog.ts";
import { confirmDelete, NameDialog } from "../../../ui/questions.tsx";
import type { Chosen } from "../generation.ts";
import { AFTER_DELETING, exportPackage, importPackages, startFromBuiltIn, startFromExample } from "./actions.ts";
import { remove } from "./stored.ts";

function askName(source: string, create: (name: string) => void | Promise<void>): void {
  openDialog(
    <NameDialog
      title="New package"
      description={`It starts as a copy of ${source}, and is kept with your workspace.`}
      initial={`my-${source}`}
      take={async (name) =>
        PACKAGE_NAME.test(name) ? void (await create(name)) : "Use up to 60 letters, digits, - and _."
      }
    />,
  );
}

export function PackageMenu({ chosen: { name, folder } }: { chosen: Chosen }): ReactElement {
  const trigger = (
    <Button variant="outline" icon={Package}>
      Packages <ChevronDown />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuItem icon={Copy} disabled={folder !== undefined} onSelect={() => askName(name, startFromBuiltIn)}>
        New from this built-in…
      </MenuItem>
      <MenuItem icon={Sparkles} onSelect={() => askName("first-fit", startFromExample)}>
        New from the worked example…
      </MenuItem>
      <MenuItem icon={Upload} onSelect={importPackages}>
        Import…
      </MenuItem>
      {folder !== undefined && (
        <>
          <MenuSeparator />
          <MenuItem icon={Download} onSelect={() => exportPackage(folder)}>
            Export as zip
          </MenuItem>
          <MenuItem icon={Trash2} onSelect={() => confirmDelete(name, AFTER_DELETING, () => remove(folder))}>
            Delete…
          </MenuItem>
        </>
      )}
    </Menu>
  );
}
