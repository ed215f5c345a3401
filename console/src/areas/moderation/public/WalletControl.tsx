import { useMutation } from "@tanstack/react-query";
import { Wallet } from "lucide-react";
import { Button } from "../../../ui/Button";
import { Copyable } from "../../../ui/Copyable";
import { Dialog, DialogActions } from "../../../ui/Dialog";
import { DialogButton } from "../../../ui/DialogButton";
import { shortAddress } from "../../../wallet/address";
import { signInWallet, signOutWallet, useWalletAddress } from "../../../wallet/session";
import { WalletDialog } from "../../../wallet/WalletDialog";

/** The masthead's button: signs a wallet in, or shows the one that is. */
export function WalletControl() {
  const address = useWalletAddress();
  return (
    <DialogButton
      variant="quiet"
      icon={Wallet}
      aria-label={address && `Wallet ${shortAddress(address)}`}
      dialog={(close) =>
        address ? (
          <SessionDialog address={address} onClose={close} />
        ) : (
          <SignInDialog onClose={close} />
        )
      }
    >
      {address ? shortAddress(address) : "Wallet"}
    </DialogButton>
  );
}

export function SignInButton() {
  return (
    <DialogButton
      variant="primary"
      icon={Wallet}
      dialog={(close) => <SignInDialog onClose={close} />}
    >
      Sign in with a wallet
    </DialogButton>
  );
}

function SignInDialog({ onClose }: { onClose: () => void }) {
  return (
    <WalletDialog
      title="Sign in with a wallet"
      statement="Sign in to Picket, to publish and report links."
      send={signInWallet}
      onClose={onClose}
    />
  );
}

function SessionDialog({ address, onClose }: { address: string; onClose: () => void }) {
  const signOut = useMutation({ mutationFn: signOutWallet, onSuccess: onClose });
  return (
    <Dialog title="Your wallet" onClose={onClose}>
      <Copyable text={address} name="your address" />
      <p>It stays signed in on this browser for up to 24 hours.</p>
      <DialogActions>
        <Button isPending={signOut.isPending} onPress={() => signOut.mutate()}>
          Sign out
        </Button>
      </DialogActions>
    </Dialog>
  );
}
