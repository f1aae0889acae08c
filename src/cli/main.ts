/** Runs the command line and gives its exit code. */
export async function main(_args: string[]): Promise<number> {
  return 2;
}
