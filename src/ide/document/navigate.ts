import { writtenValue } from "../../language/edits/outline.ts";
import { toast } from "../ui/toast.tsx";
import { activeFile, switchToFile, useWorkspace } from "../workspace/store.ts";
import { enterModule, useScope } from "./scope.ts";
import { select } from "./selection.ts";
import { currentSource } from "./source.ts";

/** Opens an instance's module, in the file that declares it. */
export function goInside(instance: string): void {
  const source = currentSource();
  const declaration = source.elements.get(instance);
  if (declaration?.kind !== "Instance") return;
  const module = writtenValue(declaration, "module");
  const found = source.modules().get(module);
  if (!found) {
    toast(`There is no module called ${module || "that"} in this file or its imports.`);
    return;
  }
  const outer = source.module === undefined ? [] : useScope.getState().trail;
  const trail = [...outer, { fileId: activeFile().id, module: source.module, instance }];
  const file = useWorkspace.getState().files.find(({ name }) => name === found.file);
  if (file) switchToFile(file.id);
  enterModule(module, trail);
}

/** Returns to a level of the trail, by default the nearest, and selects the instance that led on from it. */
export function goBack(depth = useScope.getState().trail.length - 1): void {
  const { trail } = useScope.getState();
  const level = trail[depth];
  if (!level || !useWorkspace.getState().files.some(({ id }) => id === level.fileId)) {
    enterModule(undefined);
    return;
  }
  switchToFile(level.fileId);
  useScope.setState({ module: level.module, trail: trail.slice(0, depth) });
  select([level.instance]);
}
