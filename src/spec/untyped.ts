/** Data whose shape only a spec knows. As with `JSON.parse`, `order.items[0]` should compile. */
// biome-ignore lint/suspicious/noExplicitAny: `specimen generate types` gives the exact types.
export type Untyped = any;
