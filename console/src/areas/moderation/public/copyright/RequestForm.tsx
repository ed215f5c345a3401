import { useMutation } from "@tanstack/react-query";
import { useEffect, useMemo, useRef, useState } from "react";
import { Form } from "react-aria-components";
import { api, unwrap } from "../../../../api/client";
import type { CopyrightReceipt } from "../../../../api/schema";
import { useFields } from "../../../../browser/useFields";
import { Banner } from "../../../../ui/Banner";
import { Button } from "../../../../ui/Button";
import { Card } from "../../../../ui/Card";
import { Attestation, LabelledCheckbox } from "../../../../ui/Checkbox";
import { Cluster, Stack } from "../../../../ui/Layout";
import { ActionError } from "../../../../ui/RequestError";
import { TextField } from "../../../../ui/TextField";
import { SenderFields } from "../SenderFields";
import { fieldErrorOf } from "./fieldError";

/** Named as in the API, whose refusals name them too. */
const BLANK = {
  complainant_name: "",
  complainant_email: "",
  copyright_work_title: "",
  copyright_work_description: "",
  copyright_work_url: "",
  copyright_proof_urls: "",
  infringing_content_url: "",
  infringing_creator_username: "",
  explanation: "",
  complainant_address: "",
  complainant_phone: "",
  signature: "",
};

interface Props {
  /** The address of the copy, if it is known. */
  copy: string;
  startsFormal: boolean;
  onSent: (receipt: CopyrightReceipt) => void;
}

export function RequestForm({ copy, startsFormal, onSent }: Props) {
  const [values, bind] = useFields({ ...BLANK, infringing_content_url: copy });
  const [isFormal, setFormal] = useState(startsFormal);
  const field = (name: keyof typeof BLANK) => ({ name, ...bind(name) });

  const { complainant_address, complainant_phone, signature, ...claim } = values;
  const body = {
    ...claim,
    copyright_proof_urls: claim.copyright_proof_urls.split("\n"),
    good_faith_statement: true,
    ...(isFormal && {
      complainant_address,
      complainant_phone,
      signature,
      accuracy_statement: true,
    }),
  };
  const submit = useMutation({
    mutationFn: () => unwrap(api.POST("/api/creator-copyright/submit", { body })),
    onSuccess: onSent,
  });

  const form = useRef<HTMLFormElement>(null);
  const fieldError = useMemo(() => fieldErrorOf(submit.error, Object.keys(BLANK)), [submit.error]);
  useEffect(() => {
    const [name] = Object.keys(fieldError ?? {});
    if (name) form.current?.querySelector<HTMLElement>(`[name=${name}]`)?.focus();
  }, [fieldError]);

  return (
    <Form
      ref={form}
      validationErrors={fieldError}
      onSubmit={(event) => {
        event.preventDefault();
        if (!submit.isPending) submit.mutate();
      }}
    >
      <Stack>
        <Card title="Your work">
          <TextField
            label="Title of the work"
            isProse
            isRequired
            maxLength={300}
            {...field("copyright_work_title")}
          />
          <TextField
            label="Description (optional)"
            isProse
            rows={2}
            maxLength={5000}
            {...field("copyright_work_description")}
          />
          <TextField
            label="Where it is published (optional)"
            inputMode="url"
            {...field("copyright_work_url")}
          />
          <TextField
            label="Other proof (optional)"
            description="Up to 20 web addresses, one to a line: a portfolio, dated posts, a registration."
            rows={2}
            {...field("copyright_proof_urls")}
          />
        </Card>
        <Card title="The copy">
          <TextField
            label="Address of the copy"
            inputMode="url"
            isRequired
            {...field("infringing_content_url")}
          />
          <TextField
            label="Creator’s username"
            description="Leave it blank if the copy is one of the links listed here."
            autoComplete="off"
            {...field("infringing_creator_username")}
          />
          <TextField
            label="Why it infringes your copyright"
            description="Say what was copied, and how you can show that it is yours."
            isProse
            rows={5}
            isRequired
            maxLength={10_000}
            {...field("explanation")}
          />
        </Card>
        <Card
          title="You"
          description="The creator is shown your name and your claim, but not how to reach you."
        >
          <SenderFields name={field("complainant_name")} email={field("complainant_email")} />
          <LabelledCheckbox isSelected={isFormal} onChange={setFormal}>
            Make this a formal notice under the DMCA. It then goes straight to legal review.
          </LabelledCheckbox>
          {isFormal && (
            <>
              <TextField
                label="Postal address (optional)"
                autoComplete="street-address"
                isProse
                rows={2}
                maxLength={500}
                {...field("complainant_address")}
              />
              <TextField
                label="Phone number (optional)"
                type="tel"
                autoComplete="tel"
                maxLength={50}
                {...field("complainant_phone")}
              />
              <TextField
                label="Signature"
                description="Type your full legal name."
                isProse
                isRequired
                maxLength={200}
                validate={(typed) => (typed && !typed.trim() ? "Type your name." : null)}
                {...field("signature")}
              />
              <Attestation>
                This notice is accurate and, under penalty of perjury, I am the owner of the
                copyright or may act for the owner.
              </Attestation>
            </>
          )}
        </Card>
        <Banner tone="warning" title="A false claim can cost you">
          If you knowingly make one, you may have to pay for the damage and the legal costs, and a
          false sworn statement is perjury. Copyright does not cover ideas or styles, and the law
          allows some uses, such as quotation.
        </Banner>
        <Attestation>
          I believe in good faith that this use is not allowed by the copyright’s owner, their agent
          or the law.
        </Attestation>
        {!fieldError && <ActionError error={submit.error} />}
        <Cluster>
          <Button type="submit" variant="primary" isPending={submit.isPending}>
            Send the request
          </Button>
        </Cluster>
      </Stack>
    </Form>
  );
}
