/** A value that is a promise only if something had to be waited for. */
export type Eventually<Value> = Value | Promise<Value>

export function andThen<Value, Next>(
  value: Eventually<Value>,
  next: (value: Value) => Eventually<Next>,
): Eventually<Next> {
  return value instanceof Promise ? value.then(next) : next(value)
}
