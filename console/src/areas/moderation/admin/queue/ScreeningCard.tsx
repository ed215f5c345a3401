import type {
  CopyrightForAdmin,
  ModelRecommendation,
  ValidationStatus,
} from "../../../../api/schema";
import { Card } from "../../../../ui/Card";
import { Bullets, Note, Part } from "../../../../ui/Layout";
import { Quotation } from "../../../../ui/Quotation";

const HEADINGS: Record<ValidationStatus, string> = {
  PENDING: "Not screened yet",
  COMPLETED: "The model answered",
  FAILED: "The model gave no usable answer",
  SKIPPED: "No model was asked",
};

const ADVICE: Record<ModelRecommendation, string> = {
  APPROVE: "The model would pass it on",
  REJECT: "The model would reject it",
  MANUAL_REVIEW: "The model would have a person decide",
};

/** What the model and the plain rules found. */
export function ScreeningCard({ request }: { request: CopyrightForAdmin }) {
  const {
    ai_validation_status: status,
    ai_validation_result: answer,
    ai_reasoning,
    red_flags,
  } = request;
  return (
    <Card title="Screening">
      {answer ? (
        <Part title={`${ADVICE[answer.recommendation]}, with ${answer.confidence}% confidence`}>
          <Quotation>{answer.reasoning}</Quotation>
          {answer.red_flags.length > 0 && <Bullets items={answer.red_flags} />}
          <Note>It read only the complainant’s words, and opened none of the addresses.</Note>
        </Part>
      ) : (
        <Part title={HEADINGS[status]}>{ai_reasoning && <p>{ai_reasoning}</p>}</Part>
      )}
      <Part title="Red flags, by plain rules">
        {red_flags.length > 0 ? <Bullets items={red_flags} /> : <p>None.</p>}
      </Part>
    </Card>
  );
}
