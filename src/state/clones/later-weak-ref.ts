// References that start strong and turn weak later. A WeakRef keeps its target until the running job ends, so a loop that
// made one for each of many maps would keep them all. A strong reference dies with the object that has it.

export class LaterWeakRef<T extends object> {
  private weak: WeakRef<T> | undefined = undefined;

  constructor(private target: T | undefined) {}

  get(): T | undefined {
    return this.target ?? this.weak!.deref();
  }

  weaken(): void {
    if (this.target === undefined || typeof WeakRef !== "function") return;
    this.weak = new WeakRef(this.target);
    this.target = undefined;
  }
}
