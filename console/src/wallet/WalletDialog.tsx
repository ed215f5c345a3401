import { useMutation } from "@tanstack/react-query";
import { FlaskConical, Wallet, type LucideIcon } from "lucide-react";
import { Button } from "react-aria-components";
import { useSignInOptions } from "../account/session";
import type { WalletProof } from "../api/schema";
import { Banner } from "../ui/Banner";
import { Dialog } from "../ui/Dialog";
import { Part } from "../ui/Layout";
import { ActionError } from "../ui/RequestError";
import { useInstalledWallets } from "./installed";
import { prove, throwAboutWallet } from "./proof";
import type { WalletOption } from "./signer";
import { THROWAWAY_WALLETS } from "./throwaway";
import styles from "./WalletDialog.module.css";

interface Props {
  title: string;
  /** What the wallet shows its holder that they are signing for. ASCII, on one line. */
  statement: string;
  send: (proof: WalletProof) => Promise<unknown>;
  onClose: () => void;
}

/** Lets a person choose a wallet, and prove by a signature that it is theirs. */
export function WalletDialog({ title, statement, send, onClose }: Props) {
  const installed = useInstalledWallets();
  const isDemo = useSignInOptions()?.demo;
  const request = useMutation({
    mutationFn: (wallet: WalletOption) =>
      prove(wallet, statement).then(send).catch(throwAboutWallet),
    onSuccess: onClose,
  });

  // A wallet may never answer, so the others stay available while it is asked.
  const offer = (wallets: WalletOption[], Icon: LucideIcon) =>
    wallets.map((wallet) => (
      <Button
        key={wallet.id}
        className={styles.option}
        isPending={request.isPending && request.variables.id === wallet.id}
        onPress={() => request.mutate(wallet)}
      >
        {({ isPending }) => (
          <>
            {wallet.icon ? <img src={wallet.icon} alt="" /> : <Icon aria-hidden />}
            <span>
              <strong>{wallet.name}</strong>
              <small>{isPending ? "Waiting for the signature…" : wallet.note}</small>
            </span>
          </>
        )}
      </Button>
    ));

  return (
    <Dialog title={title} onClose={onClose}>
      <p>
        You sign a message to show that the wallet is yours. It costs nothing and moves no funds.
      </p>
      <ActionError error={request.error} />
      {installed.length > 0 ? (
        <Part title="In this browser">{offer(installed, Wallet)}</Part>
      ) : (
        <Banner tone="neutral" title="No wallet found in this browser">
          Install an Ethereum wallet extension, or open this page in your wallet’s own browser.
        </Banner>
      )}
      {isDemo && <Part title="Demo wallets">{offer(THROWAWAY_WALLETS, FlaskConical)}</Part>}
    </Dialog>
  );
}
