import type { Budget } from "../budget.ts";
import type { Capacity } from "../workspace/capacity.ts";
import { Certificate } from "./certificate.ts";
import type { Program } from "./program.ts";
import { ABSENT, Tableau } from "./tableau.ts";

export const TOLERANCE = 1e-6;
const SMALLEST_PIVOT = 1e-7;
/** Equal costs would let the simplex cycle, so each is raised a little: by this much, all together. */
const TIE_BREAK = 1e-3;
/** Rounding errors build up in a tableau, so it starts afresh after this many pivots more than the rows need. */
const PIVOTS_A_TABLEAU = 20_000;
const WORK_A_STEP = 1024;
/** A sweep looks at the stocks this often: a pool that runs out needs its price before the sweep goes on. */
const PIVOTS_A_STOCK = 2;

/** `beaten`: it is proved that no solution within the present bounds costs the limit or less. */
export type Relaxed = "solved" | "beaten" | "gave up";

/** Solves the program with fractions allowed, by the dual simplex method, from wherever the last call ended. */
export class Simplex {
  /** By variable, once solved. */
  readonly value: Float64Array;
  /** As last proved: no solution costs less. */
  bound = 0;
  readonly certificate: Certificate;
  readonly tableau: Tableau;

  private readonly program: Program;

  private readonly budget: Budget;
  private objective = 0;
  private pivotsLeft = 0;

  constructor(program: Program, capacity: Capacity, budget: Budget) {
    this.program = program;
    this.budget = budget;
    this.tableau = new Tableau(program, capacity);
    this.certificate = new Certificate(program, capacity);
    this.value = this.tableau.value;
  }

  /** Call it for each new program. The next solve starts afresh. */
  forget(): void {
    this.pivotsLeft = 0;
  }

  private reset(): void {
    const { cost, weight, optionCount, rowCount } = this.program;
    this.tableau.reset();
    this.objective = 0;
    this.pivotsLeft = PIVOTS_A_TABLEAU + 4 * rowCount;
    for (let option = 0; option < optionCount; option++) {
      // Of two options that cost the same, the one that covers more is tried first.
      const jitter = (Math.imul(option + 1, 0x9e3779b1) >>> 16) / 65536;
      this.tableau.reducedCost[option] = cost[option] + TIE_BREAK / optionCount / (weight[option] + jitter);
    }
  }

  /** Call it after adding a row to the program. */
  admitRow(): void {
    this.tableau.place[this.program.optionCount + this.program.rowCount - 1] = ABSENT;
  }

  solve(costLimit: number): Relaxed {
    const { tableau, program } = this;
    if (this.pivotsLeft <= 0) this.reset();
    this.followBounds();
    for (let row = program.rowCount, swept = 0, settled = false; ; ) {
      if (this.budget.spent) return "gave up";
      if (this.objective > costLimit + 2 * TIE_BREAK && this.proveBound() > costLimit) return "beaten";

      // Sweeps that bring in the violated rows alternate with mending the lines, until neither finds anything.
      const checksStocks = row > 0 && row < program.needCount && ++swept === PIVOTS_A_STOCK * program.stockCount;
      if (checksStocks) swept = 0;
      let violated = checksStocks ? this.overdrawnStock() : ABSENT;
      while (violated === ABSENT && row < program.rowCount) {
        if (this.isAbsentAndViolated(row)) violated = row;
        row++;
      }
      const line = violated === ABSENT ? this.worstLine() : tableau.lineFor(violated);
      if (line === ABSENT && violated !== ABSENT) return "gave up";
      if (line === ABSENT && settled)
        return costLimit < Number.POSITIVE_INFINITY && this.proveBound() > costLimit ? "beaten" : "solved";
      settled = line === ABSENT;
      if (settled) row = 0;
      else if (!this.mend(line)) {
        if (this.proveInfeasible(line)) return "beaten";
        this.reset();
        this.followBounds();
      }
    }
  }

  /** Puts each non-basic variable at the bound that its reduced cost prefers, which keeps the prices valid. */
  private followBounds(): void {
    const { nonBasic, reducedCost, value, width } = this.tableau;
    const { lower, upper } = this.program;
    for (let column = 0; column < width; column++) {
      const variable = nonBasic[column];
      const price = reducedCost[column];
      const high = Math.abs(price) > 1e-12 ? price < 0 : value[variable] >= upper[variable];
      const target = high ? upper[variable] : lower[variable];
      if (target === value[variable]) continue;
      this.objective += price * (target - value[variable]);
      this.tableau.move(column, target);
    }
  }

  private isAbsentAndViolated(row: number): boolean {
    const { entries, firstEntry, optionCount } = this.program;
    if (this.tableau.place[optionCount + row] !== ABSENT) return false;
    let total = 0;
    for (let entry = firstEntry[row]; entry < firstEntry[row + 1]; entry++) total += this.value[entries[entry]];
    this.value[optionCount + row] = total;
    return this.violation(optionCount + row) > TOLERANCE;
  }

  private overdrawnStock(): number {
    const { needCount, optionCount, stockCount } = this.program;
    for (let row = needCount; row < needCount + stockCount; row++) {
      const present = this.tableau.place[optionCount + row] !== ABSENT;
      if (present ? this.violation(optionCount + row) > TOLERANCE : this.isAbsentAndViolated(row)) return row;
    }
    return ABSENT;
  }

  private violation(variable: number): number {
    const value = this.value[variable];
    return Math.max(this.program.lower[variable] - value, value - this.program.upper[variable]);
  }

  private worstLine(): number {
    let worst = ABSENT;
    for (let line = 0, most = TOLERANCE; line < this.tableau.lineCount; line++) {
      const violation = this.violation(this.tableau.basic[line]);
      if (violation <= most) continue;
      most = violation;
      worst = line;
    }
    return worst;
  }

  /** 1 where the line's variable has to rise, and -1 where it has to fall. */
  private direction(line: number): number {
    const variable = this.tableau.basic[line];
    return this.value[variable] < this.program.lower[variable] ? 1 : -1;
  }

  /** Brings the line's variable to its bound by the cheapest move of a non-basic one. False where none helps. */
  private mend(line: number): boolean {
    const { tableau, value } = this;
    const { cells, nonBasic, reducedCost, width } = tableau;
    const { lower, upper } = this.program;
    const direction = this.direction(line);
    let entering = ABSENT;
    let leastRatio = Number.POSITIVE_INFINITY;
    tableau.findSupport(line);
    for (let i = 0, start = line * width; i < tableau.supportSize; i++) {
      const column = tableau.support[i];
      const slope = direction * cells[start + column];
      if (Math.abs(slope) < SMALLEST_PIVOT) continue;
      const variable = nonBasic[column];
      if (slope > 0 ? value[variable] >= upper[variable] : value[variable] <= lower[variable]) continue;
      const ratio = reducedCost[column] / slope;
      if (ratio >= leastRatio) continue;
      leastRatio = ratio;
      entering = column;
    }
    this.budget.steps += 1 + Math.floor(tableau.work / WORK_A_STEP);
    tableau.work %= WORK_A_STEP;
    if (entering === ABSENT) return false;
    const leaving = tableau.basic[line];
    this.objective += leastRatio * this.violation(leaving);
    tableau.pivot(line, entering, direction > 0 ? lower[leaving] : upper[leaving]);
    this.pivotsLeft--;
    return true;
  }

  proveBound(): number {
    const { nonBasic, reducedCost, width } = this.tableau;
    this.certificate.begin(true);
    for (let column = 0; column < width; column++) this.certificate.price(nonBasic[column], reducedCost[column]);
    this.bound = this.certificate.bound();
    return this.bound;
  }

  /** A line that nothing can mend holds the prices that prove it so, unless rounding has spoilt it. */
  private proveInfeasible(line: number): boolean {
    const { basic, cells, nonBasic, width } = this.tableau;
    const direction = this.direction(line);
    this.certificate.begin(false);
    this.certificate.price(basic[line], direction);
    for (let column = 0; column < width; column++) {
      this.certificate.price(nonBasic[column], -direction * cells[line * width + column]);
    }
    return this.certificate.bound() > 0;
  }
}
