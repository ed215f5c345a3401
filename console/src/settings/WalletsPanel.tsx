import { Plus, Wallet } from "lucide-react";
import { api, unwrap } from "../api/client";
import { refresh } from "../api/queryClient";
import type { AccountWallet, WalletProof } from "../api/schema";
import { useCursorList } from "../api/useCursorList";
import { formatDate } from "../format/time";
import { ConfirmButton } from "../ui/ConfirmButton";
import { Copyable } from "../ui/Copyable";
import { CursorTable } from "../ui/CursorTable";
import { DialogButton } from "../ui/DialogButton";
import { EmptyState } from "../ui/EmptyState";
import { Panel } from "../ui/Panel";
import type { Column } from "../ui/Table";
import { toast } from "../ui/Toasts";
import { shortAddress } from "../wallet/address";
import { WalletDialog } from "../wallet/WalletDialog";

const WALLETS = "wallets";

const COLUMNS: Column<AccountWallet>[] = [
  { header: "Address", cell: ({ address }) => <Copyable text={address} /> },
  { header: "Added", kind: "brief", cell: ({ created_at }) => formatDate(created_at) },
  { header: "Actions", kind: "actions", cell: (wallet) => <RemoveButton {...wallet} /> },
];

async function add(body: WalletProof) {
  const { address } = await unwrap(api.POST("/api/wallets", { body }));
  await refresh(WALLETS, "activity");
  toast(`Added ${shortAddress(address)}.`);
}

export function WalletsPanel() {
  const wallets = useCursorList(WALLETS, () => unwrap(api.GET("/api/wallets")));
  return (
    <Panel
      title="Wallets"
      description="Decisions and copyright requests about a wallet’s links come to this account."
      actions={
        <DialogButton
          icon={Plus}
          dialog={(close) => (
            <WalletDialog
              title="Add a wallet"
              statement="Add this wallet to my Picket account."
              send={add}
              onClose={close}
            />
          )}
        >
          Add wallet
        </DialogButton>
      }
    >
      <CursorTable
        label="Wallets"
        list={wallets}
        columns={COLUMNS}
        rowKey={({ address }) => address}
        empty={
          <EmptyState icon={Wallet} title="No wallets">
            You need one only if you publish links.
          </EmptyState>
        }
      />
    </Panel>
  );
}

function RemoveButton({ address }: AccountWallet) {
  async function remove() {
    await unwrap(api.DELETE("/api/wallets/{address}", { params: { path: { address } } }));
    await refresh("activity");
  }
  return (
    <ConfirmButton
      variant="quiet"
      aria-label={`Remove ${address}`}
      question={{
        title: "Remove this wallet?",
        verb: "Remove",
        consequence: `The links of ${shortAddress(address)} stay as they are, but this account no longer hears about them.`,
        send: remove,
        refreshes: WALLETS,
        done: `Removed ${shortAddress(address)}.`,
      }}
    >
      Remove
    </ConfirmButton>
  );
}
