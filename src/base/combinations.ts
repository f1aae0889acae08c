/** Every way to pick one item from each list. The last list varies fastest. */
export function* combinations<Item>(lists: readonly (readonly Item[])[]): Generator<Item[]> {
  if (lists.length === 0) return yield [];
  for (const head of combinations(lists.slice(0, -1)))
    for (const item of lists.at(-1)!) yield [...head, item];
}
