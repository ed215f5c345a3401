import { Card } from "../../../../ui/Card";
import { Bullets, Part } from "../../../../ui/Layout";
import { useWords } from "../language/context";
import styles from "./NextSteps.module.css";
import { WORDS } from "./words";

export function NextSteps({ situation }: { situation: "scam" | "unknown" }) {
  const words = useWords(WORDS);
  return (
    <Card title={words.title}>
      <Bullets items={words[situation]} />
      <Part title={words.already}>
        <Bullets items={words.recovery} />
      </Part>
      <p>
        {words.centre}{" "}
        <a className={styles.number} href="tel:+18884958501">
          1-888-495-8501
        </a>
      </p>
    </Card>
  );
}
