import { type ReactElement, useId, useMemo } from "react";
import { groupBy } from "../../model/group-by.ts";
import { arrowsOf, type Consumption, consumptionOf } from "../../repair/traces/consumption.ts";
import { type DiagramProps, Picture, type Point, widthFor } from "./picture.tsx";

const [HEIGHT, GAP_X, GAP_Y, BEND, LOOP] = [22, 52, 30, 14, 24];

export function ConsumptionDiagram({ trace, step, onPick }: DiagramProps): ReactElement {
  const { names, nodes, moves, nodeOfRecord, width, centres } = useMemo(() => {
    const consumption = consumptionOf(trace);
    const width = widthFor(consumption.nodes.map(({ left }) => left.join(", ")));
    return { ...consumption, width, centres: centresOf(consumption, width) };
  }, [trace]);
  const arrowhead = useId();
  const made = moves.filter((move) => move.step <= step);
  const current = nodeOfRecord[trace.steps[step].record];

  return (
    <>
      <p className="trace-legend">Copies left of {names.join(", ")}. Arrows are numbered in order.</p>
      <Picture
        label="Consumption diagram"
        width={Math.max(...centres.map(({ x }) => x)) + width / 2 + GAP_X + LOOP}
        height={Math.max(...centres.map(({ y }) => y)) + HEIGHT}
        centre={centres[current]}
        onPick={onPick}
      >
        <marker
          id={arrowhead}
          markerUnits="userSpaceOnUse"
          markerWidth={7}
          markerHeight={6}
          refX={7}
          refY={3}
          orient="auto"
        >
          <path d="M0 0L7 3L0 6z" fill="context-stroke" />
        </marker>
        {nodes.map(({ left, visited }, node) => (
          <g
            key={left.join()}
            className="trace-node"
            transform={`translate(${centres[node].x} ${centres[node].y})`}
            data-step={visited ?? undefined}
            data-state={visited !== null && visited <= step ? "expanded" : "unborn"}
            data-current={node === current || undefined}
          >
            <rect x={-width / 2} y={-HEIGHT / 2} width={width} height={HEIGHT} rx={6} />
            <text y={4} textAnchor="middle">
              {left.join(", ")}
            </text>
          </g>
        ))}
        {arrowsOf(made).map(({ from, to, label, last }) => {
          const { d, ...text } =
            from === to ? loopAt(centres[to], width) : arcBetween(centres[from], centres[to], width);
          return (
            <g key={`${from} ${to}`} className="trace-arrow">
              <path d={d} markerEnd={`url(#${arrowhead})`} data-lit={last === made.length || undefined} />
              <text {...text}>{label}</text>
            </g>
          );
        })}
      </Picture>
    </>
  );
}

/** A row for each number of copies used, centred. */
function centresOf({ nodes }: Consumption, width: number): Point[] {
  const rows = groupBy(nodes, ({ used }) => used);
  for (const row of rows.values()) {
    row.sort((a, b) => a.left.reduce((order, count, at) => order || count - b.left[at], 0));
  }
  const widest = Math.max(...Array.from(rows.values(), ({ length }) => length));
  return nodes.map((node) => {
    const row = rows.get(node.used) ?? [];
    const slot = row.indexOf(node) + (widest - row.length) / 2;
    return { x: BEND + width / 2 + slot * (width + GAP_X), y: HEIGHT / 2 + node.used * (HEIGHT + GAP_Y) };
  });
}

type Arrow = Point & { d: string; textAnchor: "start" | "middle" };

function loopAt({ x, y }: Point, width: number): Arrow {
  const side = x + width / 2;
  return { d: `M${side} ${y - 5}c${LOOP} -10 ${LOOP} 20 0 10`, x: side + LOOP - 2, y: y + 3, textAnchor: "start" };
}

/** Bent to one side, so that a move and its return lie apart. */
function arcBetween(from: Point, to: Point, width: number): Arrow {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  const beside = (distance: number): Point => ({
    x: from.x + dx / 2 + (dy / length) * distance,
    y: from.y + dy / 2 - (dx / length) * distance,
  });
  const bend = Math.max(BEND, length / 4);
  const control = beside(bend);
  const rimOf = ({ x, y }: Point): string => {
    const share = Math.min((width / 2 + 1) / Math.abs(control.x - x), (HEIGHT / 2 + 1) / Math.abs(control.y - y));
    return `${x + share * (control.x - x)} ${y + share * (control.y - y)}`;
  };
  const { x, y } = beside(bend / 2 + 10);
  return { d: `M${rimOf(from)}Q${control.x} ${control.y} ${rimOf(to)}`, x, y: y + 3, textAnchor: "middle" };
}
