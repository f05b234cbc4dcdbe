import { fromFragment, type State, toFragment } from "./state.js";

/** Browsers limit how often a page may change its address. */
const PAUSE_MS = 300;

/** With a fragment after it, the key of what was typed at that address and never reached it. */
const UNSAVED = "unsaved";

/** A browser may be set to forbid it. */
function storage(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    return undefined;
  }
}

/** Keeps the state in the URL's fragment, which is never sent to a server. */
export class Address {
  private timer: number | undefined;

  constructor(
    private readonly current: () => State,
    private readonly load: (state: State | "none" | "damaged") => void,
  ) {
    addEventListener("hashchange", () => this.read());
    // A reload does not wait for the pause, and ignores an address that changes as the page goes.
    addEventListener("pagehide", () => this.keepUnsaved());
  }

  read(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const unsaved = this.takeUnsaved();
    if (unsaved) history.replaceState(null, "", unsaved);
    this.load(location.hash ? (fromFragment(location.hash) ?? "damaged") : "none");
  }

  saveSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), PAUSE_MS);
  }

  save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    history.replaceState(null, "", toFragment(this.current()));
  }

  /** Goes to another state, leaving the present one for the Back button. */
  visit(state: State): void {
    this.save();
    history.pushState(null, "", toFragment(state));
    this.load(state);
  }

  private keepUnsaved(): void {
    if (this.timer !== undefined) storage()?.setItem(UNSAVED + location.hash, toFragment(this.current()));
  }

  private takeUnsaved(): string | undefined {
    const key = UNSAVED + location.hash;
    const fragment = storage()?.getItem(key) ?? undefined;
    storage()?.removeItem(key);
    return fragment;
  }
}
