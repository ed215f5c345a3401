import { bilingual } from "../../bilingual";

export const WORDS = bilingual(
  {
    title: "Compare two messages",
    lead: "See how much two messages have in common. Neither is stored.",
    first: "First message",
    second: "Second message",
    submit: "Compare",
    unreadable: "One of these messages could not be read. Paste it again, as plain text.",
    similarity: (share: string) => `Their wording is ${share} alike`,
    caveat: "This does not say whether either one is real or safe. Scammers copy real messages.",
    passages: "Shared passages",
    highlighted: "What both messages say is highlighted.",
    noPassages: "They have no run of three words in common.",
    resembles: "Looks like a known scam:",
    unmatched: "Matches no known scam, which does not mean it is safe.",
    campaigns: "Both look like this scam",
    indicators: "Numbers and links in both",
  },
  {
    title: "Comparer deux messages",
    lead: "Voyez ce que deux messages ont en commun. Aucun des deux n’est conservé.",
    first: "Premier message",
    second: "Second message",
    submit: "Comparer",
    unreadable: "Un de ces messages est illisible. Collez-le de nouveau, en texte brut.",
    similarity: (share) => `Leurs textes se ressemblent à ${share}`,
    caveat:
      "Cela ne dit pas si l’un ou l’autre est vrai ou sans danger. Les fraudeurs copient de vrais messages.",
    passages: "Passages communs",
    highlighted: "Ce que disent les deux messages est surligné.",
    noPassages: "Ils n’ont aucune suite de trois mots en commun.",
    resembles: "Ressemble à une arnaque connue\u00a0:",
    unmatched:
      "Ne correspond à aucune arnaque connue, ce qui ne veut pas dire qu’il est sans danger.",
    campaigns: "Les deux ressemblent à cette arnaque",
    indicators: "Numéros et liens présents dans les deux",
  },
);
