import { useMutation } from "@tanstack/react-query";
import { FishingHook } from "lucide-react";
import { useNavigate } from "react-router";
import { api, unwrap } from "../../api/client";
import { explain } from "../../api/errors";
import { queryClient } from "../../api/queryClient";
import { useIsReady } from "../../api/readiness";
import type { NewPhishingCase } from "../../api/schema";
import { Button } from "../../ui/Button";
import { toast } from "../../ui/Toasts";
import { caseQuery } from "./queries";

interface Props {
  lead: NewPhishingCase;
  variant?: "primary" | "link";
  /** Tells the buttons of a list apart, to a screen reader. */
  name?: string;
}

/** Goes to the site's case, after opening one if it has none. */
export function OpenCaseButton({ lead, variant, name }: Props) {
  const navigate = useNavigate();
  const isReady = useIsReady();
  const open = useMutation({
    mutationFn: async () => {
      const request = api.POST("/api/phishing/cases", { body: lead });
      return { opened: await unwrap(request), isNew: (await request).response.status === 201 };
    },
    onSuccess: ({ opened, isNew }) => {
      queryClient.setQueryData(caseQuery(opened.id).queryKey, opened);
      toast(isNew ? "Opened a case." : "You already have a case for this site.");
    },
    onError: (error) => toast(explain(error)),
  });
  return (
    <Button
      variant={variant}
      icon={variant === "link" ? undefined : FishingHook}
      aria-label={name && `Open a case for ${name}`}
      isDisabled={!isReady}
      isPending={open.isPending}
      // Given here, it does not run for somebody who has moved on meanwhile.
      onPress={() =>
        open.mutate(undefined, {
          onSuccess: ({ opened }) => void navigate(`/phishing/${opened.id}`),
        })
      }
    >
      Open a case
    </Button>
  );
}
