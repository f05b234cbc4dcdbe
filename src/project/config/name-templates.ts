// How a generator makes a name from another: `{field|underscored|lower}`, `get{constructor}R`.

export const TEMPLATE_VARIABLES = ["type", "constructor", "field", "string", "route", "method"] as const;

export type TemplateVariable = (typeof TEMPLATE_VARIABLES)[number];

/** The names that one generated name may be made of. */
export type TemplateValues = Readonly<Record<string, string | undefined>>;

/** Gives nothing for a name from which the generator makes none. */
type Step = (name: string, values: TemplateValues) => string | undefined;

const STEPS: ReadonlyMap<string, Step> = new Map<string, Step>([
  ["lower", (name) => name.charAt(0).toLowerCase() + name.slice(1)],
  ["upper", (name) => name.charAt(0).toUpperCase() + name.slice(1)],
  ["underscored", (name) => /^_(.+)/.exec(name)?.[1]],
  [
    "after-type",
    (name, { type = "" }) => {
      const bare = name.replace(/^_/, "");
      const prefix = type.charAt(0).toLowerCase() + type.slice(1);
      return bare.startsWith(prefix) ? /^\p{Lu}.*/u.exec(bare.slice(prefix.length))?.[0] : undefined;
    },
  ],
  ["after-prefix", (name) => /^_?\P{Lu}+(\p{Lu}.*)/u.exec(name)?.[1]],
]);

const HOLE = /\{([^{}]*)\}/g;

/** What is wrong with a template, if anything. */
export function templateFault(template: string): string | undefined {
  if (!/^[\p{L}\p{N}_']+$/u.test(template.replace(HOLE, "x"))) return "this does not make a name";
  for (const [, hole] of template.matchAll(HOLE)) {
    const [variable, ...steps] = hole.split("|");
    if (!TEMPLATE_VARIABLES.includes(variable as TemplateVariable))
      return `unknown variable \`${variable}\`; there are ${TEMPLATE_VARIABLES.join(", ")}`;
    const unknown = steps.find((step) => !STEPS.has(step));
    if (unknown !== undefined)
      return `unknown step \`${unknown}\`; there are ${[...STEPS.keys()].join(", ")}`;
  }
  return undefined;
}

export function variablesOfTemplate(template: string): TemplateVariable[] {
  return Array.from(template.matchAll(HOLE), ([, hole]) => hole.split("|")[0] as TemplateVariable);
}

/** Undefined if a value is lacking, or a step gives nothing. */
export function filledTemplate(template: string, values: TemplateValues): string | undefined {
  let isWhole = true;
  const name = template.replace(HOLE, (_, hole: string) => {
    const [variable, ...steps] = hole.split("|");
    const start = Object.hasOwn(values, variable) ? values[variable] : undefined;
    const part = steps.reduce((text, step) => text && STEPS.get(step)?.(text, values), start);
    isWhole &&= part !== undefined;
    return part ?? "";
  });
  return isWhole ? name : undefined;
}
