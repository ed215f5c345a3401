import type { ClusterSelection, ReviewCluster } from "../../../../api/schema";
import { LabelledCheckbox } from "../../../../ui/Checkbox";
import { Note, Part } from "../../../../ui/Layout";
import { TextField } from "../../../../ui/TextField";
import { IndicatorText } from "../../ScamText";
import { INDICATOR_TYPES } from "../../terms";
import { indicatorsOf, toggled } from "./cluster";

/** What of a cluster becomes public. */
export interface Selection {
  texts: string[];
  indicators: string[];
}

/** No indicator is published unless it is ticked. */
export function firstSelection({ samples }: ReviewCluster): Selection {
  return { texts: samples.map(({ text }) => text), indicators: [] };
}

export function toRequest({ texts, indicators }: Selection): ClusterSelection {
  return {
    variants: texts.filter((text) => text.trim()).map((template_text) => ({ template_text })),
    indicators,
  };
}

export function SelectionFields({
  cluster,
  value,
  onChange,
}: {
  cluster: ReviewCluster;
  value: Selection;
  onChange: (value: Selection) => void;
}) {
  const indicators = indicatorsOf(cluster);
  return (
    <>
      <Part title="Texts to publish">
        <Note>
          Take out any personal detail that the redaction missed. Empty a text to leave it out.
        </Note>
        {value.texts.map((text, index) => (
          <TextField
            key={index}
            label={`Text ${index + 1}`}
            rows={3}
            isProse
            value={text}
            onChange={(edited) => onChange({ ...value, texts: value.texts.with(index, edited) })}
          />
        ))}
      </Part>
      {indicators.length > 0 && (
        <Part title="Numbers and links to publish">
          <Note>
            Tick only the scammer’s. One may be the victim’s own, or an innocent person’s.
          </Note>
          {indicators.map((indicator) => (
            <LabelledCheckbox
              key={indicator.value}
              isSelected={value.indicators.includes(indicator.value)}
              onChange={(isIn) =>
                onChange({ ...value, indicators: toggled(value.indicators, indicator.value, isIn) })
              }
            >
              <IndicatorText of={indicator} /> · {INDICATOR_TYPES.en[indicator.type]}
            </LabelledCheckbox>
          ))}
        </Part>
      )}
    </>
  );
}
