import { performance } from "node:perf_hooks";
import { memoryUsage } from "node:process";

/** Does any set-up that is not to be timed, and gives the work that is. */
export type Trial = () => (() => unknown) | Promise<() => unknown>;

export function collectGarbage(): void {
  const gc: unknown = Reflect.get(globalThis, "gc");
  if (typeof gc !== "function") throw new Error("Run with --expose-gc");
  gc();
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median milliseconds of each trial. They take turns, so that a busy moment hits them alike. */
export async function race<Name extends string>(
  trials: Record<Name, Trial>,
  rounds: number,
  warmUps = 2,
): Promise<(name: Name) => number> {
  const times = new Map<string, number[]>();
  for (let round = -warmUps; round < rounds; round++) {
    for (const [name, trial] of Object.entries<Trial>(trials)) {
      const work = await trial();
      collectGarbage();
      const start = performance.now();
      work();
      if (round >= 0) times.set(name, [...times.get(name) ?? [], performance.now() - start]);
    }
  }
  return (name) => median(times.get(name) ?? []);
}

/** The bytes of JavaScript heap that a trial's work leaves held, by its result and its set-up. */
export async function heapHeldBy(trial: Trial): Promise<number> {
  const used = (): number => (collectGarbage(), memoryUsage().heapUsed);
  const work = await trial();
  const before = used();
  const held = [work, work()];
  const bytes = used() - before;
  // This use keeps both alive until now.
  held.length = 0;
  return bytes;
}

export function printTable(head: string[], rows: string[][]): void {
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
