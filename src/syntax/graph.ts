/** The strongly connected components that some roots reach, each after those that it leads to. It uses no recursion. */
export function stronglyConnected<Item>(
  roots: Iterable<Item>,
  successorsOf: (item: Item) => readonly Item[],
): Item[][] {
  const components: Item[][] = [];
  /** For each item that has been met, the lowest place in `open` that it reaches; Infinity once its component is done. */
  const lowest = new Map<Item, number>();
  const open: Item[] = [];
  const path: {
    readonly item: Item;
    readonly place: number;
    readonly successors: readonly Item[];
    next: number;
  }[] = [];
  const enter = (item: Item): void => {
    lowest.set(item, open.length);
    path.push({ item, place: open.push(item) - 1, successors: successorsOf(item), next: 0 });
  };
  for (const root of roots) {
    if (!lowest.has(root)) enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const { item, place, successors } = step;
      if (step.next < successors.length) {
        const reached = lowest.get(successors[step.next]);
        if (reached === undefined) enter(successors[step.next]);
        else {
          lowest.set(item, Math.min(lowest.get(item) as number, reached));
          step.next++;
        }
        continue;
      }
      path.pop();
      if (lowest.get(item) !== place) continue;
      const component = open.splice(place);
      for (const each of component) lowest.set(each, Infinity);
      components.push(component);
    }
  }
  return components;
}
