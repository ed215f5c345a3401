import type { ActionView } from "../../../api/schema";
import { Copyable } from "../../../ui/Copyable";
import { CopyButton } from "../../../ui/CopyButton";
import { ExternalLink } from "../../../ui/ExternalLink";
import { Cluster, Note, Part } from "../../../ui/Layout";
import styles from "./FormPack.module.css";
import { ReportButtons } from "./reports";

/** All that the creator needs to put a notice into its recipient's own form. */
export function FormPack({ action }: { action: ActionView }) {
  const { target_entity, target_contact, instructions, form_fields, notice_content } = action;
  return (
    <>
      <Part title="1. Open their form">
        <p>
          <ExternalLink
            to={target_contact}
          >{`${target_entity}’s form: ${target_contact}`}</ExternalLink>
        </p>
        {instructions && <Note>{instructions}</Note>}
      </Part>
      <Part title="2. Copy these into its boxes">
        <dl className={styles.fields}>
          {form_fields.map(({ label, value }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>
                <Copyable text={value} name={label} />
              </dd>
            </div>
          ))}
        </dl>
        {notice_content && (
          <Cluster>
            <CopyButton text={notice_content}>Copy it all as one text</CopyButton>
          </Cluster>
        )}
      </Part>
      <Part title="3. Come back and say so">
        <Cluster>
          <ReportButtons action={action} />
        </Cluster>
      </Part>
    </>
  );
}
