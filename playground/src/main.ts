import { EditorView, lineNumbers, placeholder } from "@codemirror/view";
import { Address } from "./address.js";
import { drawDiff } from "./diff-view.js";
import { byId, element } from "./dom.js";
import { EditRunner } from "./edit-runner.js";
import type { Outcome } from "./edit.js";
import { Editor } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { Inspector } from "./inspector.js";
import { Model } from "./model.js";
import { listProblems, type Problem } from "./problems.js";
import { isAction, type State } from "./state.js";
import { counted } from "./words.js";

const examples = byId("examples", HTMLSelectElement);
const share = byId("share", HTMLButtonElement);
const notice = byId("notice", HTMLElement);
const literate = byId("literate", HTMLInputElement);
const actions = [...byId("actions", HTMLElement).querySelectorAll("input")];
const rulesBox = byId("rules", HTMLElement);
const diff = byId("diff", HTMLElement);
const apply = byId("apply", HTMLButtonElement);

const editors = {
  source: new Editor(byId("source", HTMLElement), {
    label: "Haskell source",
    extensions: lineNumbers(),
    onChange: changed,
    onCursor: moved,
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

const inspector = new Inspector(editors.source, () => model);
const runner = new EditRunner(showOutcome);
const address = new Address(currentState, load);

function currentState(): State {
  const action = actions.find((input) => input.checked)?.value;
  return {
    source: editors.source.text,
    cursor: editors.source.selection.from,
    literate: literate.checked,
    action: isAction(action) ? action : "rewrite",
    rules: editors.rules.text,
  };
}

function load(wanted: State | "none" | "damaged"): void {
  const state = typeof wanted === "string" ? EXAMPLES[0].state : wanted;
  isLoading = true;
  editors.source.setText(state.source, state.cursor);
  editors.source.setColoured(!state.literate);
  editors.rules.setText(state.rules);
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
  examples.value = EXAMPLES.find((example) => example.state.source === state.source)?.title ?? "";
  share.textContent = "Copy link";
  rulesBox.hidden = state.action !== "rewrite";
  outcome = undefined;
  diff.ariaBusy = "true";
  runner.run(state);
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
examples.addEventListener("change", () => address.visit(EXAMPLES[examples.selectedIndex - 1].state));
share.addEventListener("click", copyLink);
literate.addEventListener("change", () => editors.source.setColoured(!literate.checked));
for (const input of [literate, ...actions]) input.addEventListener("change", changed);
apply.addEventListener("click", () => {
  if (!outcome) return;
  editors.source.setText(outcome.text, editors.source.selection.from);
  editors.source.focus();
});

address.read();
