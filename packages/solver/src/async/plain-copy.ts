/** A deep copy of plain data. Unlike `structuredClone`, it copies a typed array without the rest of its buffer. */
export function plainCopy<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  if (ArrayBuffer.isView(value)) return (value as unknown as Float64Array).slice() as T;
  if (Array.isArray(value)) return value.map(plainCopy) as T;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plainCopy(each)])) as T;
}
