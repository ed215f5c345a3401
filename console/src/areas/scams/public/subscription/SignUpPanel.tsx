import { useQuery } from "@tanstack/react-query";
import { BellPlus } from "lucide-react";
import { useState } from "react";
import type { Province } from "../../../../api/schema";
import { Banner } from "../../../../ui/Banner";
import { Button } from "../../../../ui/Button";
import { Card } from "../../../../ui/Card";
import { Cluster } from "../../../../ui/Layout";
import { useSubscriptionOptions } from "../../queries";
import { useWords } from "../language/context";
import { PublicLink } from "../language/PublicLink";
import { Progress } from "../parts/Problem";
import { browserToken } from "./push";
import { subscriptionQuery } from "./queries";
import { SignUpForm, type SignedUp } from "./SignUpForm";
import { WORDS } from "./words";

export function SignUpPanel({ province }: { province: Province | undefined }) {
  const words = useWords(WORDS);
  const options = useSubscriptionOptions();
  const [isOpen, setOpen] = useState(false);
  const [signedUp, setSignedUp] = useState<SignedUp>();
  const token = signedUp?.token ?? browserToken() ?? "";
  const hasPush = Boolean(useQuery(subscriptionQuery(token)).data);

  return (
    <Card title={words.signUp} description={words.signUpLead}>
      {hasPush && (
        <Banner tone="good" title={words.pushOn}>
          <PublicLink to="/alerts/manage" hash={`#token=${token}`}>
            {words.manageLink}
          </PublicLink>
        </Banner>
      )}
      {signedUp?.channel === "email" &&
        (options.data?.mail_is_local ? (
          <Banner tone="warning" title={words.savedLocally}>
            {words.localMail}
          </Banner>
        ) : (
          <Banner tone="neutral" title={words.mailed}>
            {words.mailedTo(signedUp.email)}
          </Banner>
        ))}
      {signedUp?.telegram_link && (
        <Banner tone="neutral" title={words.telegramStep}>
          {words.telegramText}{" "}
          <a href={signedUp.telegram_link} rel="noreferrer">
            {words.telegramLink}
          </a>
        </Banner>
      )}
      {isOpen && <Progress query={options} />}
      {isOpen && options.data && (
        <SignUpForm
          options={options.data}
          province={province}
          hasPush={hasPush}
          onDone={(outcome) => {
            setSignedUp(outcome);
            setOpen(false);
            scrollTo(0, 0);
          }}
        />
      )}
      {!isOpen && (
        <Cluster>
          <Button
            variant={signedUp || hasPush ? "plain" : "primary"}
            icon={BellPlus}
            onPress={() => {
              setSignedUp(undefined);
              setOpen(true);
            }}
          >
            {signedUp || hasPush ? words.another : words.open}
          </Button>
        </Cluster>
      )}
    </Card>
  );
}
