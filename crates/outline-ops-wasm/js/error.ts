/** What went wrong. Later versions may add kinds. */
export type ErrorKind =
  | "invalid-outline"
  | "invalid-option"
  | "too-complex"
  | "unsolved"
  | "not-loaded"
  | "internal"
  | (string & {});

/** Why a call gave no result. Its input is as it was, and it is safe to go on. */
export class OutlineOpsError extends Error {
  override readonly name = "OutlineOpsError";

  constructor(
    readonly kind: ErrorKind,
    message: string,
    /** The index of the master at fault, or null if the error names none. */
    readonly master: number | null = null,
  ) {
    super(message);
  }
}
