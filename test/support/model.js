let clock = 0;

const sameValueZero = (a, b) => a === b || Object.is(a, b);

/** What a map should do, as a sorted array. An entry's `id` says when it was inserted. It never calls the library. */
export class Model {
  entries = [];
  /**
   * Whether a new entry under the key of a removed one has another place. That is so once the map has taken repeated keys. It is
   * `undefined` where the manual leaves that open, as after such a call has failed.
   */
  repeats = false;

  constructor({ kind, oldestFirst = false, onlyNumbers = false, equals = sameValueZero }) {
    Object.assign(this, { kind, order: kind.order, oldestFirst, onlyNumbers, equals });
  }

  /** Those of a map like it. */
  get options() {
    return {
      descending: false,
      ...this.kind.options,
      ties: this.oldestFirst ? "oldest" : "newest",
      values: this.onlyNumbers ? "number" : undefined,
      equals: this.equals === sameValueZero ? undefined : this.equals,
    };
  }

  /** A model with these settings and copies of some entries, which keep their ages. */
  with(entries, settings = {}) {
    const model = new Model({ ...this, ...settings });
    model.entries = entries.map((entry) => ({ ...entry }));
    model.entries.sort((a, b) => model.order(a.key, b.key) || (a.id - b.id) * (model.oldestFirst ? 1 : -1));
    const isRepeated = ({ key }, i) => i > 0 && model.order(model.entries[i - 1].key, key) === 0;
    model.repeats = model.entries.some(isRepeated) || undefined;
    return model;
  }

  clone() {
    return Object.assign(new Model(this), this, { entries: this.entries.map((entry) => ({ ...entry })) });
  }

  /** Whether it may hold the values of these entries. */
  takes(entries) {
    return !this.onlyNumbers || areNumbers(entries);
  }

  /** How many leading entries pass a test that holds for a prefix. */
  partition(test) {
    let low = 0;
    for (let high = this.entries.length; low < high;) {
      const middle = (low + high) >> 1;
      if (test(this.entries[middle])) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  lower(key) {
    return this.partition((entry) => this.order(entry.key, key) < 0);
  }

  upper(key) {
    return this.partition((entry) => this.order(entry.key, key) <= 0);
  }

  under(key) {
    return this.entries.slice(this.lower(key), this.upper(key));
  }

  /** The entry that `get` acts on. */
  find(key) {
    const entry = this.entries[this.lower(key)];
    return entry && this.order(entry.key, key) === 0 ? entry : undefined;
  }

  /** By key, and oldest first under each. */
  get byAge() {
    return this.entries.toSorted((a, b) => this.order(a.key, b.key) || a.id - b.id);
  }

  insert(key, value, repeat) {
    if (repeat) this.repeats = true;
    const present = this.find(key);
    if (present && !repeat) return Object.assign(present, { value });
    const entry = { key, value, id: ++clock };
    this.entries.splice(this.oldestFirst ? this.upper(key) : this.lower(key), 0, entry);
    return entry;
  }

  remove(from, to) {
    return this.entries.splice(from, to - from);
  }

  /** The indexes that the bounds enclose. */
  bounded({ sortKey, prefix, ...plain }) {
    const asKey = (end) => (sortKey && end !== undefined && this.kind.options.by ? { sortKey: end } : end);
    const [gt, gte, lt, lte] = ["gt", "gte", "lt", "lte"].map((end) => asKey((sortKey ?? plain)[end]));
    let from = gt !== undefined ? this.upper(gt) : gte !== undefined ? this.lower(gte) : 0;
    let to = lt !== undefined ? this.lower(lt) : lte !== undefined ? this.upper(lte) : this.entries.length;
    if (prefix !== undefined) {
      from = Math.max(
        from,
        this.partition(({ key }) => this.kind.placeOf(key, prefix) < 0),
      );
      to = Math.min(
        to,
        this.partition(({ key }) => this.kind.placeOf(key, prefix) <= 0),
      );
    }
    return [from, Math.max(from, to)];
  }

  /** As `bounded`, after `offset` and `limit`. */
  span(options) {
    const [from, to] = this.bounded(options);
    const { reverse, offset = 0, limit = Infinity } = options;
    const clamp = (index) => Math.max(from, Math.min(to, index));
    return (reverse ? [to - offset - limit, to - offset] : [from + offset, from + offset + limit]).map(clamp);
  }

  /** How many entries come before the place of one that may be gone; with `itself`, counting that place. */
  place({ key, id }, itself) {
    return this.partition((entry) => {
      const sign = this.order(entry.key, key) || (this.repeats ? (id - entry.id) * (this.oldestFirst ? -1 : 1) : 0);
      return sign < 0 || (itself && sign === 0);
    });
  }

  /** Whether `place` can be trusted for this entry. */
  knowsPlaceOf({ key, id }) {
    return this.repeats !== undefined || this.under(key).every((entry) => entry.id === id);
  }

  isEqualTo({ entries }) {
    const isEqual = ({ key, value }, i) =>
      this.order(key, entries[i].key) === 0 && this.equals(value, entries[i].value);
    return this.entries.length === entries.length && this.entries.every(isEqual);
  }

  /** As `diff`, with each difference as an array. */
  differences(other) {
    const [old, now] = [this.byAge, this.with(other.entries).byAge];
    const found = [];
    for (let i = 0, j = 0; i < old.length || j < now.length;) {
      const sign = i === old.length ? 1 : j === now.length ? -1 : this.order(old[i].key, now[j].key);
      if (sign < 0) found.push(["removed", old[i].key, old[i++].value, undefined]);
      else if (sign > 0) found.push(["added", now[j].key, undefined, now[j++].value]);
      else if (!this.equals(old[i++].value, now[j++].value))
        found.push(["changed", old[i - 1].key, old[i - 1].value, now[j - 1].value]);
    }
    return found;
  }
}

export const pair = (entry) => entry && [entry.key, entry.value];
export const areNumbers = (entries) => entries.every(({ value }) => typeof value === "number");
