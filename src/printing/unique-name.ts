/** `wanted`, with a number after it if it is taken. */
export function spareName(wanted: string, isTaken: (name: string) => boolean, separator = '_'): string {
  let name = wanted;
  for (let attempt = 2; isTaken(name); attempt++) name = `${wanted}${separator}${attempt}`;
  return name;
}

/** The same, and the name is taken from then on. */
export function uniqueName(wanted: string, taken: Set<string>): string {
  const name = spareName(wanted, (other) => taken.has(other));
  taken.add(name);
  return name;
}
