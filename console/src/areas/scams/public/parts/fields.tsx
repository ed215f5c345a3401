import type { Province } from "../../../../api/schema";
import { OptionalSelect } from "../../../../ui/OptionalSelect";
import { optionsOf } from "../../../../ui/Select";
import { TextField } from "../../../../ui/TextField";
import { PROVINCES } from "../../terms";
import { useWords } from "../language/context";
import { WORDS } from "./words";

const MAX_CHARACTERS = 10_000;

export function faultOf(message: string): "empty" | "tooLong" | undefined {
  if (message.trim() === "") return "empty";
  return Array.from(message.trim()).length > MAX_CHARACTERS ? "tooLong" : undefined;
}

interface MessageProps {
  label: string;
  /** True once the form has been submitted. */
  showsFault: boolean;
  value: string;
  onChange: (value: string) => void;
}

export function MessageField({ showsFault, ...field }: MessageProps) {
  const words = useWords(WORDS);
  const fault = showsFault ? faultOf(field.value) : undefined;
  // A browser's spell checker may send what it reads to its maker.
  return (
    <TextField
      {...field}
      rows={6}
      isProse
      isRequired
      spellCheck="false"
      autoComplete="off"
      error={fault && words[fault]}
    />
  );
}

/** Where a report comes from. */
export function RegionField(field: {
  value: Province | undefined;
  onChange: (value: Province | undefined) => void;
}) {
  const words = useWords(WORDS);
  return (
    <OptionalSelect
      {...field}
      label={words.province}
      none={words.noProvince}
      options={optionsOf(useWords(PROVINCES))}
    />
  );
}
