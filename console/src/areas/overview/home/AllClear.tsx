import { CircleCheck } from "lucide-react";
import { useAccount } from "../../../account/session";
import { ButtonLink } from "../../../ui/Button";
import { EmptyState } from "../../../ui/EmptyState";
import { Note } from "../../../ui/Layout";
import { Panel } from "../../../ui/Panel";
import { Row, Rows } from "../../../ui/Rows";

const STARTS = [
  {
    title: "Catch look-alike domains",
    how: "Name your brands, and Picket watches new certificates for them.",
    verb: "Add a keyword",
    to: "/certificates/keywords",
  },
  {
    title: "Take a phishing site down",
    how: "Open a case from a suspicious certificate, or search for a confirmed scam link.",
    verb: "See the matches",
    to: "/certificates?suspicious=true",
  },
  {
    title: "Find pirated copies",
    how: "Add what you sell. Picket scans for it, keeps proof and drafts the notices.",
    verb: "Start a scan",
    to: "/piracy",
  },
  {
    title: "Hear of complaints about your links",
    how: "Add your wallet, and requests against its links reach you here.",
    verb: "Add a wallet",
    to: "/settings",
  },
  {
    title: "Check a suspicious message",
    how: "Paste a text or an e-mail to see whether it is a known scam.",
    verb: "Check a message",
    to: "/check",
  },
];

const FOR_ADMINS = {
  title: "Teach Picket the known scams",
  how: "Load the starter families, or add your own campaigns.",
  verb: "Go to campaigns",
  to: "/admin/scams/campaigns",
};

/** Nothing waits, which for a new account means that nothing is set up. */
export function AllClear() {
  const starts = useAccount().role === "admin" ? [...STARTS, FOR_ADMINS] : STARTS;
  return (
    <>
      <EmptyState icon={CircleCheck} title="Nothing needs you right now" level={2}>
        Whatever waits for your decision appears here, from every area.
      </EmptyState>
      <Panel title="Where to start">
        <Rows label="Where to start">
          {starts.map(({ title, how, verb, to }) => (
            <Row
              key={to}
              aside={
                <ButtonLink to={to} variant="plain">
                  {verb}
                </ButtonLink>
              }
            >
              <strong>{title}</strong>
              <Note>{how}</Note>
            </Row>
          ))}
        </Rows>
      </Panel>
    </>
  );
}
