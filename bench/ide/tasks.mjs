const CATEGORIES = ["toplevel", "devtools.timeline"];

/**
 * What the page's main thread does during an action, cut at each input event of one type. A stretch is a list of
 * tasks, each with its CPU time in ms, which other programs do not inflate, and whether it draws a frame.
 */
export async function tasksByEvent(page, type, action) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: CATEGORIES });
  await page.waitForTimeout(300);
  await action();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const isInput = ({ name, args }) => name === "EventDispatch" && args.data.type === type;
  const { pid, tid } = traceEvents.find(isInput);
  const events = traceEvents.filter((event) => event.pid === pid && event.tid === tid && event.ph === "X");

  const tasks = [];
  for (const event of events.toSorted((a, b) => a.ts - b.ts || b.dur - a.dur)) {
    if (!(event.ts < tasks.at(-1)?.end)) tasks.push({ end: event.ts + event.dur, ms: (event.tdur ?? 0) / 1000 });
    if (isInput(event)) tasks.at(-1).isInput = true;
    if (event.name === "PrePaint") tasks.at(-1).draws = true;
  }
  const stretches = [];
  for (const task of tasks) {
    if (task.isInput) stretches.push([]);
    stretches.at(-1)?.push(task);
  }
  return stretches;
}

export function total(tasks) {
  return tasks.reduce((sum, { ms }) => sum + ms, 0);
}

export function longest(tasks) {
  return Math.max(...tasks.map(({ ms }) => ms));
}
