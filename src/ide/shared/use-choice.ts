import { useMemo } from "react";
import { type Choice, useAlgorithm } from "../lots/store.ts";
import { useEccPolicy, withPolicy } from "./ecc-policy.ts";

/** The algorithm that repairs the shown lot, with the model's ECC policy among its options. */
export function useChoice(): Choice {
  const [{ algorithm, options }, policy] = [useAlgorithm(), useEccPolicy()];
  return useMemo(() => ({ algorithm, options: withPolicy(algorithm, options, policy) }), [algorithm, options, policy]);
}
