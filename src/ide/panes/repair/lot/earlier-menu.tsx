import { History } from "lucide-react";
import type { ReactElement } from "react";
import { figure } from "../../../../base/figures.ts";
import { listOf } from "../../../../base/words.ts";
import type { Device } from "../../../../model/device.ts";
import { addEarlierResults, forgetEarlierResults, insertionsOf } from "../../../lots/earlier/earlier.tsx";
import { pickLot } from "../../../lots/open.tsx";
import type { Lot } from "../../../lots/store.ts";
import { Button } from "../../../ui/button.tsx";
import { Menu, MenuItem } from "../../../ui/menu.tsx";
import { messageOf } from "../../../ui/message-of.ts";
import { openDialog } from "../../../ui/open-dialog.ts";
import { toast } from "../../../ui/toast.tsx";
import type { PackedResult } from "../work/packed.ts";
import { HoldDialog } from "./hold-dialog.tsx";

interface EarlierMenuProps {
  device: Device;
  lot: Lot;
  results: readonly (PackedResult | undefined)[];
}

export function EarlierMenu({ device, lot, results }: EarlierMenuProps): ReactElement {
  const handOn = (): void => {
    if (results.some((result) => result?.swaps?.length)) toast("A later insertion cannot build on repairs with swaps.");
    else pickLot(false, insertionsOf(lot, results)).catch((error) => toast(messageOf(error)));
  };
  const after = lot.earlier && `After ${listOf(lot.earlier.names, "and")}`;
  const held =
    lot.hold &&
    listOf(
      lot.hold.map(([name, copies]) => `${figure(copies)} of ${name}`),
      "and",
    );
  const title = held ? `${after ? `${after}, holding` : "Holding"} back ${held}` : (after ?? "Insertions");
  const trigger = (
    <Button icon={History} className="earlier-menu" title={title}>
      <span className="truncate">{title}</span>
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuItem
        disabled={device.spares.every(({ placed }) => placed)}
        onSelect={() => openDialog(<HoldDialog device={device} lot={lot} />)}
      >
        Hold spares back…
      </MenuItem>
      <MenuItem disabled={results.includes(undefined)} onSelect={handOn}>
        Use as the earlier insertion, and import the next log…
      </MenuItem>
      <MenuItem onSelect={() => addEarlierResults(device)}>Add earlier results…</MenuItem>
      <MenuItem disabled={!lot.earlier} onSelect={() => forgetEarlierResults(lot)}>
        Forget the earlier results
      </MenuItem>
    </Menu>
  );
}
