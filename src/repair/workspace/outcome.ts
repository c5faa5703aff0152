/** Ordered from the best to the worst: a whole ends as the worst of its parts does. UNDECIDED asks for another method. */
export const UNDECIDED = -1;
export const OPTIMAL = 0;
export const FEASIBLE = 1;
export const UNKNOWN = 2;
export const INFEASIBLE = 3;
export type Outcome = number;
