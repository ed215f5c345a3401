import { useMutation } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState, type SyntheticEvent } from "react";
import { Form } from "react-aria-components";
import { api, unwrap } from "../../../api/client";
import { explain } from "../../../api/errors";
import { useIsReady } from "../../../api/readiness";
import { Button } from "../../../ui/Button";
import { TextField } from "../../../ui/TextField";
import { toast } from "../../../ui/Toasts";
import styles from "./KeywordForm.module.css";
import { refreshAfterKeywordChange, useActiveKeywords } from "./queries";
import { findCaveat, findProblem, normalize } from "./rules";

export function KeywordForm() {
  const isReady = useIsReady();
  const existing = useActiveKeywords().data?.items.map((item) => item.normalized_value) ?? [];
  const [input, setInput] = useState("");
  const [wasSubmitted, setSubmitted] = useState(false);

  const add = useMutation({
    mutationFn: (value: string) => unwrap(api.POST("/keywords", { body: { value } })),
    onSuccess: (keyword, value) => {
      // The analyst may already be typing the next one.
      setInput((typed) => (typed === value ? "" : typed));
      toast(`Now watching for “${keyword.normalized_value}”.`);
      void refreshAfterKeywordChange();
    },
  });

  const problem = findProblem(input, existing);
  // An empty field is only a mistake once it is submitted.
  const shownProblem = wasSubmitted || input.trim() ? problem : undefined;
  const refusal = add.error && add.variables === input ? explain(add.error) : undefined;

  function edit(value: string) {
    setInput(value);
    setSubmitted(false);
  }

  function submit(event: SyntheticEvent) {
    event.preventDefault();
    if (problem) setSubmitted(true);
    else if (!add.isPending || add.variables !== input) add.mutate(input);
  }

  return (
    <Form className={styles.form} validationBehavior="aria" onSubmit={submit}>
      <TextField
        label="New keyword"
        placeholder="A brand or product name"
        autoComplete="off"
        description={<Preview keyword={normalize(input)} />}
        error={shownProblem ?? refusal}
        value={input}
        onChange={edit}
      />
      <Button type="submit" variant="primary" icon={Plus} isDisabled={!isReady}>
        Add
      </Button>
    </Form>
  );
}

function Preview({ keyword }: { keyword: string }) {
  if (keyword === "") return "Up to 64 characters. Case does not matter.";
  return (
    <>
      Matches names that contain <code>{keyword}</code>.{" "}
      <span className={styles.caveat}>{findCaveat(keyword)}</span>
    </>
  );
}
