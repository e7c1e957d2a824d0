import { performance } from "node:perf_hooks";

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
