import styles from "./Figures.module.css";
import { Skeleton } from "./Skeleton";

export interface Figure<Data> {
  name: string;
  value: (data: Data) => string;
  context: (data: Data) => string;
}

interface Props<Data> {
  label: string;
  figures: Figure<Data>[];
  /** Undefined while it loads. */
  data: Data | undefined;
}

/** Headline numbers, four to a row. */
export function Figures<Data>({ label, figures, data }: Props<Data>) {
  return (
    <section aria-label={label} aria-busy={!data}>
      <dl className={styles.cards}>
        {figures.map(({ name, value, context }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd className={styles.value}>{data ? value(data) : <Skeleton />}</dd>
            <dd className={styles.context}>{data ? context(data) : <Skeleton />}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
