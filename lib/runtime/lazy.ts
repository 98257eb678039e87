// Lets synchronous code use things that load asynchronously: a parser on its first use, or a URL.
//
// Nearly every pin has all that it needs at hand, and a promise for each step of it would cost more than the work.
// So the code that resolves pins is synchronous, and throws `NotLoaded` in the rare case. `whenLoaded`, at the top,
// waits and runs the work again. Such work must therefore have no effect until it can no longer throw.

/** Thrown by work that can go on once `loading` has settled. */
export class NotLoaded extends Error {
  readonly loading: Promise<unknown>;

  constructor(loading: Promise<unknown>) {
    super("work that has to wait for something was run outside whenLoaded");
    this.loading = loading;
  }
}

/** A getter for what `load` gives. Its first call starts the load, and it throws `NotLoaded` until that has ended. */
export function lazy<T>(load: () => Promise<T>): () => T {
  let outcome: { value: T } | { error: unknown } | undefined;
  let loading: Promise<unknown> | undefined;
  return () => {
    if (!outcome) {
      throw new NotLoaded(loading ??= load().then((value) => (outcome = { value }), (error) => (outcome = { error })));
    }
    if ("error" in outcome) throw outcome.error;
    return outcome.value;
  };
}

/** The result of `work`, which is a promise only when something had to be loaded. */
export function whenLoaded<T>(work: () => T): T | Promise<T> {
  try {
    return work();
  } catch (caught) {
    if (caught instanceof NotLoaded) return caught.loading.then(() => whenLoaded(work));
    throw caught;
  }
}
