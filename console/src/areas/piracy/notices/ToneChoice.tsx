import type { Tone } from "../../../api/schema";
import { Note } from "../../../ui/Layout";
import { optionsOf, Select } from "../../../ui/Select";

const TONES: Record<Tone, string> = { friendly: "Friendly", firm: "Firm", nuclear: "Severe" };

const EFFECTS: Record<Tone, string> = {
  friendly: "Assumes that they did not know.",
  firm: "Formal, and asks for an answer in writing.",
  nuclear: "Tells them to keep their records, and reserves your legal rights.",
};

export function ToneChoice(props: { label: string; value: Tone; onChange: (tone: Tone) => void }) {
  return (
    <div>
      <Select {...props} options={optionsOf(TONES)} />
      <Note>{EFFECTS[props.value]}</Note>
    </div>
  );
}
