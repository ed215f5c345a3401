import type { ReactNode } from "react";
import type { Infrastructure } from "../../api/schema";
import { Card } from "../../ui/Card";
import { Facts } from "../../ui/Facts";
import { Bullets, Note } from "../../ui/Layout";

interface Props {
  found: Infrastructure;
  /** Who takes the site's payments. */
  payments?: string | null;
  actions?: ReactNode;
  /** Notes on what was found. */
  children?: ReactNode;
}

function party(name: string | null | undefined, email: string | null | undefined) {
  return (
    (name ?? email) && (
      <>
        <bdi>{name}</bdi>
        {email && <Note>{email}</Note>}
      </>
    )
  );
}

export function InfrastructureCard({ found, payments, actions, children }: Props) {
  return (
    <Card title="Who is behind it" actions={actions}>
      <Facts
        facts={{
          Host: party(found.hosting_provider, found.abuse_contact) ?? "Not known",
          "Delivery network": party(found.cdn, found.cdn_abuse_contact),
          "Domain registrar": party(found.registrar, found.registrar_abuse_contact),
          Payments: payments,
          "IP address": found.ip_address,
          "Name servers": found.nameservers.join(", ") || null,
        }}
      />
      {children}
      {found.lookup_errors.length > 0 && (
        <Note>
          Some lookups failed, and are tried again at each check:
          <Bullets items={found.lookup_errors} />
        </Note>
      )}
    </Card>
  );
}
