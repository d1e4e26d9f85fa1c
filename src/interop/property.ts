// The one enumerable property by which deep comparers and structured clones see a container's contents.

/** Stands for the contents of a container that cannot be read. */
export const UNREADABLE = "disposed, or behind a Proxy";

/** Gives each instance that is passed to the result a property, which is made once. One descriptor serves all, so they keep one shape. */
export function withProperty(name: string, make: (instance: object) => object): (instance: object) => void {
  const known = new WeakMap<object, object>();
  const descriptor = {
    enumerable: true,
    get(this: object) {
      if (!known.has(this)) known.set(this, make(this));
      return known.get(this);
    },
    // `Object.assign` from one instance to another copies a subclass's fields, and must not fail on this one.
    set() {},
  };
  return (instance) => {
    Object.defineProperty(instance, name, descriptor);
  };
}
