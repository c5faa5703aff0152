/** An object whose fields are each worked out when first read, so that a template pays only for what it uses. */
export function lazy<T extends object>(makers: { [Key in keyof T]: () => T[Key] }): T {
  const object = {};
  for (const [key, make] of Object.entries<() => unknown>(makers)) {
    const get = (): unknown => {
      const value = make();
      Object.defineProperty(object, key, { value });
      return value;
    };
    Object.defineProperty(object, key, { get, enumerable: true, configurable: true });
  }
  return object as T;
}
