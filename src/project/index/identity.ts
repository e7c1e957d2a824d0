/**
 * Joins the mentions of one name into entities. In one translation unit, a kind and an owner
 * denote one entity. The entities of two units are one if both have external linkage (6.2.2), or if
 * they share a declaration, as they do when a header declares a struct or a static function.
 */
import type { IndexedEntity, IndexedPlace } from "./answers.ts";
import { FILE_SCOPE, type Mention, type MentionTable } from "./mentions.ts";
import type { Reading } from "./store.ts";

/** The mentions in one table of what is one entity in any unit. */
interface Group {
  symbol: string;
  mentions: Mention[];
  declarations: Mention[];
}

/** A set of a union-find structure. */
interface Joined {
  parent: Joined | undefined;
  groups: Set<Group>;
  linkage: IndexedEntity["linkage"];
}

/** Tells apart the entities of one name in one unit. Objects and functions share their linkage. */
export function symbolOf({ kind, owner }: Mention): string {
  return `${kind === "function" ? "object" : kind} ${owner}`;
}

/** `tables` mention the name. `symbols`, if given, are the only ones wanted. */
export function entitiesOf(
  name: string,
  tables: readonly MentionTable[],
  units: Iterable<readonly Reading[]>,
  symbols?: ReadonlySet<string>,
): IndexedEntity[] {
  const groups = new Map(tables.map((table) => [table, groupsOf(table.named(name), symbols)]));
  const byLink = new Map<string, Joined>();
  for (const readings of units) {
    const inUnit = new Map<string, Group[]>();
    for (const { mentions } of readings) {
      for (const group of groups.get(mentions) ?? []) {
        if (!inUnit.get(group.symbol)?.push(group)) inUnit.set(group.symbol, [group]);
      }
    }
    for (const [symbol, own] of inUnit) join(symbol, own, byLink);
  }
  const entities = [...new Set([...byLink.values()].map(rootOf))].map((it) => entityOf(name, it));
  const firstPlace = (entity: IndexedEntity): IndexedPlace =>
    entity.declarations[0] ?? entity.references[0];
  return entities.sort((a, b) =>
    comparePlaces(firstPlace(a), firstPlace(b)) || compare(JSON.stringify(a), JSON.stringify(b))
  );
}

function groupsOf(mentions: readonly Mention[], symbols?: ReadonlySet<string>): Group[] {
  const groups = new Map<string, Group>();
  for (const mention of mentions) {
    const symbol = symbolOf(mention);
    if (symbols?.has(symbol) === false) continue;
    const group = groups.get(symbol) ?? { symbol, mentions: [], declarations: [] };
    groups.set(symbol, group);
    group.mentions.push(mention);
    if (mention.role !== "reference") group.declarations.push(mention);
  }
  return [...groups.values()];
}

/** Adds one unit's entity to those that it is linked to. */
function join(symbol: string, groups: readonly Group[], byLink: Map<string, Joined>): void {
  const declarations = groups.flatMap((group) => group.declarations);
  const { kind, owner } = declarations[0] ?? groups[0].mentions[0];
  const linkage = owner !== FILE_SCOPE || (kind !== "object" && kind !== "function")
    ? "none"
    : declarations.some(({ isStatic }) => isStatic)
    ? "internal"
    : "external";
  // Names that only a missing header declares are taken to be one.
  const links = linkage === "external" || declarations.length === 0
    ? [`${symbol} ${linkage}`]
    : declarations.map(({ place }) => `${symbol} ${linkage} ${place.start} ${place.file}`);
  let joined: Joined = { parent: undefined, groups: new Set(groups), linkage };
  for (const link of links) {
    const known = byLink.get(link);
    if (known === undefined) byLink.set(link, joined);
    else joined = union(joined, rootOf(known));
  }
}

function rootOf(joined: Joined): Joined {
  while (joined.parent) joined = joined.parent;
  return joined;
}

function union(a: Joined, b: Joined): Joined {
  if (a === b) return a;
  const [smaller, larger] = a.groups.size > b.groups.size ? [b, a] : [a, b];
  for (const group of smaller.groups) larger.groups.add(group);
  smaller.groups.clear();
  return smaller.parent = larger;
}

function entityOf(name: string, { groups, linkage }: Joined): IndexedEntity {
  const mentions = [...groups].flatMap((group) => group.mentions)
    .sort((a, b) => comparePlaces(a.place, b.place) || compare(a.kind, b.kind));
  const places = (...roles: Mention["role"][]): IndexedPlace[] =>
    mentions.filter(({ role }) => roles.includes(role)).map(({ place }) => ({ ...place }))
      .filter((place, at, all) => at === 0 || comparePlaces(place, all[at - 1]) !== 0);
  return {
    kind: (mentions.find(({ role }) => role !== "reference") ?? mentions[0]).kind,
    name,
    linkage,
    definitions: places("definition"),
    declarations: places("declaration", "definition"),
    references: places("reference"),
  };
}

function comparePlaces(a: IndexedPlace, b: IndexedPlace): number {
  return compare(a.file, b.file) || a.start - b.start || a.end - b.end;
}

function compare(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
