import createClient from "openapi-fetch";
import { ApiError } from "./errors";
import type { paths } from "./schema";

/** The server accepts the session cookie only beside this header, which other sites cannot send. */
export const api = createClient<paths>({ headers: { "X-Requested-With": "picket" } });

interface Outcome<Body> {
  data?: Body;
  error?: unknown;
  response: Response;
}

/** Resolves to the body of a successful answer; every other outcome becomes an `ApiError`. */
export async function unwrap<Body>(request: Promise<Outcome<Body>>): Promise<Body> {
  const { data, error, response } = await request.catch(() => {
    throw new ApiError("Picket could not be reached. Check your connection.", 0);
  });
  if (!response.ok) throw ApiError.fromResponse(response, error);
  return data as Body;
}
