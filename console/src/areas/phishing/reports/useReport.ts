import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../api/client";
import { throwPlainly } from "../../../api/plainWords";
import type { PhishingCase, PhishingParty } from "../../../api/schema";
import { useDraft } from "../../../browser/useDraft";
import { useChange } from "../queries";
import { deskOf } from "./desk";

interface Wish {
  party: PhishingParty;
  to: string;
  by_form: boolean;
  message: string;
}

/** A report as it is edited, its preview, and the approval of exactly that preview. */
export function useReport(detail: PhishingCase, onApproved: () => void) {
  const [wish, setWish] = useState<Wish>({
    party: detail.next_party ?? "other",
    to: "",
    by_form: false,
    message: "",
  });
  const [typed, setTyped] = useDraft(wish, setWish);
  const params = { path: { id: detail.id } };
  const body = { ...wish, to: wish.by_form ? "" : wish.to.trim() };
  const hasRecipient = wish.by_form || Boolean(body.to || deskOf(detail, wish.party).email);

  const preview = useQuery({
    queryKey: ["report-preview", detail.id, body],
    queryFn: () =>
      unwrap(api.POST("/api/phishing/cases/{id}/preview", { params, body })).catch(throwPlainly),
    enabled: hasRecipient,
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });

  const approve = useChange(async () => {
    // A check of the site changes the words. What went into a form has left already.
    if (!wish.by_form) {
      const shown = preview.data;
      const { data: latest } = await preview.refetch({ throwOnError: true });
      if (latest?.text !== shown?.text || latest?.to !== shown?.to)
        throw new Error(
          "The report changed while you were reading it, so it was not sent. Read it again.",
        );
    }
    return unwrap(
      api.POST("/api/phishing/cases/{id}/reports", {
        params,
        body: { ...body, is_phishing: true },
      }),
    );
  }, onApproved);

  return {
    typed,
    edit: (change: Partial<Wish>) => setTyped({ ...typed, ...change }),
    hasRecipient,
    preview,
    /** The preview does not show the latest edit yet. */
    isStale: typed !== wish || (preview.isFetching && !approve.isPending),
    approve,
  };
}
