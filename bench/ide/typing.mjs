import { longest, tasksByEvent, total } from "./tasks.mjs";

/** Each piece ends in a pause. Words open the completion list, and the first piece leaves the text broken. */
const PIECES = ["\nMemory Fresh { width: 8;", " height: 8; }", "\nRedundancy Extra { width: 8; height: 1; }"];
const KEY_MS = 125;
const PAUSE_MS = 1000;
const EDITS = 20;

async function moveCursor(page, ...keys) {
  await page.locator("[data-pane=text]").click();
  for (const key of ["ControlOrMeta+Home", ...keys]) await page.keyboard.press(key);
  await page.waitForTimeout(PAUSE_MS);
}

function untilDrawn(tasks) {
  return total(tasks.slice(0, tasks.findIndex(({ draws }) => draws) + 1));
}

/** Types declarations into a file that has just been opened. Each figure is a list of times in ms. */
export async function typeDeclarations(page) {
  await moveCursor(page, "ArrowDown", "End");
  const stretches = await tasksByEvent(page, "keydown", async () => {
    for (const piece of PIECES) {
      await page.keyboard.type(piece, { delay: KEY_MS });
      // A key that types nothing marks the start of the pause.
      await page.keyboard.press("Shift", { delay: PAUSE_MS });
    }
  });
  const pieces = PIECES.map(({ length }) => ({ keys: stretches.splice(0, length), pause: stretches.shift() }));
  const keys = pieces.flatMap((piece) => piece.keys);
  return {
    "A key, until it is drawn": keys.map(untilDrawn),
    "All work until the next key": keys.map(total),
    "The longest task after a key": keys.map(longest),
    "The longest task in a pause": pieces.map(({ pause }) => longest(pause)),
  };
}

/** Resolves, in the page, with the ms from the next key press to a change in the list of problems. */
function watchProblems() {
  const pane = document.querySelector("[data-pane=problems]");
  let pressed;
  window.addEventListener("keydown", (event) => (pressed = event.timeStamp), { capture: true, once: true });
  window.latency = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      resolve(performance.now() - pressed);
    });
    observer.observe(pane, { subtree: true, childList: true, characterData: true });
  });
}

/** Makes and mends an error by turns. */
export async function awaitDiagnostics(page) {
  await moveCursor(page, "End");
  const latencies = [];
  for (let i = 0; i < EDITS; i++) {
    await page.evaluate(watchProblems);
    await page.keyboard.press(i % 2 ? "Backspace" : "?");
    latencies.push(await page.evaluate(() => window.latency));
  }
  await page.waitForTimeout(PAUSE_MS);
  return latencies;
}
