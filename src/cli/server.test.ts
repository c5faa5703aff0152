import { expect, onTestFinished, test } from "vitest";
import { serve } from "./server.ts";

test("listens on loopback only, and moves on from a port that is taken", async () => {
  const first = await serve(import.meta.dirname, [0]);
  onTestFinished(() => void first.server.close());
  const second = await serve(import.meta.dirname, [first.port, 0]);
  onTestFinished(() => void second.server.close());
  expect(second.port).not.toBe(first.port);
  expect(second.server.address()).toMatchObject({ address: "127.0.0.1", port: second.port });
});
