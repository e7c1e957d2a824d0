/** The words of a list that is separated by white space. */
export function words(list: string): string[] {
  return list.match(/\S+/g) ?? [];
}

/**
 * `#define` lines from a list such as `"A B=2 C="`, in which a name alone stands for 1. Each name
 * takes the place of the `%` in `pattern`.
 */
export function defines(list: string, pattern = "%"): string {
  return words(list).map((item) => {
    const [name, value = "1"] = item.split("=");
    return define(pattern.replace("%", name), value.startsWith("-") ? `(${value})` : value);
  }).join("");
}

export function define(name: string, value: string | number): string {
  return `#define ${name} ${value}\n`;
}

/** The names whose condition holds, as a list for `defines`. */
export function where(conditions: Readonly<Record<string, unknown>>): string {
  return Object.keys(conditions).filter((name) => conditions[name]).join(" ");
}

/** The value of the last flag that starts with `prefix`, such as `-mcpu=`. */
export function flagValue(flags: readonly string[], prefix: string): string | undefined {
  return flags.findLast((flag) => flag.startsWith(prefix))?.slice(prefix.length).toLowerCase();
}
