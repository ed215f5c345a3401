type Value = string | number | boolean | null | undefined;

/** The options that a parameter names. Any other value is ignored. */
export function chosenIn<Id extends string>(
  params: URLSearchParams,
  name: string,
  options: readonly { id: Id }[],
): Id[] {
  return options.map(({ id }) => id).filter((id) => params.has(name, id));
}

/** Repeats a parameter for each item of a list, and leaves out what is empty or false. */
export function toSearchParams(values: Record<string, Value | Value[]>): URLSearchParams {
  return new URLSearchParams(
    Object.entries(values).flatMap(([name, value]) =>
      [value].flat().flatMap((item) => (item ? [[name, String(item)]] : [])),
    ),
  );
}
