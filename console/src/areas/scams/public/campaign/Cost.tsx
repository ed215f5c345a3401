import type { ScamCost } from "../../../../api/schema";
import { Note, Part } from "../../../../ui/Layout";
import { useFormats, useLanguage, useWords } from "../language/context";
import styles from "./campaign.module.css";
import { WORDS } from "./words";

/** Under this, the sum that is asked for understates what is at stake. */
const SMALL_FEE = 50;

export function Cost({ cost: { demands, losses } }: { cost: ScamCost }) {
  const words = useWords(WORDS);
  const format = useFormats();
  const isFrench = useLanguage() === "fr";
  const median = losses?.category.median_loss;

  return (
    <Part title={words.cost}>
      {demands && (
        <div>
          <p>
            <strong className={styles.sum}>
              {format.money(demands.typical, demands.currency)}
            </strong>{" "}
            {words.demand}{" "}
            {demands.min < demands.max &&
              words.range(
                format.money(demands.min, demands.currency),
                format.money(demands.max, demands.currency),
              )}
          </p>
          {demands.typical < SMALL_FEE && <p>{words.bait}</p>}
          <Note>{words.demandSource(format.count(demands.messages))}</Note>
        </div>
      )}
      {losses && median != null && (
        <div>
          <p>
            <strong className={styles.sum}>{format.money(median, "CAD")}</strong>{" "}
            {words.loss((isFrench ? losses.category.name_fr : null) ?? losses.category.name)}
          </p>
          <Note>
            {words.lossSource(format.day(losses.first_date), format.day(losses.last_date))}
          </Note>
        </div>
      )}
      {!demands && median == null && <Note>{words.noCost}</Note>}
    </Part>
  );
}
