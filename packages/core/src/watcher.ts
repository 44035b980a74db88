/** Follows the items of one kind of choice, and has no say in it. */
export interface Watcher<View> {
  arrive(view: View): void;
  /** It was taken out of the queue, for whatever reason. */
  leave(view: View): void;
  /** The search has acted on the item that left last. */
  choose(view: View): void;
}
