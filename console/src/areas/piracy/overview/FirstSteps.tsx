import { Badge } from "../../../ui/Badge";
import { ButtonLink } from "../../../ui/Button";
import { Note } from "../../../ui/Layout";
import { Panel } from "../../../ui/Panel";
import { LoadError } from "../../../ui/RequestError";
import { Row, Rows } from "../../../ui/Rows";
import { useProducts } from "../products/queries";
import { useProfile } from "../profile/queries";

/** Leads a new account to its first scan. Nothing once every step is done. */
export function FirstSteps({ hasScanned }: { hasScanned: boolean }) {
  const profile = useProfile();
  const products = useProducts();
  if (!profile.data || !products.data) {
    return <LoadError query={profile.error ? profile : products} subject="your first steps" />;
  }

  const [product] = products.data;
  const steps = [
    {
      title: "Say who you are",
      why: "A takedown notice must carry your name, address and signature.",
      isDone: profile.data.missing.length === 0,
      verb: "Add your details",
      to: "/piracy/settings",
    },
    {
      title: "Add a product",
      why: "A course, an e-book or anything else that you sell.",
      isDone: product !== undefined,
      verb: "Add a product",
      to: "/piracy/products",
    },
    {
      title: "Scan for copies",
      why: "Picket keeps proof of each copy and drafts the notice. You decide what is sent.",
      isDone: hasScanned,
      verb: "Go to your product",
      to: product && `/piracy/products/${product.id}`,
    },
  ];
  const next = steps.find(({ isDone }) => !isDone);
  if (!next) return null;

  return (
    <Panel title="Get started" description="Three steps to your first takedown.">
      <Rows label="First steps">
        {steps.map((step, index) => (
          <Row
            key={step.title}
            aside={
              step.isDone ? (
                <Badge tone="good">Done</Badge>
              ) : (
                step.to && (
                  <ButtonLink to={step.to} variant={step === next ? "primary" : "plain"}>
                    {step.verb}
                  </ButtonLink>
                )
              )
            }
          >
            <strong>
              {index + 1}. {step.title}
            </strong>
            <Note>{step.why}</Note>
          </Row>
        ))}
      </Rows>
    </Panel>
  );
}
