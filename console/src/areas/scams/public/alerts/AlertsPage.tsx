import { useSearchParams } from "react-router";
import { chosenIn, toSearchParams } from "../../../../browser/searchParams";
import { Stack } from "../../../../ui/Layout";
import { OptionalSelect } from "../../../../ui/OptionalSelect";
import { Page } from "../../../../ui/Page";
import { Panel, PanelBody, PanelFooter } from "../../../../ui/Panel";
import { optionsOf } from "../../../../ui/Select";
import { useAlerts, type AlertFilters } from "../../queries";
import { CATEGORIES, PROVINCES, SEVERITIES } from "../../terms";
import { useLanguage, useWords } from "../language/context";
import { MoreButton, Progress } from "../parts/Problem";
import { SignUpPanel } from "../subscription/SignUpPanel";
import { AlertRows } from "./AlertRows";
import styles from "./alerts.module.css";
import { WORDS } from "./words";

export function AlertsPage() {
  const lang = useLanguage();
  const words = useWords(WORDS);
  const [params, setParams] = useSearchParams();
  const provinces = optionsOf(PROVINCES[lang]);
  const categories = optionsOf(CATEGORIES[lang]);
  const severities = optionsOf(SEVERITIES[lang]);
  const filters = {
    province: chosenIn(params, "province", provinces)[0],
    category: chosenIn(params, "category", categories)[0],
    severity: chosenIn(params, "severity", severities)[0],
  };
  const list = useAlerts(filters);

  const bind = <Name extends keyof AlertFilters>(name: Name) => ({
    value: filters[name],
    onChange: (value: AlertFilters[Name]) =>
      setParams(toSearchParams({ ...filters, [name]: value, lang: params.get("lang") }), {
        replace: true,
      }),
  });

  return (
    <Page title={words.title} lead={words.lead}>
      <SignUpPanel province={filters.province} />
      <Panel title={words.feed}>
        <PanelBody>
          <Stack>
            <div className={styles.filters} role="search" aria-label={words.feed}>
              <OptionalSelect
                label={words.province}
                none={words.everywhere}
                options={provinces}
                {...bind("province")}
              />
              <OptionalSelect
                label={words.category}
                none={words.anyCategory}
                options={categories}
                {...bind("category")}
              />
              <OptionalSelect
                label={words.severity}
                none={words.anySeverity}
                options={severities}
                {...bind("severity")}
              />
            </div>
            <Progress query={list} />
            {list.data?.length === 0 && (
              <p role="status">
                {Object.values(filters).some(Boolean) ? words.noneFit : words.none}
              </p>
            )}
          </Stack>
        </PanelBody>
        {list.data && <AlertRows label={words.feed} alerts={list.data} />}
        <PanelFooter>
          <MoreButton list={list} />
          <a
            href={`/api/alerts/feed.atom?${toSearchParams({ ...filters, lang })}`}
            type="application/atom+xml"
          >
            {words.atom}
          </a>
        </PanelFooter>
      </Panel>
    </Page>
  );
}
