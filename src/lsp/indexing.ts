import { ResponseError, type WorkDoneProgressReporter } from "vscode-languageserver/node";
import type { ProjectFile } from "../project/file.js";
import type { ProjectFiles } from "../project/files.js";
import type { Chore } from "./chores.js";
import { shareStrings } from "./memory.js";
import type { Session } from "./session.js";

const STEP_MILLISECONDS = 25;

/** After the first time, fewer modules than this are read without a word. */
const WORTH_SHOWING = 50;

/** Summarizes every module in the background. No answer waits for it, but many get quicker. */
export function indexing({ workspace, connection }: Session): Chore {
  let indexed: ProjectFiles | undefined;
  let waiting: ProjectFile[] = [];
  let total = 0;
  let percent = 0;
  let progress: Promise<WorkDoneProgressReporter> | undefined;
  const tell = (say: (reporter: WorkDoneProgressReporter) => void): void =>
    void progress?.then(say).catch(() => undefined);

  return () => {
    const { model } = workspace;
    if (model.files !== indexed) {
      waiting = model.files.given.toReversed();
      total = waiting.length;
      const unread = waiting.filter((file) => !model.isSummarized(file));
      if (!progress && (!indexed || unread.length >= WORTH_SHOWING)) {
        progress = connection.window.createWorkDoneProgress();
        percent = 0;
        tell((reporter) => reporter.begin("Indexing Haskell modules", 0));
      }
      indexed = model.files;
    }
    const end = performance.now() + STEP_MILLISECONDS;
    for (let file = waiting.pop(); file; file = performance.now() < end ? waiting.pop() : undefined) {
      try {
        shareStrings(model.summariesOf(file));
      } catch (error) {
        if (error instanceof ResponseError) waiting.push(file);
        throw error;
      }
    }
    if (waiting.length === 0) {
      tell((reporter) => reporter.done());
      progress = undefined;
      return false;
    }
    const [done, all] = [total - waiting.length, total];
    const reached = Math.floor((100 * done) / all);
    if (reached > percent) tell((reporter) => reporter.report(reached, `${done}/${all}`));
    percent = Math.max(percent, reached);
    return true;
  };
}
