import { Eraser, Flame, Hand, type LucideIcon, Pencil, Scan, Stamp, ZoomIn, ZoomOut } from "lucide-react";
import { type ReactElement, type RefObject, useMemo, useRef, useState } from "react";
import type { FailMap } from "../../../../faults/die.ts";
import type { Device } from "../../../../model/device.ts";
import type { Repair, Swap, Uncovered } from "../../../../repair/result.ts";
import type { FittedDie } from "../../../lots/fit.ts";
import { placeOf } from "../../../lots/wording.ts";
import { atLeast, boxOf, type Camera, type Pixel } from "../../../shared/cells/camera.ts";
import { CellCanvas } from "../../../shared/cells/cell-canvas.tsx";
import { paintBox } from "../../../shared/cells/draw-blocks.ts";
import { ZOOM_STEP } from "../../../shared/cells/input.ts";
import type { Layer } from "../../../shared/cells/layer.ts";
import type { Surface } from "../../../shared/cells/surface.ts";
import type { Failures } from "../../../shared/failures.ts";
import { Button, type ButtonProps } from "../../../ui/button.tsx";
import { Choice } from "../../../ui/choice.tsx";
import { Tooltip } from "../../../ui/tooltip.tsx";
import type { Left } from "../work/packed.ts";
import {
  blocksLayer,
  earlierLayer,
  failuresLayer,
  heatLayer,
  repairsLayer,
  ringsLayer,
  swapsLayer,
  uncoveredLayer,
} from "./layers.ts";
import { eccLayer, weakLayer } from "./marks.ts";
import { offerer, type Wish } from "./offers.ts";
import { joinedCopies, type Plan } from "./plan.ts";
import { isFarOff, namesLayer, type Standing, standingInWords, tilesLayer } from "./tiles.ts";
import { addTool, bankAt, cellFinder, clearTool, placeTool, pointsAt, type Sketch, tileTool } from "./tools.ts";
import { failuresAt } from "./within.ts";

const MODES = {
  pan: { icon: Hand, label: "Pan", hint: "Drag to pan, scroll to zoom." },
  add: { icon: Pencil, label: "Add failures", hint: "Click or drag. Shift fails a row, Alt a column." },
  clear: { icon: Eraser, label: "Clear failures", hint: "Click a failure, or drag a box." },
  place: { icon: Stamp, label: "Place a spare", hint: "Click to place a copy, or to lift one." },
};
type Mode = keyof typeof MODES;

function Action({ label, ...rest }: ButtonProps & { label: string; icon: LucideIcon }): ReactElement {
  return (
    <Tooltip text={label}>
      <Button aria-label={label} {...rest} />
    </Tooltip>
  );
}

function bothKinds({ fails, weak }: Failures): FailMap {
  if (!weak) return fails;
  const all = new Int32Array(fails.length + weak.length);
  all.set(fails);
  all.set(weak, fails.length);
  return all;
}

/** The failure that the pointer is on, and its kind, in words. The first kind wins a tie. */
function nearestFailure(
  plan: Plan,
  kinds: Record<string, FailMap | undefined>,
  camera: Camera,
  pointer: Pixel,
): string | undefined {
  const [hit] = Object.entries(kinds)
    .flatMap(([kind, cells]) =>
      (cells ? failuresAt(plan, cells, camera, pointer).slice(0, 1) : []).map((each) => ({ ...each, kind })),
    )
    .sort((a, b) => a.distance - b.distance);
  return hit && `${placeOf(hit.failure.block, hit.failure.row, hit.failure.col)}: ${hit.kind}`;
}

interface FailMapViewProps {
  device: Device;
  plan: Plan;
  surface: RefObject<Surface | undefined>;
  lot: readonly FittedDie[];
  failures: Failures;
  /** Those of them that are only weak. */
  weak?: FailMap;
  repairs?: readonly Repair[];
  /** Another algorithm's repairs, drawn beneath. */
  rival?: readonly Repair[];
  ringed?: FailMap;
  /** What `repairs` leave. */
  left?: Left;
  swaps?: readonly Swap[];
  uncovered?: Uncovered;
  /** Without it, there are no tiles. */
  standing?: Standing;
  /** Whether `repairs` are ones that the user may change. */
  canPlace: boolean;
}

export function FailMapView(props: FailMapViewProps): ReactElement {
  const { device, plan, surface, lot, failures, repairs, rival, ringed, left, swaps, uncovered, canPlace } = props;
  const [{ fails, prior }, { weak }] = [failures, props];
  const { ecc, rest = fails } = left ?? {};
  const [chosenMode, setMode] = useState<Mode>(lot.length === 1 && fails.length === 0 && !weak ? "add" : "pan");
  const mode = chosenMode === "place" && !canPlace ? "pan" : chosenMode;
  const [showsHeat, setShowsHeat] = useState(false);
  const [wish, setWish] = useState<Wish>({ spare: "" });
  // The last bank that the pointer was over while placing.
  const [bank, setBank] = useState(0);
  const [isTiled, setTiled] = useState(false);
  const [sketch] = useState<Sketch>({ boxes: [] });
  const readout = useRef<HTMLSpanElement>(null);
  const offerIn = useMemo(() => offerer(device), [device]);
  const { spares, spare, shapes, shape = "" } = offerIn(bank, wish);
  // An edit needs the lines in sight, however far off they are.
  const standing = mode === "pan" ? props.standing : undefined;

  const fits = useMemo(() => lot.every(({ misfits }) => misfits === 0), [lot]);
  const heat = useMemo(() => {
    const dies = showsHeat && fits && lot.length > 1 && lot.map(bothKinds);
    return dies && heatLayer(plan, dies);
  }, [plan, lot, fits, showsHeat]);
  const layers = useMemo(() => {
    const joined = joinedCopies(plan, (!heat && repairs) || []);
    const pointing: Layer = (frame) => {
      const { camera, pointer } = frame;
      for (const box of sketch.boxes) paintBox(frame, box, "--error", 0.2);
      const cell = pointer && cellFinder(plan, frame)(pointer);
      const copy = pointer && joined.find(({ areas }) => pointsAt(camera, pointer, areas));
      for (const area of copy?.areas ?? []) paintBox(frame, atLeast(7, boxOf(camera, area)), "--accent", 0.2, 2);
      const near =
        pointer &&
        !heat &&
        (weak || ecc) &&
        nearestFailure(plan, { "hard failure": rest, "left to ECC": ecc, "weak cell": weak }, camera, pointer);
      const words = [copy?.name, near || (cell && placeOf(cell.block, cell.row, cell.col))];
      // Written straight to the page, so that moving the pointer renders nothing.
      if (readout.current) readout.current.textContent = words.filter(Boolean).join(" at ");
    };
    const pointingAtTile: Layer = (frame) => {
      const at = frame.pointer ? bankAt(plan, frame.camera, frame.pointer) : -1;
      const block = plan.blocks[at];
      if (block) paintBox(frame, boxOf(frame.camera, block), "--accent", 0, 2);
      const words = [block?.name, standing && standingInWords(standing, at)];
      if (readout.current) readout.current.textContent = words.filter(Boolean).join(": ");
    };
    const ofDie = (): (Layer | undefined)[] => [
      uncovered && uncoveredLayer(plan, uncovered),
      repairsLayer(plan, plan.fixed, "--accent"),
      prior && earlierLayer(plan, prior),
      rival && repairsLayer(plan, rival, "--constraint", 5),
      repairs && repairsLayer(plan, repairs, "--success"),
      swaps && swapsLayer(plan, swaps),
      namesLayer(plan),
      weak && weakLayer(plan, weak),
      ecc && eccLayer(plan, ecc),
      failuresLayer(plan, rest, "--error"),
      ringed && ringsLayer(plan, ringed),
    ];
    const lines = [blocksLayer(plan), ...(heat ? [heat, namesLayer(plan)] : ofDie()), pointing];
    const tiles = standing && !heat && [tilesLayer(plan, standing), pointingAtTile];
    const atThisZoom: Layer = (frame) => {
      const { context, camera, pointer } = frame;
      const shown = tiles && isFarOff(plan, frame) ? tiles : lines;
      setTiled(shown === tiles);
      const under = mode === "place" && pointer ? bankAt(plan, camera, pointer) : -1;
      if (under >= 0) setBank(under);
      for (const layer of shown) {
        context.save();
        layer?.(frame);
        context.restore();
      }
    };
    return [atThisZoom];
  }, [plan, heat, rest, weak, ecc, prior, repairs, rival, ringed, swaps, uncovered, sketch, standing, mode]);
  const tool = {
    pan: isTiled ? tileTool(plan, (area) => surface.current?.fit(area)) : undefined,
    add: addTool(plan, sketch),
    clear: clearTool(plan, sketch),
    place: placeTool(device, plan, failures, repairs ?? [], (memory) => offerIn(memory, wish)),
  }[mode];

  return (
    <div className="column">
      <div className="bar repair-bar">
        {Object.entries(MODES).map(([id, { icon, label }]) => (
          <Action
            key={id}
            icon={icon}
            label={label}
            aria-pressed={id === mode}
            disabled={id === "place" && !canPlace}
            onClick={() => {
              setMode(id as Mode);
              if (id !== "pan") setShowsHeat(false);
            }}
          />
        ))}
        {mode === "place" && (
          <Choice
            label="Spare to place"
            value={spare}
            options={spares}
            onChange={(chosen) => setWish({ ...wish, spare: chosen })}
          />
        )}
        {mode === "place" && shapes.length > 0 && (
          <Choice
            label="Shape to place"
            value={shape}
            options={shapes}
            onChange={(chosen) => setWish({ spare, shape: chosen })}
          />
        )}
        <span className="spacer" />
        {lot.length > 1 && (
          <Action
            icon={Flame}
            label="Heat map of the lot"
            aria-pressed={showsHeat && fits}
            disabled={!fits}
            onClick={() => {
              setShowsHeat(!showsHeat);
              setMode("pan");
            }}
          />
        )}
        <Action icon={ZoomOut} label="Shrink the map" onClick={() => surface.current?.zoom(1 / ZOOM_STEP)} />
        <Action icon={ZoomIn} label="Magnify the map" onClick={() => surface.current?.zoom(ZOOM_STEP)} />
        <Action icon={Scan} label="Fit the map" onClick={() => surface.current?.fit()} />
      </div>
      <div className="cell-stage">
        <CellCanvas
          label="Fail map. Arrow keys pan, plus and minus zoom, and F fits."
          layers={layers}
          bounds={plan.bounds}
          tool={tool}
          surface={surface}
        />
        {isTiled && (
          <ul className="bar map-legend" aria-label="Legend">
            <li data-key="tight">Spares left, many to none</li>
            {!!standing?.lost.size && <li data-key="hard">Loses the die</li>}
          </ul>
        )}
        {!isTiled && !heat && (weak || ecc || prior) && (
          <ul className="bar map-legend" aria-label="Legend">
            <li data-key="hard">Hard</li>
            {ecc && <li data-key="ecc">Left to ECC</li>}
            {weak && <li data-key="weak">Weak</li>}
            {prior && <li data-key="earlier">Earlier repair</li>}
          </ul>
        )}
      </div>
      <div className="bar repair-foot">
        <span className="spacer truncate">
          {isTiled ? "Click a bank, or zoom in, to see its lines." : MODES[mode].hint}
        </span>
        <span ref={readout} />
      </div>
    </div>
  );
}
