import { bilingual } from "../../bilingual";

export const WORDS = bilingual(
  {
    title: "Scam alerts",
    lead: "Scams that are spreading now.",
    feed: "Recent alerts",
    province: "Province or territory",
    category: "Kind of scam",
    severity: "Severity",
    everywhere: "All of Canada",
    anyCategory: "All kinds",
    anySeverity: "All levels",
    none: "There are no alerts yet. Scams can go around without one.",
    noneFit: "No alert fits these filters. Scams can go around without one.",
    atom: "Follow these alerts in a feed reader (Atom)",
    about: "About this scam",
  },
  {
    title: "Alertes aux arnaques",
    lead: "Les arnaques qui circulent en ce moment.",
    feed: "Alertes récentes",
    province: "Province ou territoire",
    category: "Type d’arnaque",
    severity: "Gravité",
    everywhere: "Tout le Canada",
    anyCategory: "Tous les types",
    anySeverity: "Tous les niveaux",
    none: "Il n’y a pas encore d’alerte. Des arnaques peuvent circuler quand même.",
    noneFit: "Aucune alerte ne correspond à ces filtres. Des arnaques peuvent circuler quand même.",
    atom: "Suivre ces alertes dans un lecteur de fils (Atom)",
    about: "En savoir plus sur cette arnaque",
  },
);
