import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../../api/client";
import type {
  AlertChannel,
  Province,
  SignUpReceipt,
  SubscriptionInput,
  SubscriptionOptions,
} from "../../../../api/schema";
import { Banner } from "../../../../ui/Banner";
import { Columns, Note } from "../../../../ui/Layout";
import { optionsOf, Select } from "../../../../ui/Select";
import { TextField } from "../../../../ui/TextField";
import { useLanguage, useWords } from "../language/context";
import { Problem } from "../parts/Problem";
import { PublicForm } from "../parts/PublicForm";
import { PreferenceFields, type Preferences } from "./PreferenceFields";
import { keepBrowserToken, PushRefusal, subscribeBrowser } from "./push";
import { WORDS } from "./words";

export type SignedUp = SignUpReceipt & { email: string };

interface Props {
  options: SubscriptionOptions;
  /** The one to start with. */
  province: Province | undefined;
  /** This browser is subscribed already. */
  hasPush: boolean;
  onDone: (outcome: SignedUp) => void;
}

export function SignUpForm({ options, province, hasPush, onDone }: Props) {
  const language = useLanguage();
  const words = useWords(WORDS);
  const [preferences, setPreferences] = useState<Preferences>({
    province,
    carrier: undefined,
    bank: undefined,
    age_range: undefined,
    frequency: "instant",
  });
  const [channel, setChannel] = useState<AlertChannel>("email");
  const [email, setEmail] = useState("");
  const [showsFault, setShowsFault] = useState(false);
  const isOffered = { email: true, push: !hasPush, telegram: Boolean(options.telegram_bot) };
  const lacksEmail = channel === "email" && !/^[^\s@]+@[^\s@]+$/.test(email.trim());

  async function address(): Promise<SubscriptionInput> {
    if (channel === "push") return { push_token: await subscribeBrowser(options.vapid_public_key) };
    return channel === "email" ? { email } : { telegram: true };
  }

  const signUp = useMutation({
    mutationFn: async () =>
      unwrap(
        api.POST("/api/subscriptions", {
          body: { ...preferences, language, ...(await address()) },
        }),
      ),
    onSuccess: (receipt) => {
      if (receipt.token) keepBrowserToken(receipt.token);
      onDone({ ...receipt, email: email.trim() });
    },
  });

  return (
    <PublicForm
      verb={words.submit}
      isPending={signUp.isPending}
      onSubmit={() => (!preferences.province || lacksEmail ? setShowsFault(true) : signUp.mutate())}
      outcome={
        signUp.error instanceof PushRefusal ? (
          <Banner tone="danger">{words[signUp.error.reason]}</Banner>
        ) : (
          <Problem
            error={signUp.error}
            meanings={{ 400: channel === "email" ? words.badEmail : words.pushFailed }}
          />
        )
      }
    >
      <PreferenceFields values={preferences} showsFault={showsFault} onChange={setPreferences} />
      <Columns>
        <Select
          label={words.channel}
          options={optionsOf(words.channels).filter(({ id }) => isOffered[id])}
          value={channel}
          onChange={(chosen) => {
            setChannel(chosen);
            signUp.reset();
          }}
        />
        {channel === "email" && (
          <TextField
            label={words.email}
            type="email"
            autoComplete="email"
            isRequired
            error={showsFault && lacksEmail ? words.badEmail : undefined}
            value={email}
            onChange={setEmail}
          />
        )}
      </Columns>
      {channel === "email" && options.mail_is_local && (
        <Banner tone="warning">{words.localMail}</Banner>
      )}
      <Note>{words.stored[channel]}</Note>
    </PublicForm>
  );
}
