/** A map that forgets its oldest entry when it is full, so that clients cannot grow it. */
export class BoundedCache<Value> {
  readonly #entries = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  get size(): number {
    return this.#entries.size;
  }

  get(key: string): Value | undefined {
    return this.#entries.get(key);
  }

  set(key: string, value: Value): Value {
    if (this.#entries.size >= this.capacity) this.#entries.delete(this.#entries.keys().next().value ?? "");
    this.#entries.set(key, value);
    return value;
  }
}
