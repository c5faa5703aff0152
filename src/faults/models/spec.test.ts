import { expect, test } from "vitest";
import { FaultSpecError } from "./model.ts";
import { formatFaults, parseFaults } from "./spec.ts";

test.each([
  ["poisson:mean=4.5", "poisson:mean=4.5"],
  [" Poisson : Mean = 45e-1 , scope=die, ", "poisson:mean=4.5"],
  ["negative-binomial:row=.1,scope=block,shape=2,mean=3", "negative-binomial:mean=3,shape=2,scope=block,row=0.1"],
  ["fixed:count=6,spares=true", "fixed:count=6,spares=true"],
  ["milbourn:cell=0.00003,row=0.005,ratio=0.8,fill=0.8", "milbourn"],
  ["milbourn:cell=0.00000001", "milbourn:cell=1e-8"],
])("%s is written %s", (text, written) => {
  expect(formatFaults(parseFaults(text))).toBe(written);
  expect(parseFaults(written)).toEqual(parseFaults(text));
});

test.each([
  ["", 'no fault model ""'],
  ["poison:mean=1", 'no fault model "poison"'],
  ["poisson", 'poisson needs "mean"'],
  ["poisson:mean=", 'takes a number from 0 to 1000000, not ""'],
  ["poisson:mean=-1", 'not "-1"'],
  ["poisson:mean=4,5", 'name=value, with commas between, not "5"'],
  ["poisson:mean=1,mean=2", "given twice"],
  ["poisson:mean=1,__proto__=2", 'no parameter "__proto__"'],
  ["poisson:mean=1,scope=wafer", "die or block"],
  ["poisson:mean=1,row=0.6,column=0.5", "row + column come to 1.1"],
  ["fixed:count=1.5", "a whole number"],
  ["negative-binomial:mean=1,shape=0", "from 0.01"],
])("%s is refused", (text, cause) => {
  expect(() => parseFaults(text)).toThrow(FaultSpecError);
  expect(() => parseFaults(text)).toThrow(cause);
});
