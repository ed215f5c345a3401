import type { ScamVariant } from "../../../../api/schema";
import { Note } from "../../../../ui/Layout";
import { ScamText } from "../../ScamText";
import { useWords } from "../language/context";
import { WORDS } from "./words";

export function Wording({
  number,
  variant,
}: {
  number: number;
  variant: Pick<ScamVariant, "template_text" | "is_example">;
}) {
  const words = useWords(WORDS);
  return (
    <div>
      <Note>
        {words.variant(number)}
        {variant.is_example && ` · ${words.example}`}
      </Note>
      <ScamText>{variant.template_text}</ScamText>
    </div>
  );
}
