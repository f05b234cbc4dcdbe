// The server runs all day beside an editor, so it gives up a little speed to stay small.

const shared = new WeakSet<object>();

/** V8 keeps one copy of each string that has been a property's name. */
function sharedCopy(text: string): string {
  return Object.keys({ __proto__: null, [text]: true })[0];
}

function shareWithin(data: Record<string, unknown>): void {
  for (const [key, value] of Object.entries(data)) {
    if (typeof value === "string") data[key] = sharedCopy(value);
    else if (typeof value === "object" && value !== null) shareWithin(value as Record<string, unknown>);
  }
}

/** Replaces each string in plain data by an equal one. A name that was cut from a text keeps all of that text alive. */
export function shareStrings(data: object): void {
  if (!shared.has(data)) shareWithin(data as Record<string, unknown>);
  shared.add(data);
}
