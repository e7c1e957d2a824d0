// Small pieces of the command's own messages.

const HARMFUL = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** Spells out each character that a terminal might act on, except those in `kept`. */
export function harmless(text: string, kept = ""): string {
  return text.replace(HARMFUL, (found) => {
    const digits = (found.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return kept.includes(found) ? found : `<U+${digits.padStart(4, "0")}>`;
  });
}

/** A line such as `a.c: error: it is a directory`, about a file or about `clearc` itself. */
export function errorLine(subject: string, message: string, color: boolean): string {
  const label = color ? "\x1b[1;31merror:\x1b[0m" : "error:";
  return `${harmless(subject)}: ${label} ${harmless(message)}\n`;
}

export function warningLine(message: string, color: boolean): string {
  return `clearc: ${color ? "\x1b[1;35mwarning:\x1b[0m" : "warning:"} ${harmless(message)}\n`;
}

/** "no errors", "1 error", "2 errors". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return count === 1 ? `1 ${one}` : `${count === 0 ? "no" : count} ${many}`;
}
