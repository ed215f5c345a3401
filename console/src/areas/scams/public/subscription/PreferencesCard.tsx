import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "../../../../api/client";
import { queryClient } from "../../../../api/queryClient";
import type { AlertSubscription } from "../../../../api/schema";
import { Card } from "../../../../ui/Card";
import { Columns } from "../../../../ui/Layout";
import { optionsOf, Select } from "../../../../ui/Select";
import { toast } from "../../../../ui/Toasts";
import { OWN_NAMES } from "../language/choice";
import { useWords } from "../language/context";
import { Problem } from "../parts/Problem";
import { PublicForm } from "../parts/PublicForm";
import { PreferenceFields, type Preferences } from "./PreferenceFields";
import { byToken, subscriptionQuery } from "./queries";
import { WORDS } from "./words";

export function PreferencesCard({
  token,
  subscription,
}: {
  token: string;
  subscription: AlertSubscription;
}) {
  const words = useWords(WORDS);
  const [language, setLanguage] = useState(subscription.language);
  const [values, setValues] = useState<Preferences>({
    province: subscription.province,
    carrier: subscription.carrier ?? undefined,
    bank: subscription.bank ?? undefined,
    age_range: subscription.age_range ?? undefined,
    frequency: subscription.frequency,
  });

  const save = useMutation({
    mutationFn: () => {
      // A field that is left out would stay as it is; null clears it.
      const { carrier = null, bank = null, age_range = null } = values;
      const body = { ...values, carrier, bank, age_range, language };
      return unwrap(api.PATCH("/api/subscriptions/{token}", { ...byToken(token), body }));
    },
    onSuccess: (saved) => {
      queryClient.setQueryData(subscriptionQuery(token).queryKey, saved);
      toast(words.saved);
    },
  });

  return (
    <Card title={words.preferences}>
      <PublicForm
        verb={words.save}
        isPending={save.isPending}
        onSubmit={() => values.province && save.mutate()}
        outcome={<Problem error={save.error} meanings={{ 404: words.unknown }} />}
      >
        <PreferenceFields values={values} showsFault onChange={setValues} />
        <Columns>
          <Select
            label={words.language}
            options={optionsOf(OWN_NAMES)}
            value={language}
            onChange={setLanguage}
          />
        </Columns>
      </PublicForm>
    </Card>
  );
}
