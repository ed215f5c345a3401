/** A request that failed, with a message that is fit to show. */
export class ApiError extends Error {
  constructor(
    message: string,
    /** The HTTP status, or 0 when no answer came. */
    readonly status: number,
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
  }

  /** Reads the API's error body, and copes with a gateway's answer that is not one. */
  static fromResponse(response: Response, body: unknown): ApiError {
    const message =
      body instanceof Object && "message" in body && typeof body.message === "string"
        ? asSentence(body.message)
        : `The server answered with status ${response.status}.`;
    const seconds = Number(response.headers.get("Retry-After"));
    return new ApiError(message, response.status, seconds > 0 ? seconds : undefined);
  }
}

export function hasStatus(error: unknown, status: number): error is ApiError {
  return error instanceof ApiError && error.status === status;
}

/** A longer wait is for a quota, which the server's own message names. */
const BRIEF_WAIT_SECONDS = 120;

/** What to tell a person whose request failed. */
export function explain(error: Error): string {
  if (!hasStatus(error, 429) || (error.retryAfterSeconds ?? 0) > BRIEF_WAIT_SECONDS)
    return error.message;
  const wait = error.retryAfterSeconds ? `in ${error.retryAfterSeconds} s` : "shortly";
  return `Too many requests. Try again ${wait}.`;
}

export function asSentence(text: string): string {
  const capitalised = text.charAt(0).toUpperCase() + text.slice(1);
  return /[.!?]$/.test(text) ? capitalised : `${capitalised}.`;
}
