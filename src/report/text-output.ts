/** Where a writer's text goes. */
export interface TextOutput {
  write(text: string): unknown;
  /** Called when all has been written. */
  commit(): void;
  /** Called instead when the run fails. */
  discard(): void;
}
