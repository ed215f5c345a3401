const FIELD_NAME = /(?<=^|\s)[A-Za-z]+(?:_[a-z]+)+(?=[:,.]?(?:\s|$))/g;

/** The API's messages name its fields and states, such as `postal_address`. Addresses stay whole. */
export function plainWords(message: string): string {
  return message.replace(FIELD_NAME, (name) => name.replaceAll("_", " "));
}

export function throwPlainly(error: unknown): never {
  if (error instanceof Error) error.message = plainWords(error.message);
  throw error;
}
