import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../../api/client";
import { queryClient } from "../../../../api/queryClient";
import type { Fingerprint, Province } from "../../../../api/schema";
import { binder } from "../../../../browser/useFields";

interface Fields {
  content: string;
  region: Province | undefined;
  record: boolean;
}

interface Check {
  fields: Fields;
  answer?: Fingerprint;
}

const BLANK: Check = { fields: { content: "", region: undefined, record: true } };

/** The last check stays in memory for a few minutes, so that Back from a lookup returns to it. */
const KEY = ["last-check"];

export function useCheck() {
  const [check, setCheck] = useState(() => queryClient.getQueryData<Check>(KEY) ?? BLANK);
  const { fields, answer } = check;

  const request = useMutation({
    mutationFn: (body: Fields) => unwrap(api.POST("/api/fingerprint", { body })),
    onMutate: () => setCheck({ fields }),
    onSuccess: (found, sent) => {
      queryClient.setQueryData(KEY, { fields: sent, answer: found });
      setCheck((now) => (now.fields.content === sent.content ? { ...now, answer: found } : now));
    },
  });

  // An answer must never stand under a message that it is not about.
  const bind = binder(fields, (next) =>
    setCheck({ fields: next, answer: next.content === fields.content ? answer : undefined }),
  );

  return { fields, bind, answer, request };
}
