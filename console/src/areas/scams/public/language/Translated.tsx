import { defang } from "../../defang";
import { useLanguage } from "./context";

/** A text of the API's. Without a French one the English is shown, and marked as English. */
export function Translated({ en, fr }: { en: string; fr?: string | null }) {
  const french = useLanguage() === "fr" ? fr : null;
  return <bdi lang={french ? "fr-CA" : "en-CA"}>{defang(french ?? en)}</bdi>;
}
