import {
  Binary,
  Boxes,
  CircleX,
  Gauge,
  Grid3x3,
  Link2,
  type LucideIcon,
  MoveRight,
  Rows3,
  TriangleAlert,
  Variable,
} from "lucide-react";
import type { ReactElement } from "react";
import type { Severity } from "../../language/diagnostic.ts";
import type { ElementKind } from "../../language/schema.ts";

export const KIND_ICONS: Record<ElementKind, LucideIcon> = {
  Instance: Boxes,
  Memory: Grid3x3,
  Redundancy: Rows3,
  Placement: MoveRight,
  Constraint: Link2,
  Parameter: Variable,
  Limit: Gauge,
  Fuses: Binary,
};

export function KindIcon({ kind }: { kind: ElementKind }): ReactElement {
  const Icon = KIND_ICONS[kind];
  return <Icon style={{ color: `var(--${kind.toLowerCase()})` }} />;
}

export function SeverityIcon({ severity }: { severity: Severity }): ReactElement {
  const Icon = severity === "error" ? CircleX : TriangleAlert;
  return <Icon role="img" aria-label={severity} style={{ color: `var(--${severity})` }} />;
}
