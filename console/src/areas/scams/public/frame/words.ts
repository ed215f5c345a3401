import { bilingual } from "../../bilingual";

export const WORDS = bilingual(
  {
    skip: "Skip to content",
    navigation: "Scam tools",
    pages: {
      "/check": "Check",
      "/tools/lookup": "Look up",
      "/tools/compare": "Compare",
      "/scams": "Scams",
      "/alerts": "Alerts",
    },
    signIn: "Sign in",
    limits:
      "Picket knows only the scams that were reported or added here. It can be wrong, and it cannot tell you that something is safe.",
    demo: "Demo",
    madeUp: "These reports and numbers are made up.",
  },
  {
    skip: "Passer au contenu",
    navigation: "Outils contre les arnaques",
    pages: {
      "/check": "Vérifier",
      "/tools/lookup": "Chercher",
      "/tools/compare": "Comparer",
      "/scams": "Arnaques",
      "/alerts": "Alertes",
    },
    signIn: "Se connecter",
    limits:
      "Picket ne connaît que les arnaques signalées ou ajoutées ici. Il peut se tromper, et ne peut pas vous dire qu’une chose est sans danger.",
    demo: "Démo",
    madeUp: "Ces signalements et ces numéros sont fictifs.",
  },
);
