import { analyze, createParser } from "clearc";
import { createProject, type IndexedEntity, type IndexedPlace } from "clearc/edit";

export const parser = await createParser();

/** A project over texts that a test can change, with a log of what `readFile` was asked. */
export function open(files: Record<string, string>, options = {}) {
  const texts = new Map(Object.entries(files)), asked: string[] = [];
  const project = createProject(parser, {
    ...options,
    files: [...texts.keys()].filter((path) => path.endsWith(".c")),
    readFile: (path) => (asked.push(path), texts.get(path)),
  });
  const write = (path: string, text: string | undefined) => {
    if (text === undefined) texts.delete(path);
    else texts.set(path, text);
    project.fileChanged(path);
  };
  return { project, index: project.index, texts, asked, write };
}

/** An entity as `kind: definitions | other declarations | references`, each as `file:line`. */
export function briefly({ kind, definitions, declarations, references }: IndexedEntity) {
  const list = (places: IndexedPlace[]) => places.map(({ file, line }) => `${file}:${line}`);
  const others = list(declarations).filter((place) => !list(definitions).includes(place));
  return `${kind}: ${
    [list(definitions), others, list(references)].map((it) => it.join(" ")).join("|")
  }`;
}

/**
 * The entities of whole trees by name, each as its sorted places. Those of two files are joined if
 * both are external or they share a declaration.
 */
export function entitiesOfWholeTrees(
  mains: string[],
  options: { readFile(path: string): string | undefined; includePaths?: string[] },
) {
  const byName = new Map<string, { links: Set<string>; places: Set<string> }[]>();
  for (const fileName of mains) {
    const result = parser.parse(options.readFile(fileName)!, { ...options, fileName });
    const placed = (role: string) => (node: { start: number; end: number }) => {
      const { file, start } = result.originalRange(node)!;
      return `${role} ${file}@${start}`;
    };
    const program = analyze(result);
    for (const { name, kind, linkage, scope, declarations, references } of program.entities) {
      const declared = declarations.map(placed("declared"));
      const space = kind === "function" ? "object" : kind;
      const isExternal = linkage === "external" || linkage === undefined;
      const links = new Set(
        isExternal
          ? ["external"]
          : (declared.length > 0 ? declared : ["nowhere"]).map((it) => `${space} ${linkage} ${it}`),
      );
      // What a file defines twice, which is an error, counts as one.
      const tag = scope.type === "StructOrUnionSpecifier" && scope.tag
        ? program.entityOf(scope.tag)
        : undefined;
      if ((tag?.scope ?? scope).type === "TranslationUnit") {
        links.add(`${fileName} ${space} ${tag?.name}`);
      }
      const places = new Set([...declared, ...references.map(placed("used"))]);
      const others = (byName.get(name) ?? []).filter((other) => {
        if (other.links.isDisjointFrom(links)) return true;
        other.links.forEach((link) => links.add(link));
        other.places.forEach((place) => places.add(place));
        return false;
      });
      byName.set(name, [...others, { links, places }]);
    }
  }
  return (name: string) => (byName.get(name) ?? []).map(({ places }) => [...places].sort()).sort();
}

export function placesOf(entities: IndexedEntity[]) {
  return entities.map(({ declarations, references }) =>
    [
      ...new Set([
        ...declarations.map(({ file, start }) => `declared ${file}@${start}`),
        ...references.map(({ file, start }) => `used ${file}@${start}`),
      ]),
    ].sort()
  ).sort();
}
