import { asSentence } from "../../../../api/errors";

/** The API starts a refusal with the field that it is about. Gives it by name, if it is one of `names`. */
export function fieldErrorOf(
  error: Error | null,
  names: string[],
): Record<string, string> | undefined {
  const [, prefix = "", fault = ""] = /^(\w+): (.+)$/s.exec(error?.message ?? "") ?? [];
  const name = prefix.toLowerCase();
  return names.includes(name) ? { [name]: asSentence(fault) } : undefined;
}
