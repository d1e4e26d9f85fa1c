let clock = 0;

/** What a map should do, as a sorted array. An entry's `id` says when it was inserted. */
export class Model {
  entries = [];

  constructor(order) {
    this.order = order;
  }

  clone() {
    return Object.assign(new Model(this.order), { entries: this.entries.map((entry) => ({ ...entry })) });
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

  newest(key) {
    const entry = this.entries[this.lower(key)];
    return entry && this.order(entry.key, key) === 0 ? entry : undefined;
  }

  insert(key, value, repeat) {
    const present = this.newest(key);
    if (present && !repeat) return Object.assign(present, { value });
    const entry = { key: present ? present.key : key, value, id: ++clock };
    this.entries.splice(this.lower(key), 0, entry);
    return entry;
  }

  remove(from, to) {
    return this.entries.splice(from, to - from);
  }

  span({ gt, gte, lt, lte }) {
    const from = gt !== undefined ? this.upper(gt) : gte !== undefined ? this.lower(gte) : 0;
    const to = lt !== undefined ? this.lower(lt) : lte !== undefined ? this.upper(lte) : this.entries.length;
    return [from, Math.max(from, to)];
  }

  /** How many entries come before the place of one that may be gone; with `itself`, counting that place. */
  place({ key, id }, repeats, itself) {
    return this.partition((entry) => {
      const sign = this.order(entry.key, key) || (repeats ? id - entry.id : 0);
      return sign < 0 || (itself && sign === 0);
    });
  }
}

export const pair = (entry) => entry && [entry.key, entry.value];
