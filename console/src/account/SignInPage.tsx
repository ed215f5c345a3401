import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Form } from "react-aria-components";
import { Link, useSearchParams } from "react-router";
import { api, unwrap } from "../api/client";
import { explain, hasStatus } from "../api/errors";
import { Doorway } from "../frame/Doorway";
import { Banner } from "../ui/Banner";
import { Button } from "../ui/Button";
import { Note, Stack } from "../ui/Layout";
import { PageTitle } from "../ui/Page";
import { ActionError } from "../ui/RequestError";
import { TextField } from "../ui/TextField";
import { PUBLIC_HOME } from "./destination";
import { useSignInOptions } from "./session";
import { useLinkExchange } from "./useLinkExchange";

export function SignInPage() {
  const exchange = useLinkExchange();
  const [params] = useSearchParams();
  return (
    <Doorway>
      <PageTitle>Sign in</PageTitle>
      {params.has("deleted") && (
        <Banner tone="good" title="Your account is closed">
          Picket is now deleting its data.
        </Banner>
      )}
      {exchange.state === "failed" && <LinkFailure {...exchange} />}
      {exchange.state === "pending" ? <p role="status">Signing you in…</p> : <LinkRequestForm />}
      <p>
        Worried about a text or a call? <Link to={PUBLIC_HOME}>Check a message</Link> without an
        account.
      </p>
    </Doorway>
  );
}

function LinkFailure({ error, retry }: { error: Error; retry: () => void }) {
  if (hasStatus(error, 401) || hasStatus(error, 400)) {
    return (
      <Banner tone="danger" title="This link no longer works">
        It has expired or was already used. Ask for a new one.
      </Banner>
    );
  }
  return (
    <Banner tone="danger" title="Could not sign in" action={<Button onPress={retry}>Retry</Button>}>
      {explain(error)}
    </Banner>
  );
}

function LinkRequestForm() {
  const options = useSignInOptions();
  const [email, setEmail] = useState("");
  const request = useMutation({
    mutationFn: (to: string) => unwrap(api.POST("/api/auth/link", { body: { email: to } })),
  });

  return (
    <Form
      onSubmit={(event) => {
        event.preventDefault();
        request.mutate(email);
      }}
    >
      <Stack>
        <Note>
          Picket mails you a link that works once; there is no password.
          {options?.open_sign_up && " A new address gets a new account."}
        </Note>
        <TextField
          label="E-mail address"
          type="email"
          autoComplete="email"
          isRequired
          value={email}
          onChange={setEmail}
        />
        <Button type="submit" variant="primary" isPending={request.isPending}>
          Send sign-in link
        </Button>
        <ActionError error={request.error} />
        {request.isSuccess && (
          <Banner tone="good" title="Check your e-mail">
            {options?.open_sign_up
              ? `A link is on its way to ${request.variables}.`
              : `If ${request.variables} has an account, a link is on its way.`}
          </Banner>
        )}
        {options?.mail_to_files && (
          <Note>
            This server sends no mail: it writes each message to <code>mail/</code> in its data
            folder. It also prints a link for the first admin when it starts.
          </Note>
        )}
      </Stack>
    </Form>
  );
}
