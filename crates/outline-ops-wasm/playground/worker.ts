// Does one long job on a copy of the font, so that the page stays alive.

import { messageOf } from "./dom.js";
import { type Attempt, type Change, FontFile, type Outcome, type Source, type Written } from "./font-file.js";

export interface Job {
  sources: Source[];
  edits: Change[];
  /** A glyph of the font, and what to attempt. Without it, the job is to write the files. */
  attempt?: [number, Attempt];
}

export type News = { progress: number } | { result: Outcome | Written } | { failure: string };

const tell = (news: News) => postMessage(news);

async function work({ sources, edits, attempt }: Job) {
  let told = 0;
  const file = await FontFile.open(sources, edits, (done, total) => {
    const percent = Math.floor((100 * done) / total);
    if (percent > told) tell({ progress: (told = percent) });
  });
  return attempt ? file.attempt(...attempt) : file.write();
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  work(data).then(
    (result) => tell({ result }),
    (error: unknown) => tell({ failure: messageOf(error) }),
  );
});
