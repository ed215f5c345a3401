import { api, unwrap } from "../../../api/client";
import { useCursorList } from "../../../api/useCursorList";
import { PIRACY } from "../requests";

export function useContacts() {
  return useCursorList([PIRACY, "contacts"], () => unwrap(api.GET("/api/contacts")));
}
