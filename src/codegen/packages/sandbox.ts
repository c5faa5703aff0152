import { Context, type Emitter, Liquid, LiquidError, type Template, toValue } from "liquidjs";
import { PackageError } from "./error.ts";
import type { PackageFiles } from "./files.ts";
import { CONSTANT_FILTERS, OWN_FILTERS, STANDARD_FILTERS } from "./filters.ts";
import { type Allowance, Meter } from "./meter.ts";
import { checkedEnd, guardRange, RANGE_END } from "./ranges.ts";
import { checkStrictly, NO_OPERATORS } from "./strict.ts";

const TAGS = "assign break capture case comment continue cycle echo for if liquid raw render unless #".split(" ");
const MAX_DEPTH = 64;

/** Liquid's own guard against inherited properties lets those of `forloop` through. */
class GuardedContext extends Context {
  override readProperty(...[object, key]: Parameters<Context["readProperty"]>): unknown {
    const name = toValue(key);
    if (typeof name === "object" && name !== null) throw new Error("A key must be a text or a number.");
    if (typeof name === "string" && name in Object.prototype) throw new Error(`A template cannot read "${name}".`);
    return super.readProperty(object, key);
  }

  override _get(path: Parameters<Context["_get"]>[0]): unknown {
    return path[0] === RANGE_END ? checkedEnd(path[1]) : super._get(path);
  }

  /** `map`, `sort` and `sum` would pass over a field that does not exist. */
  override _getFromScope(...[scope, paths]: Parameters<Context["_getFromScope"]>): unknown {
    return super._getFromScope(scope, paths, true);
  }

  override spawn(scope?: object): Context {
    return Object.setPrototypeOf(super.spawn(scope), GuardedContext.prototype);
  }
}

function guarded(templates: Template[]): Template[] {
  const nodes = new Set<object>([templates]);
  for (const node of nodes) {
    for (const [key, child] of Object.entries(node))
      if (key !== "liquid" && typeof child === "object" && child !== null) nodes.add(child);
    checkStrictly(node);
    guardRange(node);
  }
  return templates;
}

/** All that `render` can reach. No path ever gets to a disk or a network. */
function parserOf(liquid: Liquid, files: PackageFiles): (path: string) => Template[] {
  const parsed = new Map<string, Template[]>();
  return (path) => {
    const text = files.get(path);
    if (text === undefined) throw new Error(`The package has no file "${path}". Give its path from the package's top.`);
    const templates = parsed.get(path) ?? guarded(liquid.parse(text, path));
    parsed.set(path, templates);
    return templates;
  };
}

function restrictFilters(liquid: Liquid, meter: Meter): void {
  const standard = STANDARD_FILTERS.map((name) => [name, liquid.filters[name]] as const);
  for (const name of Object.keys(liquid.filters)) liquid.unregisterFilter(name);
  for (const [name, filter] of [...standard, ...Object.entries(OWN_FILTERS)]) {
    const handler = typeof filter === "function" ? filter : filter.handler;
    liquid.registerFilter(name, function* (input, ...rest) {
      if (CONSTANT_FILTERS.includes(name)) return handler.call(this, input, ...rest);
      meter.weigh([input, rest], name === "json");
      const output: unknown = yield handler.call(this, input, ...rest);
      if (typeof output === "number" && !Number.isFinite(output))
        throw new Error(`The filter ${name} gives no number here.`);
      meter.weigh(output);
      return output;
    });
  }
}

function textOf(given: unknown): string {
  const value = toValue(given);
  if (Array.isArray(value)) return value.map(textOf).join("");
  if (typeof value === "object" && value !== null) throw new Error("This is an object. Write one of its fields.");
  return String(value ?? "");
}

/** Every body of a tag passes through the renderer, so that is where steps, depth and output are counted. */
function meterRenderer({ renderer }: Liquid, meter: Meter): void {
  const render = renderer.renderTemplates.bind(renderer);
  const newEmitter = (): Emitter => ({
    buffer: "",
    write(value) {
      const text = textOf(value);
      meter.use("output", text.length);
      this.buffer += text;
    },
  });
  let depth = 0;
  renderer.renderTemplates = function* (templates: Template[], context: Context, emitter = newEmitter()) {
    meter.use("steps", templates.length + 1);
    if (++depth > MAX_DEPTH) throw new Error(`Tags and rendered files nest more than ${MAX_DEPTH} deep.`);
    const text = yield* render(templates, context, emitter);
    depth--;
    return text;
  };
}

function located(error: unknown, files: PackageFiles, path: string): PackageError {
  const cause = (error as Error).message
    .replace(/(, file:.*)?, line:\d+, col:\d+$/, "")
    .replace("memory alloc limit exceeded", "The templates need too much memory. Look for a huge range or text.")
    .replace('expected "|" before filter', `This is no value or filter. ${NO_OPERATORS}`)
    .replace(/^Maximum call stack.*|^too much recursion/, "The template nests too deeply.")
    .slice(0, 400);
  const message = cause.replace(/^./, (first) => first.toUpperCase()).replace(/\.?$/, ".");
  if (!LiquidError.is(error)) return new PackageError(message, path);
  // The tokens inside an expression know only the text that they came from.
  const { token } = error;
  const file = token.file ?? [path, ...files.keys()].find((each) => files.get(each) === token.input);
  return new PackageError(message, file ?? path, token.getPosition()[0]);
}

/** Gives a function that renders one of the files. All its calls share the one allowance. */
export function createSandbox(files: PackageFiles, globals: object, allowance: Allowance): (path: string) => string {
  const meter = new Meter(allowance);
  const liquid = new Liquid({
    templates: {},
    strictVariables: true,
    strictFilters: true,
    ownPropertyOnly: true,
    memoryLimit: allowance.memory,
  });
  for (const name of Object.keys(liquid.tags)) if (!TAGS.includes(name)) delete liquid.tags[name];
  const parse = parserOf(liquid, files);
  liquid._parsePartialFile = function* (path) {
    return (yield parse(textOf(path))) as Template[];
  };
  restrictFilters(liquid, meter);
  meterRenderer(liquid, meter);
  const { memoryLimit, renderLimit } = new Context({}, liquid.options);
  renderLimit.check = () => meter.checkTime();

  return (path) => {
    try {
      const context = new GuardedContext(
        {},
        liquid.options,
        { sync: true, globals },
        { liquid, memoryLimit, renderLimit },
      );
      return liquid.renderSync(parse(path), context);
    } catch (error) {
      throw located(error, files, path);
    }
  };
}
