/** Whether a value parsed from JSON or YAML has keys: it is no list, scalar or null. */
export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
