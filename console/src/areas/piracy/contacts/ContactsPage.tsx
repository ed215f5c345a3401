import { BookUser, Pencil, Plus, Trash2 } from "lucide-react";
import { useAccount } from "../../../account/session";
import type { Contact } from "../../../api/schema";
import { CursorTable } from "../../../ui/CursorTable";
import { DialogButton } from "../../../ui/DialogButton";
import { EmptyState } from "../../../ui/EmptyState";
import { ExternalLink } from "../../../ui/ExternalLink";
import { Note } from "../../../ui/Layout";
import { Page } from "../../../ui/Page";
import { Panel } from "../../../ui/Panel";
import type { Column } from "../../../ui/Table";
import { siteOf } from "../../casework/site";
import { ContactDialog, RemoveContactDialog } from "./ContactDialogs";
import { CONTACT_KINDS } from "./kinds";
import { useContacts } from "./queries";

const COLUMNS: Column<Contact>[] = [
  {
    header: "Name",
    cell: ({ name, domains }) => (
      <>
        <strong>{name}</strong>
        {domains.length > 0 && <Note>{domains.join(", ")}</Note>}
      </>
    ),
  },
  { header: "Kind", kind: "brief", cell: ({ kind }) => CONTACT_KINDS[kind] },
  {
    header: "Takes notices by",
    isLong: true,
    cell: ({ channel, address, instructions }) => (
      <>
        {channel === "form" ? (
          <ExternalLink to={address}>Form at {siteOf(address)}</ExternalLink>
        ) : (
          address
        )}
        {instructions && <Note>{instructions}</Note>}
      </>
    ),
  },
  {
    header: "Source",
    isLong: true,
    cell: ({ source, is_first_party, checked_on }) => (
      <>
        {source}
        <Note>
          Read on {checked_on}
          {!is_first_party && ", second-hand"}
        </Note>
      </>
    ),
  },
];

const ACTIONS: Column<Contact> = {
  header: "Actions",
  kind: "actions",
  cell: (contact) => (
    <>
      <DialogButton
        variant="quiet"
        icon={Pencil}
        aria-label={`Edit ${contact.name}`}
        dialog={(close) => <ContactDialog contact={contact} onClose={close} />}
      />
      <DialogButton
        variant="quiet"
        icon={Trash2}
        aria-label={`Remove ${contact.name}`}
        dialog={(close) => <RemoveContactDialog contact={contact} onClose={close} />}
      />
    </>
  ),
};

export function ContactsPage() {
  const isAdmin = useAccount().role === "admin";
  const contacts = useContacts();
  return (
    <Page
      title="Contacts"
      lead="Where platforms, hosts and search engines take copyright notices. Addresses change, so each says where it was read, and when."
      actions={
        isAdmin &&
        contacts.data && (
          <DialogButton
            variant="primary"
            icon={Plus}
            dialog={(close) => <ContactDialog onClose={close} />}
          >
            Add contact
          </DialogButton>
        )
      }
    >
      <Panel
        title="Directory"
        count={contacts.data && String(contacts.data.length)}
        description="Every account shares it, and admins keep it up to date."
      >
        <CursorTable
          label="Contacts"
          list={contacts}
          columns={isAdmin ? [...COLUMNS, ACTIONS] : COLUMNS}
          empty={
            <EmptyState icon={BookUser} title="No contacts">
              Picket still looks up each site’s host, and you can type any recipient into a notice.
            </EmptyState>
          }
        />
      </Panel>
    </Page>
  );
}
