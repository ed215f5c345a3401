import { useMutation } from "@tanstack/react-query";
import { RefreshCw } from "lucide-react";
import { api, unwrap } from "../../../api/client";
import { explain } from "../../../api/errors";
import { refresh } from "../../../api/queryClient";
import { Button } from "../../../ui/Button";
import { toast } from "../../../ui/Toasts";

/** Starts a cycle ahead of the schedule. For admins only. */
export function RunNowButton({ children }: { children: string }) {
  const run = useMutation({
    mutationFn: () => unwrap(api.POST("/monitor/runs")),
    onSuccess: () => {
      toast("A cycle has started.");
      return refresh("monitor");
    },
    onError: (error) => toast(explain(error)),
  });
  return (
    <Button icon={RefreshCw} isPending={run.isPending} onPress={() => run.mutate()}>
      {children}
    </Button>
  );
}
