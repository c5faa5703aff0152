import { isClutter, MANIFEST, TEMPLATE } from "../../../codegen/packages/files.ts";
import { freeName, isModel } from "../names.ts";

export function isStudyName(name: string): boolean {
  return /(^|[./])study\.json$/i.test(name);
}

/** A free name with `suffix` before the whole ending, so that a mapping or a study is still known for one. */
export function nameBeside(name: string, suffix: string, taken: readonly string[]): string {
  for (let n = 1; ; n++) {
    const wanted = name.replace(/((\.mapping|\.study)?\.[^./]*)?$/, `${suffix}${n > 1 ? `-${n}` : ""}$1`);
    if (freeName(wanted, taken) === wanted) return wanted;
  }
}

/** The files that the workspace holds: models, mappings, studies and packages. */
export function editedAmong(names: readonly string[]): Set<string> {
  const templates = names.filter((name) => TEMPLATE.test(name));
  const packages = names
    .flatMap((name) => (name.endsWith(`/${MANIFEST}`) ? name.slice(0, -MANIFEST.length) : []))
    // Other tools have manifests too.
    .filter((folder) => templates.some((name) => name.startsWith(folder)));
  const isEdited = (name: string): boolean =>
    isModel({ name }) ||
    isStudyName(name) ||
    name.endsWith(".mapping.json") ||
    packages.some((folder) => name.startsWith(folder));
  return new Set(names.filter((name) => isEdited(name) && !isClutter(name)));
}
