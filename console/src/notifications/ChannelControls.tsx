import { useMutation } from "@tanstack/react-query";
import { api, unwrap } from "../api/client";
import { asSentence, explain } from "../api/errors";
import { refresh } from "../api/queryClient";
import type { Channel } from "../api/schema";
import { ActionDialog } from "../ui/ActionDialog";
import { Button } from "../ui/Button";
import { Switch } from "../ui/Switch";
import { toast } from "../ui/Toasts";

const CHANNEL = "/api/notifications/channels/{id}";

const inlineOutcome = {
  onError: (error: Error) => toast(explain(error)),
  onSettled: () => refresh("channels"),
};

export function ChannelSwitch({ id, target, enabled }: Channel) {
  const change = useMutation({
    mutationFn: (isOn: boolean) =>
      unwrap(api.PATCH(CHANNEL, { params: { path: { id } }, body: { enabled: isOn } })),
    scope: { id },
    ...inlineOutcome,
  });
  const isOn = change.isPending ? change.variables : enabled;
  return (
    <Switch aria-label={`Send alerts to ${target}`} isSelected={isOn} onChange={change.mutate} />
  );
}

export function TestButton({ id, target }: Channel) {
  const test = useMutation({
    mutationFn: () => unwrap(api.POST(`${CHANNEL}/test`, { params: { path: { id } } })),
    onSuccess: ({ last_delivery }) =>
      toast(
        last_delivery?.error
          ? `The test failed. ${asSentence(last_delivery.error)}`
          : "The test message was delivered.",
      ),
    ...inlineOutcome,
  });
  return (
    <Button
      variant="quiet"
      aria-label={`Test ${target}`}
      isPending={test.isPending}
      onPress={() => test.mutate()}
    >
      Test
    </Button>
  );
}

export function DeleteChannelDialog(props: { channel: Channel; onClose: () => void }) {
  const { id, target } = props.channel;
  const remove = useMutation({
    mutationFn: () => unwrap(api.DELETE(CHANNEL, { params: { path: { id } } })),
    onSuccess: async () => {
      await refresh("channels");
      toast("Channel deleted.");
      props.onClose();
    },
  });
  return (
    <ActionDialog
      title="Delete this channel?"
      verb="Delete channel"
      isDestructive
      request={remove}
      onSubmit={remove.mutate}
      onClose={props.onClose}
    >
      <p>
        Alerts stop going to <strong>{target}</strong>, and any that wait for it are dropped.
      </p>
    </ActionDialog>
  );
}
