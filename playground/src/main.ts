import { EditorView, hoverTooltip, lineNumbers, placeholder, type Tooltip } from "@codemirror/view";
import { Address } from "./address.js";
import { drawDiff } from "./diff-view.js";
import { button, byId, element } from "./dom.js";
import { Editor } from "./editor.js";
import { type Example, EXAMPLES } from "./examples.js";
import { Inspector } from "./inspector.js";
import { Model } from "./model.js";
import type { Outcome } from "./outcome.js";
import { listProblems, type Problem } from "./problems.js";
import { type Action, isAction, type State } from "./state.js";
import { Thread } from "./thread.js";
import type { TypeNote, TypeQuestion } from "./type-at.js";
import { counted } from "./words.js";
import { engineAddress, layoutAddress } from "./workers.js";

const TAKES_NAME: readonly Action[] = ["rename", "extract"];
const FOLLOWS_CURSOR: readonly Action[] = [...TAKES_NAME, "inline"];

const examples = byId("examples", HTMLSelectElement);
const share = byId("share", HTMLButtonElement);
const notice = byId("notice", HTMLElement);
const literate = byId("literate", HTMLInputElement);
const actions = [...byId("actions", HTMLElement).querySelectorAll("input")];
const rulesBox = byId("rules", HTMLElement);
const nameBox = byId("name", HTMLInputElement);
const diff = byId("diff", HTMLElement);
const apply = byId("apply", HTMLButtonElement);

const editors = {
  source: new Editor(byId("source", HTMLElement), {
    label: "Haskell source",
    extensions: [
      lineNumbers(),
      hoverTooltip((_, offset, side) => typeTooltip(side < 0 ? offset - 1 : offset)),
    ],
    onChange: changed,
    onCursor: () => (FOLLOWS_CURSOR.includes(currentState().action) ? changed() : moved()),
  }),
  rules: new Editor(rulesBox, {
    label: "Rewrite rules",
    extensions: [EditorView.lineWrapping, placeholder("One rule a line, such as: forall x. not (not x) = x")],
    onChange: changed,
  }),
};

let model = new Model(currentState());
let outcome: Outcome | undefined;
let isLoading = false;
/** The state whose outcome is awaited or shown. */
let asked: State | undefined;

const inspector = new Inspector(editors.source, () => model);
const threads = {
  layout: new Thread<State, Outcome>(layoutAddress),
  edits: new Thread<State, Outcome>(engineAddress),
  types: new Thread<TypeQuestion, TypeNote>(engineAddress),
};
const address = new Address(currentState, load);

function currentState(): State {
  const action = actions.find((input) => input.checked)?.value;
  const { from, to } = editors.source.selection;
  return {
    source: editors.source.text,
    cursor: from,
    ...(to > from && { end: to }),
    literate: literate.checked,
    action: isAction(action) ? action : "rewrite",
    rules: editors.rules.text,
    ...(nameBox.value && { name: nameBox.value.trim() }),
  };
}

function load(wanted: State | "none" | "damaged"): void {
  const state = typeof wanted === "string" ? EXAMPLES[0].state : wanted;
  isLoading = true;
  editors.source.setText(state.source, state.cursor, state.end);
  editors.source.setColoured(!state.literate);
  editors.rules.setText(state.rules);
  for (const editor of Object.values(editors)) editor.forgetHistory();
  nameBox.value = state.name ?? "";
  literate.checked = state.literate;
  for (const input of actions) input.checked = input.value === state.action;
  isLoading = false;
  refresh();
  inspector.followCursor();
  notice.textContent =
    wanted === "damaged" ? "This link is damaged or cut short, so an example is shown." : "";
}

function changed(): void {
  if (isLoading) return;
  notice.textContent = "";
  refresh();
  moved();
}

function moved(): void {
  if (isLoading) return;
  inspector.followCursor();
  address.saveSoon();
}

function refresh(): void {
  const state = currentState();
  if (!model.isOf(state)) {
    model = new Model(state);
    listProblems(byId("source-problems", HTMLElement), model.problems, editors);
    editors.source.underline(model.problems);
  }
  const comments = model.entries.filter(({ sort }) => sort === "comment").length;
  byId("parse-status", HTMLElement).textContent =
    `${counted(model.nodeCount, "node")}, ${counted(comments, "comment")}`;
  const alike = examplesOf(state);
  examples.value =
    (alike.find((example) => example.state.action === state.action) ?? alike.at(0))?.title ?? "";
  share.textContent = "Copy link";
  rulesBox.hidden = state.action !== "rewrite";
  nameBox.hidden = !TAKES_NAME.includes(state.action);
  outcome = undefined;
  apply.disabled = true;
  diff.ariaBusy = "true";
  asked = state;
  threads[state.action === "relayout" ? "layout" : "edits"]
    .ask(state)
    .then((result) => result && asked === state && showOutcome(result), showFailure);
}

function examplesOf({ source }: State): Example[] {
  return EXAMPLES.filter(({ state }) => state.source === source);
}

function showFailure({ message }: Error): undefined {
  notice.textContent = message;
}

async function typeTooltip(offset: number): Promise<Tooltip | null> {
  const note = await threads.types.ask({ state: currentState(), offset }).catch(showFailure);
  if (!note) return null;
  return {
    pos: note.from,
    end: note.to,
    above: true,
    create: () => ({ dom: element("pre", { class: "type" }, note.text) }),
  };
}

function showExample({ state }: Example): void {
  const own = currentState();
  address.visit(state);
  if (examplesOf(own).length === 0 && own.source.trim())
    notice.replaceChildren(
      "The example has replaced your code. ",
      button("Back to your code", () => address.visit(own)),
    );
}

function showOutcome(result: Outcome): void {
  const { text, summary, problems, hunks } = (outcome = result);
  const inText = (name: Problem["text"]): Problem[] => problems.filter((each) => each.text === name);
  editors.source.underline([...model.problems, ...inText("source")]);
  editors.rules.underline(inText("rules"));
  listProblems(byId("edit-problems", HTMLElement), problems, editors);
  diff.replaceChildren(drawDiff(hunks));
  diff.ariaBusy = "false";
  byId("edit-status", HTMLElement).textContent = summary;
  apply.disabled = text === model.text;
}

async function copyLink(): Promise<void> {
  address.save();
  try {
    await navigator.clipboard.writeText(location.href);
    share.textContent = "Copied";
  } catch {
    notice.textContent = "The browser did not allow copying. The link is in the address bar.";
  }
}

examples.append(...EXAMPLES.map(({ title }) => element("option", {}, title)));
examples.addEventListener("change", () => showExample(EXAMPLES[examples.selectedIndex - 1]));
share.addEventListener("click", copyLink);
literate.addEventListener("change", () => editors.source.setColoured(!literate.checked));
for (const input of [literate, ...actions]) input.addEventListener("change", changed);
nameBox.addEventListener("input", changed);
apply.addEventListener("click", ({ detail: clicks }) => {
  if (!outcome || clicks > 1) return;
  editors.source.setText(outcome.text, editors.source.selection.from);
  editors.source.focus();
});

address.read();
