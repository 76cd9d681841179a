/**
 * Gives each thing the name that it prefers, with a number after it where that is taken. Names
 * that differ only in case count as one, as they do on some file systems.
 */
export function uniqueNames<Thing>(
  preferred: (thing: Thing) => string,
  reserved: readonly string[] = [],
  identity: (thing: Thing) => unknown = (thing) => thing,
): (thing: Thing) => string {
  const names = new Map<unknown, string>();
  const taken = new Set(reserved.map((name) => name.toLowerCase()));
  return (thing) => {
    const known = names.get(identity(thing));
    if (known !== undefined) return known;
    const stem = preferred(thing);
    let name = stem;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}${count}`;
    taken.add(name.toLowerCase());
    names.set(identity(thing), name);
    return name;
  };
}
