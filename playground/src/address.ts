import { fromFragment, type State, toFragment } from "./state.js";

/** Browsers limit how often a page may change its address. */
const PAUSE_MS = 300;

/** Keeps the state in the URL's fragment, which is never sent to a server. */
export class Address {
  private timer: number | undefined;

  constructor(
    private readonly current: () => State,
    private readonly load: (state: State | "none" | "damaged") => void,
  ) {
    addEventListener("hashchange", () => this.read());
  }

  read(): void {
    clearTimeout(this.timer);
    this.load(location.hash ? (fromFragment(location.hash) ?? "damaged") : "none");
  }

  saveSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), PAUSE_MS);
  }

  save(): void {
    clearTimeout(this.timer);
    history.replaceState(null, "", toFragment(this.current()));
  }

  /** Goes to another state, leaving the present one for the Back button. */
  visit(state: State): void {
    this.save();
    history.pushState(null, "", toFragment(state));
    this.load(state);
  }
}
