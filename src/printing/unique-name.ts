/** `wanted`, with a number after it if it is taken. The name is taken from then on. */
export function uniqueName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let attempt = 2; taken.has(name); attempt++) name = `${wanted}_${attempt}`;
  taken.add(name);
  return name;
}
