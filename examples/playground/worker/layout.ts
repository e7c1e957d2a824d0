/** Cuts a struct or union into rows of memory, with a cell for each member and each gap. */
import { printType, type Program, type Type } from "clearc";
import type { Cell, LayoutDrawing, MemoryRow } from "../protocol.ts";
import { shorten } from "./wording.ts";

const ROW_BITS = 64;
const MOST_ROWS = 64;

/** A member or a gap, in bits. */
interface Stretch extends Pick<Cell, "kind" | "label" | "title"> {
  from: number;
  to: number;
}

/** Null unless the type is a struct or union whose layout is known. `current` names a member. */
export function drawLayout(
  program: Program,
  type: Type | undefined,
  current: string | undefined,
): LayoutDrawing | null {
  const layout = program.layoutOf(type);
  if (!layout || (type?.kind !== "struct" && type?.kind !== "union")) return null;
  const members = layout.members.flatMap(({ name, bitOffset, bitWidth }, index): Stretch[] => {
    const memberType = type.record.members?.[index].type;
    const bits = bitWidth ?? 8 * (program.layoutOf(memberType)?.size ?? 0);
    // A bit-field with no name is padding, and a flexible array takes no room.
    if (bits === 0 || (name === undefined && bitWidth !== undefined)) return [];
    const declaration = shorten(printType(memberType, { name }), 80);
    const place = `byte ${Math.floor(bitOffset / 8)}${
      bitOffset % 8 ? `, bit ${bitOffset % 8}` : ""
    }`;
    return [{
      kind: name !== undefined && name === current ? "current" : "member",
      label: name ?? `anonymous ${memberType?.kind}`,
      title: `${declaration}: ${amount(bits)} at ${place}`,
      from: bitOffset,
      to: bitOffset + bits,
    }];
  });

  const end = 8 * layout.size;
  // The members of a union share their bytes, so each is drawn apart.
  const lanes = type.kind === "union" ? members.map((member) => [member]) : [members];
  const rows = lanes.flatMap((lane) => rowsOf(withPadding(lane, end)));
  const used = members.reduce(
    (bits, { from, to }) => type.kind === "union" ? Math.max(bits, to) : bits + to - from,
    0,
  );
  const padding = used === end ? "no padding" : `${amount(end - used)} of padding`;
  return {
    name: shorten(printType(type, { resolve: true }), 40),
    summary: `${amount(end)}, aligned to ${layout.alignment}, ${padding}`,
    rows: rows.slice(0, MOST_ROWS),
    omitted: Math.max(0, rows.length - MOST_ROWS),
  };
}

function withPadding(members: readonly Stretch[], end: number): Stretch[] {
  const gap = (from: number, to: number): Stretch[] =>
    from < to
      ? [{ kind: "padding", label: "", title: `${amount(to - from)} of padding`, from, to }]
      : [];
  return [
    ...members.flatMap((
      member,
      index,
    ) => [...gap(members[index - 1]?.to ?? 0, member.from), member]),
    ...gap(members.at(-1)?.to ?? 0, end),
  ];
}

/** All the whole rows that one stretch fills are drawn as one, so a large array costs nothing. */
function rowsOf(stretches: readonly Stretch[]): MemoryRow[] {
  const rows: MemoryRow[] = [];
  for (const { from, to, kind, label, title } of stretches) {
    for (let at = from; at < to;) {
      const room = ROW_BITS - at % ROW_BITS;
      const bits = Math.min(room, to - at);
      const count = bits === ROW_BITS ? Math.floor((to - at) / ROW_BITS) : 1;
      if (room === ROW_BITS) rows.push({ offset: at / 8, cells: [] });
      const text = count > 1 ? `${label} (${amount(count * ROW_BITS)})`.trim() : label;
      rows.at(-1)?.cells.push({ kind, label: text, title, share: bits / ROW_BITS });
      at += count * bits;
    }
  }
  return rows;
}

function amount(bits: number): string {
  const parts = Object.entries({ byte: Math.floor(bits / 8), bit: bits % 8 })
    .filter(([, count]) => count > 0)
    .map(([unit, count]) => `${count.toLocaleString("en")} ${unit}${count === 1 ? "" : "s"}`);
  return parts.join(" and ") || "0 bytes";
}
