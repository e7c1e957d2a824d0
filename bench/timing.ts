import { performance } from "node:perf_hooks";
import { cpuUsage, memoryUsage } from "node:process";

/** Does any set-up that is not to be timed, and gives the work that is. */
export type Trial = () => (() => unknown) | Promise<() => unknown>;

export function collectGarbage(): void {
  const gc: unknown = Reflect.get(globalThis, "gc");
  if (typeof gc !== "function") throw new Error("Run with --expose-gc");
  gc();
}

/** The milliseconds of processor time so far, over all threads. Other programs barely change it. */
export function processorTime(): number {
  const { user, system } = cpuUsage();
  return (user + system) / 1000;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median milliseconds of each trial. They take turns, so that a busy moment hits them alike. */
export async function race<Name extends string>(
  trials: Record<Name, Trial>,
  rounds: number,
  warmUps = 2,
  clock = (): number => performance.now(),
): Promise<(name: Name) => number> {
  const times = new Map<string, number[]>();
  for (let round = -warmUps; round < rounds; round++) {
    for (const [name, trial] of Object.entries<Trial>(trials)) {
      const work = await trial();
      collectGarbage();
      const start = clock();
      work();
      if (round >= 0) times.set(name, [...times.get(name) ?? [], clock() - start]);
    }
  }
  return (name) => median(times.get(name) ?? []);
}

/**
 * The bytes of JavaScript heap that a trial's set-up and result hold. It is what the last of three
 * adds, since the engine may go on holding earlier work for a while.
 */
export async function heapHeldBy(trial: Trial): Promise<number> {
  const held: unknown[] = [];
  const heapAfterOneMore = async (): Promise<number> => {
    const work = await trial();
    held.push(work, work());
    collectGarbage();
    return memoryUsage().heapUsed;
  };
  await heapAfterOneMore();
  const before = await heapAfterOneMore();
  return await heapAfterOneMore() - before;
}

export function printTable(head: string[], rows: string[][]): void {
  for (const row of [head, head.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}
