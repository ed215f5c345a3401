import type { ReactNode } from "react";
import { Card } from "../../../../ui/Card";
import { Cluster } from "../../../../ui/Layout";
import { useWalletAddress } from "../../../../wallet/session";
import { SignInButton } from "../WalletControl";

export function RequireWallet({ why, children }: { why: string; children: ReactNode }) {
  if (useWalletAddress()) return children;
  return (
    <Card title="No wallet is signed in">
      <p>{why}</p>
      <Cluster>
        <SignInButton />
      </Cluster>
    </Card>
  );
}
