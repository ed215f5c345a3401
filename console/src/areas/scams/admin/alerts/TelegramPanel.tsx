import { useMutation } from "@tanstack/react-query";
import { api, unwrap } from "../../../../api/client";
import { Button } from "../../../../ui/Button";
import { Panel, PanelBody } from "../../../../ui/Panel";
import { ActionError } from "../../../../ui/RequestError";
import { toast } from "../../../../ui/Toasts";
import { useSubscriptionOptions } from "../../queries";

export function TelegramPanel() {
  const bot = useSubscriptionOptions().data?.telegram_bot;
  const connect = useMutation({
    mutationFn: () => unwrap(api.POST("/api/admin/telegram-webhook")),
    onSuccess: () => toast("Telegram will send the bot’s messages here."),
  });
  if (!bot) return null;
  return (
    <Panel
      title="Telegram"
      description={`@${bot} can confirm sign-ups once Telegram knows this server’s address, which must be HTTPS. Connect it again if that changes.`}
      actions={
        <Button isPending={connect.isPending} onPress={() => connect.mutate()}>
          Connect the bot
        </Button>
      }
    >
      <PanelBody>
        <ActionError error={connect.error} />
      </PanelBody>
    </Panel>
  );
}
