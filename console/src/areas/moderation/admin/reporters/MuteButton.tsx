import { api, unwrap } from "../../../../api/client";
import { DialogButton } from "../../../../ui/DialogButton";
import { shortAddress } from "../../../../wallet/address";
import { ReasonDialog } from "../../ReasonDialog";

const MUTE = {
  verb: "Mute",
  path: "/api/admin/reporters/{address}/mute",
  consequence:
    "Its new reports are refused, and those that wait no longer count. A link that they restricted stays so until you decide on it.",
  readers: "The wallet’s holder is told it when they next report.",
} as const;

const UNMUTE = {
  verb: "Unmute",
  path: "/api/admin/reporters/{address}/unmute",
  consequence: "It can report again, and its reports that still wait count again.",
  readers: "It is kept in the moderation log.",
} as const;

/** Mutes a wallet, or unmutes one that is muted. */
export function MuteButton({ address, isMuted }: { address: string; isMuted: boolean }) {
  const { path, ...words } = isMuted ? UNMUTE : MUTE;
  const name = shortAddress(address);
  return (
    <DialogButton
      variant="quiet"
      aria-label={`${words.verb} ${name}`}
      dialog={(close) => (
        <ReasonDialog
          {...words}
          title={`${words.verb} ${name}?`}
          send={(reason) =>
            unwrap(api.POST(path, { params: { path: { address } }, body: { reason } }))
          }
          done={`${words.verb}d ${name}.`}
          onClose={close}
        />
      )}
    >
      {words.verb}
    </DialogButton>
  );
}
