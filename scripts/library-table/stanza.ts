/** The fields of a Debian control stanza or a GHC package description, which share their syntax. */
export function stanzaFields(text: string): ReadonlyMap<string, string> {
  const fields = new Map<string, string>();
  for (const field of text.split(/\n(?=\S)/)) {
    const colon = field.indexOf(":");
    if (colon > 0)
      fields.set(
        field.slice(0, colon),
        field
          .slice(colon + 1)
          .replace(/\s+/g, " ")
          .trim(),
      );
  }
  return fields;
}
