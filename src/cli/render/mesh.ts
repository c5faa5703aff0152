import { captionOf, type Degraded, STAGES } from "../../studies/mesh/degrade.ts";
import type { Mesh } from "../../studies/mesh/mesh.ts";
import { printable } from "./text.ts";

export function renderMesh(die: string, mesh: Mesh, degraded: Degraded): string {
  const captions = STAGES.map((stage) => `${captionOf(mesh, degraded, stage)}.`);
  return `${printable(die)}: ${mesh.height} × ${mesh.width} elements. ${captions.join(" ")}\n`;
}
